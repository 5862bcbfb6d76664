package io.nigh.cli.printing;

import io.nigh.Entry;
import io.nigh.Join.Pair;
import io.nigh.View;
import io.nigh.cli.options.OutputFormat;
import io.nigh.cli.options.OutputOptions;
import io.nigh.cli.terminal.Console;
import io.nigh.cli.terminal.Table.Column;
import io.nigh.formats.values.Json;
import io.nigh.formats.values.Reports;
import io.nigh.formats.values.Values;
import io.nigh.metric.Field;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Prints the pairs of a join. A table shows the two objects beside their keys. Programs get them with {@code --values},
 * and all get attributes with {@code --show}; either costs two lookups for each pair.
 */
public final class PairPrinter {
    private final Console console;
    private final OutputOptions output;
    private final View<?> left;
    private final View<?> right;
    private final EntryColumns entry;
    private final boolean values;
    private final List<String> attributes;
    private final RowPrinter printer;

    /** Prepares for pairs that come with or without the distances of their fields. */
    public PairPrinter(Console console, View<?> left, View<?> right, OutputOptions output, boolean withFields) {
        this.console = console;
        this.output = output;
        this.left = left;
        this.right = right;
        this.attributes = output.show == null ? List.of() : output.attributes(left, right);
        this.entry = new EntryColumns(left, output, false, List.of());
        this.values = output.values || (output.format == OutputFormat.TABLE && entry.showsValues());
        List<Column> columns =
                new ArrayList<>(List.of(Column.text("left"), Column.text("right"), Column.number("distance")));
        for (Field field : withFields ? left.metric().fields() : List.<Field>of()) {
            columns.add(Column.number("d(" + field.name() + ")"));
        }
        if (values) {
            columns.addAll(List.of(Column.text("leftValue"), Column.text("rightValue")));
        }
        attributes.forEach(name -> columns.addAll(List.of(Column.text("left." + name), Column.text("right." + name))));
        this.printer = new RowPrinter(console, output.format, columns);
    }

    public void print(Pair pair, Map<String, Double> fieldDistances) {
        List<Entry<?>> both = values || !attributes.isEmpty()
                ? List.of(
                        left.get(pair.left()).orElseThrow(),
                        right.get(pair.right()).orElseThrow())
                : List.of();
        if (output.isJson()) {
            console.out().line(Json.text(json(pair, fieldDistances, both)));
            return;
        }
        List<Object> cells =
                new ArrayList<>(List.of(pair.left(), pair.right(), new RowPrinter.Distance(pair.distance())));
        fieldDistances.values().forEach(distance -> cells.add(new RowPrinter.Distance(distance)));
        if (values) {
            both.forEach(each -> cells.add(value(each)));
        }
        for (String name : attributes) {
            both.forEach(each -> cells.add(each.attributes().getOrDefault(name, "")));
        }
        printer.row(cells);
    }

    public void finish() {
        printer.finish();
    }

    private Map<String, Object> json(Pair pair, Map<String, Double> fieldDistances, List<Entry<?>> both) {
        Map<String, Object> json = Reports.pair(pair, fieldDistances);
        if (values) {
            json.put("leftValue", both.getFirst().value());
            json.put("rightValue", both.getLast().value());
        }
        if (!attributes.isEmpty()) {
            json.put("leftAttributes", shownAttributes(both.getFirst()));
            json.put("rightAttributes", shownAttributes(both.getLast()));
        }
        return json;
    }

    private Map<String, Object> shownAttributes(Entry<?> each) {
        Map<String, Object> shown = new LinkedHashMap<>(each.attributes());
        shown.keySet().retainAll(attributes);
        return shown;
    }

    private Object value(Entry<?> each) {
        return output.format == OutputFormat.TABLE
                ? entry.valueCells(each).stream().map(Values::text).collect(Collectors.joining(" | "))
                : each.value();
    }
}
