package io.nigh.bench.linkage;

import io.nigh.bench.Table;
import io.nigh.linkage.Duplicates;
import io.nigh.linkage.Linkage;
import io.nigh.linkage.Links;
import io.nigh.linkage.Outcome;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs the linkage as the commands do, with only the columns and the key given, and scores it over pairs of rows. */
@Command(name = "linkage", description = "De-duplicates and links labelled tables, and reports F1 and time.")
public final class LinkageQuality implements Runnable {
    @Parameters(paramLabel = "SET", description = "Public sets, or people. The default is the nine public sets.")
    List<String> names = new ArrayList<>();

    @Option(names = "--people", description = "The rows of the set people.")
    int people = 1_000_000;

    @Option(names = "--budget", description = "Pages for each search, instead of the linkage's own choice.")
    @Nullable
    Long budget;

    @Option(names = "--clean", description = "Also run on the first table with its duplicates taken out.")
    boolean clean;

    @Override
    public void run() {
        Map<String, Supplier<LabelledSet>> sets = LabelledSet.published();
        List<String> chosen = names.isEmpty() ? List.copyOf(sets.keySet()) : names;
        sets.put("people", () -> LabelledSet.people(people));
        Table table = new Table(
                "linkage",
                "Set",
                "Rows",
                "Method",
                "Precision",
                "Recall",
                "F1",
                "Seconds",
                "Search",
                "False duplicates if clean");
        double sum = 0;
        for (String name : chosen) {
            Supplier<LabelledSet> source = sets.get(name);
            if (source == null) {
                throw new IllegalArgumentException("there is no set '" + name + "'; the sets are " + sets.keySet());
            }
            sum += measure(name, source.get(), table);
        }
        table.row("mean", "", "", "", "", share(sum / chosen.size()), "", "", "");
    }

    private double measure(String name, LabelledSet set, Table table) {
        Linkage given = Linkage.AUTOMATIC.key(set.key()).columns(set.columns().split(",", -1));
        Linkage linkage = budget == null ? given : given.budget(budget);
        int rows = set.things().size();
        long start = System.nanoTime();
        Outcome outcome = set.tables().size() == 1
                ? linkage.dedupe(set.tables().getFirst())
                : linkage.link(set.tables().getFirst(), set.tables().getLast());
        double seconds = (System.nanoTime() - start) / 1e9;
        int[] clusters = clusters(outcome, set);
        double found = pairs(rows, row -> clusters[row]);
        double wanted = pairs(rows, set.things()::get);
        double both = pairs(rows, row -> List.of(clusters[row], set.things().get(row)));
        double f1 = 2 * both / (found + wanted);
        table.row(
                name,
                rows,
                outcome.method(),
                share(both / found),
                share(both / wanted),
                share(f1),
                seconds,
                outcome.exact() ? "exact" : "budgeted",
                clean ? falseDuplicates(linkage, set.withNoDuplicates()) : "");
        return f1;
    }

    private static String falseDuplicates(Linkage linkage, LabelledSet set) {
        int rows = set.things().size();
        return (rows - linkage.dedupe(set.tables().getFirst()).clusters()) + " of " + rows;
    }

    private static int[] clusters(Outcome outcome, LabelledSet set) {
        return switch (outcome) {
            case Duplicates duplicates -> duplicates.clusterIds();
            case Links links -> {
                int[] clusters = IntStream.range(0, set.things().size()).toArray();
                links.all().forEach(link -> clusters[set.tables().getFirst().size() + link.right()] = link.left());
                yield clusters;
            }
        };
    }

    /** Counts the pairs of rows that have the same label. */
    private static double pairs(int rows, IntFunction<Object> label) {
        Map<Object, Integer> seen = new HashMap<>();
        double pairs = 0;
        for (int row = 0; row < rows; row++) {
            pairs += seen.merge(label.apply(row), 1, Integer::sum) - 1;
        }
        return pairs;
    }

    private static String share(double share) {
        return String.format(Locale.ROOT, "%.3f", share);
    }
}
