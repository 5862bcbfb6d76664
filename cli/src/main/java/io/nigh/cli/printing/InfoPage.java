package io.nigh.cli.printing;

import io.nigh.DatabaseInfo;
import io.nigh.Distribution;
import io.nigh.View;
import io.nigh.cli.terminal.Console;
import io.nigh.cli.terminal.Table;
import io.nigh.cli.terminal.Table.Column;
import io.nigh.cli.terminal.Text;
import io.nigh.formats.values.Values;
import io.nigh.metric.Field;
import io.nigh.metric.Metric;
import io.nigh.metric.ObjectType;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What {@code nigh info} shows to a person. */
public final class InfoPage {
    private static final int BINS = 16;
    private static final int MOST_WHOLE_BINS = 32;
    private static final int LONGEST_BAR = 40;

    private final Console console;
    private final View<?> database;

    public InfoPage(Console console, View<?> database) {
        this.console = console;
        this.database = database;
    }

    public void print(DatabaseInfo info, Distribution distances, List<Double> selectivities) {
        printContents(info);
        printIndex(info);
        if (distances.pairs() > 0) {
            fact("Mean distance", Text.rough(distances.mean()) + " over " + Text.count(distances.pairs(), "pair"));
            fact("Intrinsic dimension", Text.rough(distances.intrinsicDimension()));
            console.out().line("");
            printHistogram(distances);
            console.out().line("");
            printRadii(distances, selectivities);
        }
    }

    private void printContents(DatabaseInfo info) {
        fact("Objects", Text.count(database.size()));
        if (database.metric().fields().isEmpty()) {
            fact("Metric", describe(database.metric(), info.dimensions().getOrDefault("", 0)));
            Values.of(database).field().ifPresent(name -> fact("Field", name));
        }
        for (Field field : database.metric().fields()) {
            int dimension = info.dimensions().getOrDefault(field.name(), 0);
            fact("Field", field.name() + ": " + describe(field.metric(), dimension));
        }
        fact("Attributes", String.join(", ", database.attributeNames()));
    }

    private static String describe(Metric<?> metric, int dimension) {
        return metric
                + (dimension == 0
                        ? ""
                        : ", " + Text.count(dimension, metric.type() == ObjectType.BITS ? "bit" : "dimension"));
    }

    private void printIndex(DatabaseInfo info) {
        fact("Index", database.index().kind().toString());
        fact(
                "Settings",
                new TreeMap<>(database.index().settings())
                        .entrySet().stream().map(Map.Entry::toString).collect(Collectors.joining(" ")));
        fact("File size", Text.bytes(info.bytes()));
        fact("Index pages", Text.count(info.indexPages()) + ", " + Math.round(100 * info.fill()) + "% full");
        new TreeMap<>(info.details()).forEach((name, value) -> {
            String words = name.replaceAll("([A-Z])", " $1").toLowerCase(Locale.ROOT);
            fact(words.substring(0, 1).toUpperCase(Locale.ROOT) + words.substring(1), Text.rough(value));
        });
    }

    private void fact(String name, String value) {
        if (!value.isEmpty()) {
            console.out().line(String.format("%-20s %s", name, Text.harmless(value)));
        }
    }

    /** Bins of equal width would comb distances that are whole numbers, so each of those gets a bar of its own. */
    private void printHistogram(Distribution distances) {
        double least = Math.min(0, distances.radius(0));
        double most = distances.radius(1);
        int pairs = distances.pairs();
        double[] sample = IntStream.range(0, pairs)
                .mapToDouble(rank -> distances.radius((rank + 0.5) / pairs))
                .toArray();
        boolean whole = least == 0 && Arrays.stream(sample).allMatch(distance -> distance == Math.rint(distance));
        double step = !whole ? (most - least) / BINS : most < MOST_WHOLE_BINS ? 1 : Math.ceil((most + 1) / BINS);
        int[] counts = whole ? new int[(int) (most / step) + 1] : distances.histogram(BINS);
        if (whole) {
            Arrays.stream(sample).forEach(distance -> counts[(int) (distance / step)]++);
        }
        int tallest = Arrays.stream(counts).max().orElse(1);
        String heading = whole && step == 1 ? "distance" : "distance from";
        try (Table table =
                new Table(console, List.of(Column.number(heading), Column.number("pairs"), Column.text("")))) {
            for (int bin = 0; bin < counts.length; bin++) {
                table.row(List.of(
                        Text.rough(least + bin * step),
                        String.format(Locale.ROOT, "%.1f%%", 100.0 * counts[bin] / pairs),
                        Text.bar((double) LONGEST_BAR * counts[bin] / tallest)));
            }
        }
    }

    private void printRadii(Distribution distances, List<Double> selectivities) {
        List<Column> columns = List.of(Column.number("to find"), Column.number("objects"), Column.number("radius"));
        try (Table table = new Table(console, columns)) {
            for (double share : selectivities) {
                table.row(List.of(
                        Text.number(100 * share) + "%",
                        Text.rough(share * (double) database.size()),
                        Text.rough(distances.radius(share))));
            }
        }
    }
}
