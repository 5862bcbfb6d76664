package io.nigh.bench.filtered;

import io.nigh.Cost;
import io.nigh.Nigh;
import io.nigh.Query;
import io.nigh.Result;
import io.nigh.bench.Folders;
import io.nigh.bench.Table;
import io.nigh.bench.Workload;
import io.nigh.bench.filtered.Labels.Range;
import io.nigh.metric.Metric;
import io.nigh.metric.Metrics;
import io.nigh.testing.Oracles;
import io.nigh.testing.faults.Require;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One workload's filters: their answers against a plain loop, then their times. */
final class FilterRace {
    private static final int K = 10;
    private static final int LUCENE_CANDIDATES = 100;
    private static final int VERIFIED_QUERIES = 5;
    private static final int WARM_ROUNDS = 3;

    /** A kind of filter, which is another for each query. */
    record Task(String name, IntFunction<@Nullable Range> range) {}

    private final Workload<float[]> workload;
    private final List<Labels> labels;
    private final boolean cosine;
    private final Metric<float[]> metric;
    private final int rounds;
    private final int queries;

    FilterRace(Workload<float[]> workload, List<Labels> labels, boolean cosine, int rounds) {
        this.workload = workload;
        this.labels = labels;
        this.cosine = cosine;
        this.metric = cosine ? Metrics.cosine() : Metrics.l2();
        this.rounds = rounds;
        this.queries = workload.queries().size();
    }

    /** Runs some tasks, of which the first has no filter. */
    void run(List<Task> tasks, int loads, boolean withLucene) throws IOException {
        Path folder = Folders.work("filtered");
        try {
            Path file = folder.resolve("labelled.nigh");
            timeLoads(folder.resolve("plain.nigh"), file, loads);
            try (Nigh<float[]> database = Nigh.openReadOnly(file, metric);
                    LuceneFiltered lucene =
                            withLucene ? new LuceneFiltered(workload.objects(), labels, cosine) : null) {
                tasks.forEach(task -> verify(database, task));
                timeSearches(database, lucene, tasks);
            }
        } finally {
            Folders.delete(folder);
        }
    }

    private void timeLoads(Path plain, Path labelled, int loads) throws IOException {
        if (loads == 0) {
            load(labelled, true);
            return;
        }
        double without = Double.POSITIVE_INFINITY;
        double with = Double.POSITIVE_INFINITY;
        for (int i = 0; i < loads; i++) {
            without = Math.min(without, load(plain, false));
            with = Math.min(with, load(labelled, true));
        }
        Table table = new Table("filtered-load-" + workload.name(), "Attributes", "Load s", "÷ none", "File MB");
        table.row("none", without, "", Files.size(plain) / 1e6);
        table.row("three", with, with / without, Files.size(labelled) / 1e6);
    }

    private double load(Path file, boolean withAttributes) throws IOException {
        Files.deleteIfExists(file);
        long start = System.nanoTime();
        try (Nigh<float[]> database = Nigh.open(file, metric)) {
            database.write(tx -> {
                for (int i = 0; i < labels.size(); i++) {
                    tx.add(
                            workload.objects().get(i),
                            withAttributes ? labels.get(i).attributes() : Map.of());
                }
            });
        }
        return (System.nanoTime() - start) / 1e9;
    }

    private void timeSearches(Nigh<float[]> database, @Nullable LuceneFiltered lucene, List<Task> tasks) {
        double[] ours = millis(tasks, (task, query) -> search(database, task, query));
        double[] theirs = lucene == null ? ours : millis(tasks, (task, query) -> search(lucene, task, query));
        List<String> headings = new ArrayList<>(List.of("Filter", "Passes", "ms", "÷ none", "Distances", "Sketches"));
        headings.addAll(lucene == null ? List.of() : List.of("Lucene ms", "Lucene's recall"));
        Table table = new Table("filtered-" + workload.name(), headings.toArray(String[]::new));
        for (int t = 0; t < tasks.size(); t++) {
            Task task = tasks.get(t);
            Cost cost = IntStream.range(0, queries)
                    .mapToObj(query -> search(database, task, query).cost())
                    .reduce(Cost.ZERO, Cost::plus);
            List<Object> row = new ArrayList<>(List.of(task.name, Table.percent(share(task)), ours[t]));
            row.addAll(List.of(ours[t] / ours[0], cost.distances() / queries, cost.sketchBounds() / queries));
            if (lucene != null) {
                row.addAll(List.of(theirs[t], String.format(Locale.ROOT, "%.4f", recall(database, lucene, task))));
            }
            table.row(row.toArray());
        }
    }

    /** Times the tasks in turn, round after round, so that a slow spell of the machine falls on all of them. */
    private double[] millis(List<Task> tasks, ObjIntConsumer<Task> search) {
        double[][] millis = new double[tasks.size()][rounds];
        for (int round = -WARM_ROUNDS; round < rounds; round++) {
            for (int t = 0; t < tasks.size(); t++) {
                long start = System.nanoTime();
                for (int query = 0; query < queries; query++) {
                    search.accept(tasks.get(t), query);
                }
                millis[t][Math.max(0, round)] = (System.nanoTime() - start) / 1e6 / queries;
            }
        }
        return Arrays.stream(millis)
                .mapToDouble(times -> Arrays.stream(times).sorted().toArray()[rounds / 2])
                .toArray();
    }

    private Result<float[]> search(Nigh<float[]> database, Task task, int query) {
        Query<float[]> near = database.near(workload.queries().get(query)).limit(K);
        Range range = task.range.apply(query);
        return (range == null ? near : near.where(range.filter())).search();
    }

    private int[] search(LuceneFiltered lucene, Task task, int query) {
        return lucene.search(workload.queries().get(query), task.range.apply(query), K, LUCENE_CANDIDATES);
    }

    private void verify(Nigh<float[]> database, Task task) {
        for (int q = 0; q < Math.min(queries, VERIFIED_QUERIES); q++) {
            int query = q;
            double[] expected = passing(task, query)
                    .mapToDouble(object -> distance(query, object))
                    .sorted()
                    .limit(K)
                    .toArray();
            Range range = task.range.apply(query);
            int[] found = positions(search(database, task, query));
            boolean same = found.length == expected.length;
            for (int i = 0; same && i < found.length; i++) {
                same = (range == null || range.passes(labels.get(found[i])))
                        && Math.abs(distance(query, found[i]) - expected[i]) <= 1e-9 * expected[i];
            }
            Require.that(same, task.name + ", query " + query + ": a plain loop finds others");
        }
    }

    /** A hit counts if it is no further than the true last one. */
    private double recall(Nigh<float[]> database, LuceneFiltered lucene, Task task) {
        long found = 0;
        long wanted = 0;
        for (int query = 0; query < queries; query++) {
            int[] exact = positions(search(database, task, query));
            wanted += exact.length;
            for (int object : search(lucene, task, query)) {
                found += distance(query, object) <= distance(query, exact[exact.length - 1]) * (1 + 1e-5) ? 1 : 0;
            }
        }
        return (double) found / wanted;
    }

    private double share(Task task) {
        int asked = Math.min(queries, 20);
        long passed = IntStream.range(0, asked)
                .mapToLong(query -> passing(task, query).count())
                .sum();
        return (double) passed / asked / labels.size();
    }

    private IntStream passing(Task task, int query) {
        Range range = task.range.apply(query);
        return IntStream.range(0, labels.size()).filter(object -> range == null || range.passes(labels.get(object)));
    }

    private double distance(int query, int object) {
        float[] a = workload.queries().get(query);
        float[] b = workload.objects().get(object);
        return cosine ? Oracles.cosine(a, b) : Oracles.l2(a, b);
    }

    private static int[] positions(Result<float[]> result) {
        return result.hits().stream()
                .mapToInt(hit -> Integer.parseInt(hit.key()))
                .toArray();
    }
}
