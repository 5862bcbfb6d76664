package io.nigh.formats.input.table;

import io.nigh.formats.input.source.ReadAhead;
import io.nigh.formats.input.source.ReadSettings;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The rows of a table, with a {@link ColumnStyle} for each column that learns from them. */
final class TableStyles implements RowFeed, ColumnStyle.Surroundings {
    /** Sorted dates may take many rows to reach a 13th. */
    private static final long SURVEY_BYTES =
            Math.min(64 << 20, Runtime.getRuntime().maxMemory() / 16);

    private final Table table;
    private final ReadSettings options;
    private final ReadAhead<Cells> rows;
    private final List<ColumnStyle> styles = new ArrayList<>();
    private long pointColumns;
    private long commaColumns;
    private final boolean decimalCommas;

    TableStyles(Table table, ReadSettings options) {
        this.table = table;
        this.options = options;
        this.rows = new ReadAhead<>(table::next, Cells::values);
        table.sample().forEach(this::observe);
        count();
        Boolean named = options.decimalComma();
        decimalCommas = table.blank() != null && (named != null ? named : commaColumns > 0 && pointColumns == 0);
    }

    ColumnStyle of(int column) {
        while (styles.size() <= column) {
            styles.add(new ColumnStyle(options, this));
        }
        return styles.get(column);
    }

    /** Returns true for a sheet whose first rows have decimal commas and no decimal points. */
    boolean hasDecimalCommas() {
        return decimalCommas;
    }

    List<String> notes() {
        return IntStream.range(0, styles.size())
                .boxed()
                .flatMap(column ->
                        of(column).notes().stream().map(note -> table.columns().label(column) + ": " + note))
                .limit(10)
                .toList();
    }

    @Override
    public @Nullable Cells next() throws IOException {
        return rows.next();
    }

    @Override
    public void survey(BooleanSupplier settled) {
        try {
            long before = rows.bytes();
            boolean more = true;
            while (more && !settled.getAsBoolean() && rows.bytes() < SURVEY_BYTES) {
                more = rows.advance(this::observe);
            }
            if (rows.bytes() > before) {
                count();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /**
     * Each other column that proves a mark is a witness for it. So is the delimiter, since programs put semicolons
     * between cells where decimals have commas. A comma is presumed only on the word of two, as one column of lists
     * such as 1,2 looks just like decimals.
     */
    @Override
    public @Nullable Boolean presumesComma(boolean cellHasComma) {
        long forComma = commaColumns + (table.delimiter() == ';' ? 1 : 0);
        if (!cellHasComma) {
            return (pointColumns > 0 || forComma == 0) ? false : null;
        }
        long forPoint = pointColumns + (table.delimiter() == ',' ? 1 : 0);
        if (forComma == 0 && forPoint > 0) {
            return false;
        }
        return (forPoint == 0 && forComma > 1) ? true : null;
    }

    private void observe(Cells row) {
        for (int i = 0; i < row.values().size(); i++) {
            if (Cells.asText(row.get(i)) instanceof String text) {
                of(i).observe(text);
            }
        }
    }

    private void count() {
        pointColumns = styles.stream().filter(style -> style.proves(false)).count();
        commaColumns = styles.stream().filter(style -> style.proves(true)).count();
    }
}
