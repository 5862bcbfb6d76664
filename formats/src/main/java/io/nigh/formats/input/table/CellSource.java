package io.nigh.formats.input.table;

import io.nigh.formats.input.Row;
import io.nigh.formats.input.source.Source;
import io.nigh.formats.values.Converter;
import io.nigh.formats.values.Numeral;
import io.nigh.metric.Metric;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A table as it stands. The value of a row is the list of its cells, as text. */
public record CellSource(Table table) implements Source {
    /** Returns the names of the columns, which are those that they would have as attributes. */
    public List<String> names() {
        return IntStream.range(0, table.columns().size())
                .mapToObj(table.columns()::attributeName)
                .toList();
    }

    @Override
    public String description() {
        return table.description();
    }

    @Override
    public Metric<?> metric() {
        throw new IllegalStateException("cells have no metric");
    }

    @Override
    public double progress() {
        return table.progress();
    }

    @Override
    public List<String> notes() {
        return table.notes();
    }

    @Override
    public @Nullable Row<Object> next() throws IOException {
        Cells row = table.next();
        if (row == null) {
            return null;
        }
        List<String> cells = IntStream.range(0, table.columns().size())
                .mapToObj(column -> text(row.get(column)))
                .toList();
        return new Row<>(null, cells, Map.of(), row.location());
    }

    /** Returns a loose value as a person would write it. */
    public static String text(@Nullable Object cell) {
        return switch (Cells.asText(cell)) {
            case null -> "";
            case NoValue none -> none.shown();
            case Numeral numeral -> numeral.toString();
            case BigDecimal decimal -> decimal.toPlainString();
            case Double number
            when Double.isFinite(number) ->
                BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
            case Object other -> Converter.attribute(other).toString();
        };
    }
}
