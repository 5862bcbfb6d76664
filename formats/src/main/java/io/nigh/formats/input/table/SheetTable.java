package io.nigh.formats.input.table;

import io.nigh.formats.input.BadRowException;
import io.nigh.formats.input.source.Phrases;
import io.nigh.formats.input.source.ReadSettings;
import io.nigh.formats.values.Numbers;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A table as a spreadsheet has it: perhaps a title, perhaps a header, and rows that may be blank or ragged. */
public final class SheetTable implements Table {
    private final String file;
    private final String description;
    private final Lookahead rows;
    private final Columns columns;
    private final List<Cells> sample;
    private final char delimiter;
    private @Nullable Cells last;

    /** @param delimiter what stood between the cells, or 0 if they were not text */
    public SheetTable(String file, String format, char delimiter, RowFeed feed, ReadSettings options)
            throws IOException {
        this.file = file;
        this.rows = new Lookahead(() -> {
            Cells row = feed.next();
            while (row != null && isFiller(row)) {
                row = feed.next();
            }
            return row;
        });
        List<Cells> start = rows.sample();
        TableStart layout = TableStart.of(withoutMargin(start), options);
        int skipped = layout.titles() + (layout.header() ? 1 : 0);
        for (int i = 0; i < skipped; i++) {
            rows.next();
        }
        sample = start.subList(skipped, start.size());
        this.delimiter = delimiter;
        columns = new Columns(layout.header());
        if (layout.header()) {
            TableStart.names(start.get(layout.titles())).forEach(columns::add);
        } else if (!sample.isEmpty()) {
            int usual =
                    Numbers.commonest(sample.stream().map(row -> row.values().size()));
            Stream.generate(() -> "")
                    .limit(Math.max(usual, sample.getFirst().values().size()))
                    .forEach(columns::add);
        }
        description = format
                + (layout.titles() > 0 ? ", " + Phrases.count(layout.titles(), "title line") + " skipped" : "")
                + (layout.header() ? ", with a header" : ", with no header");
    }

    /** Takes off the columns that are empty on the left of a table. */
    private static List<Cells> withoutMargin(List<Cells> rows) {
        int margin = rows.stream()
                .mapToInt(row ->
                        (int) row.values().stream().takeWhile(Cells::isEmpty).count())
                .min()
                .orElse(0);
        return rows.stream()
                .map(row -> new Cells(row.values().subList(margin, row.values().size()), row.location()))
                .toList();
    }

    /** Returns true for a blank row, and for the fence around a table that was copied out of Markdown. */
    private static boolean isFiller(Cells row) {
        return row.width() == 0
                || (row.width() == 1
                        && row.text(0).startsWith("```")
                        && row.text(0).matches("`+\\w*"));
    }

    @Override
    public String file() {
        return file;
    }

    @Override
    public String description() {
        return description;
    }

    @Override
    public Columns columns() {
        return columns;
    }

    @Override
    public List<Cells> sample() {
        return sample;
    }

    @Override
    public String blank() {
        return "";
    }

    @Override
    public char delimiter() {
        return delimiter;
    }

    @Override
    public @Nullable Cells next() throws IOException {
        Cells row = rows.next();
        if (row == null) {
            return null;
        }
        last = row;
        // In a spreadsheet no cell can have slipped, so one beyond the header is a remark in a column of its own.
        while (delimiter == 0 && row.width() > columns.size()) {
            columns.add("");
        }
        if (row.width() > columns.size()) {
            throw new BadRowException(
                    row.location(),
                    "it has " + row.width() + " cells where the table has " + Phrases.count(columns.size(), "column")
                            + "; put quotes around text that holds the delimiter, or name another with --delimiter");
        }
        return row;
    }

    @Override
    public List<String> notes() {
        return last != null && last.filled() > 1 && last.text(0).matches("(?i)(grand )?totals?:?")
                ? List.of(last.location().unit() + " " + last.location().number()
                        + " looks like a row of totals, and was read as data")
                : List.of();
    }
}
