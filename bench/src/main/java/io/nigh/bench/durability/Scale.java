package io.nigh.bench.durability;

import io.nigh.Hit;
import io.nigh.IndexKind;
import io.nigh.IndexSpec;
import io.nigh.Nigh;
import io.nigh.Query;
import io.nigh.bench.Folders;
import io.nigh.bench.Table;
import io.nigh.bench.filtered.Labels;
import io.nigh.bench.filtered.Labels.Column;
import io.nigh.bench.filtered.Labels.Range;
import io.nigh.metric.Metrics;
import io.nigh.testing.Oracles;
import io.nigh.testing.faults.Jvm;
import io.nigh.testing.faults.Require;
import java.io.BufferedReader;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Loads uniform vectors in one small JVM, and opens and searches them in another. Answers are compared with a scan. */
@Command(name = "scale", description = "Loads and searches more vectors than the heap can hold.")
public final class Scale implements Callable<Integer> {
    private static final int K = 10;
    private static final int VERIFIED_QUERIES = 3;

    /** Longer vectors repeat these coordinates with a little noise, as real ones have few strong directions. */
    private static final int FREE_DIMENSIONS = 15;

    @Option(names = "--counts", split = ",", description = "How many vectors.")
    private int[] counts = {1_000_000, 10_000_000};

    @Option(names = "--dimension", description = "Their length.")
    private int dimension = FREE_DIMENSIONS;

    @Option(names = "--queries", description = "How many to time, after as many to warm up.")
    private int queries = 200;

    @Option(names = "--heap", description = "The heap limit of both JVMs.")
    private String heap = "512m";

    @Option(names = "--index", description = "The index kind.")
    private String kind = IndexKind.byDefault().toString();

    @Option(
            names = "--attributes",
            description =
                    "Give each vector three attributes, and search with filters that pass 50%%, 0.1%% and 0.01%% in turn.")
    private boolean attributes;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Table table = new Table(
                "scale-" + dimension + (attributes ? "-filtered" : ""),
                "Vectors",
                "File MB",
                "Load s",
                "Open ms",
                "First query ms",
                "Query ms",
                "Heap MB");
        for (int count : counts) {
            Path folder = Folders.work("scale");
            try {
                Path file = folder.resolve("scale.nigh");
                List<Double> figures = new ArrayList<>(inOwnJvm("load", file, count));
                figures.addAll(inOwnJvm("search", file, count));
                List<Object> row = new ArrayList<>(List.of(count, Files.size(file) / 1e6));
                row.addAll(figures);
                table.row(row.toArray());
            } finally {
                Folders.delete(folder);
            }
        }
        return 0;
    }

    private List<Double> inOwnJvm(String phase, Path file, int count) throws IOException, InterruptedException {
        List<String> flags = List.of("-Xmx" + heap, "--add-modules=jdk.incubator.vector");
        Process process = Jvm.running(flags, Scale.class, phase, file, count, dimension, queries, kind, attributes)
                .start();
        try (BufferedReader lines = process.inputReader()) {
            List<Double> figures = lines.lines().map(Double::valueOf).toList();
            Require.that(process.waitFor() == 0, "the " + phase + " failed");
            return figures;
        }
    }

    /** Runs one phase, and prints its figures one to a line. */
    public static void main(String[] args) {
        Path file = Path.of(args[1]);
        int count = Integer.parseInt(args[2]);
        int dimension = Integer.parseInt(args[3]);
        boolean filtered = Boolean.parseBoolean(args[6]);
        if (args[0].equals("load")) {
            load(file, count, dimension, IndexKind.parse(args[5]), filtered);
        } else {
            search(file, count, dimension, Integer.parseInt(args[4]), filtered);
        }
    }

    private static void load(Path file, int count, int dimension, IndexKind kind, boolean filtered) {
        long start = System.nanoTime();
        try (Nigh<float[]> database = Nigh.open(file, Metrics.l2(), IndexSpec.of(kind))) {
            database.write(tx -> {
                for (int i = 0; i < count; i++) {
                    tx.add(vector(i, dimension), filtered ? Labels.of(i).attributes() : Map.of());
                }
            });
        }
        System.out.println(millisSince(start) / 1000);
    }

    private static void search(Path file, int count, int dimension, int queries, boolean filtered) {
        long start = System.nanoTime();
        try (Nigh<float[]> database = Nigh.openReadOnly(file, Metrics.l2())) {
            System.out.println(millisSince(start));
            start = System.nanoTime();
            ask(database, count, 1, dimension, filtered);
            System.out.println(millisSince(start));
            requireExact(database, count, dimension, filtered);
            ask(database, count + 1, queries, dimension, filtered);
            start = System.nanoTime();
            ask(database, count + 1 + queries, queries, dimension, filtered);
            System.out.println(millisSince(start) / queries);
            ManagementFactory.getMemoryMXBean().gc();
            System.out.println(
                    ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() / 1e6);
        }
    }

    private static void ask(Nigh<float[]> database, int first, int queries, int dimension, boolean filtered) {
        for (int i = first; i < first + queries; i++) {
            Require.that(!nearest(database, i, dimension, filtered).isEmpty(), "no hits");
        }
    }

    private static List<Hit<float[]>> nearest(Nigh<float[]> database, int query, int dimension, boolean filtered) {
        Query<float[]> near = database.near(vector(query, dimension)).limit(K);
        return (filtered ? near.where(range(query).filter()) : near).search().hits();
    }

    private static Range range(int query) {
        Labels own = Labels.of(query);
        return switch (query % 3) {
            case 0 -> new Range(Column.NUMBER, own.number() / 2, own.number() / 2 + 4999);
            case 1 -> new Range(Column.TENANT, own.tenant(), own.tenant());
            default -> new Range(Column.NUMBER, own.number(), own.number());
        };
    }

    private static void requireExact(Nigh<float[]> database, int count, int dimension, boolean filtered) {
        record Near(int number, double distance) {}
        float[][] queries = new float[VERIFIED_QUERIES][];
        Arrays.setAll(queries, q -> vector(count + q, dimension));
        List<List<Near>> nearest =
                Arrays.stream(queries).<List<Near>>map(_ -> new ArrayList<>()).toList();
        for (int i = 0; i < count; i++) {
            float[] vector = vector(i, dimension);
            for (int q = 0; q < queries.length; q++) {
                List<Near> best = nearest.get(q);
                double distance = Oracles.l2(queries[q], vector);
                if ((best.size() < K || distance < best.getLast().distance)
                        && (!filtered || range(count + q).passes(Labels.of(i)))) {
                    best.add(new Near(i, distance));
                    best.sort(Comparator.comparingDouble(Near::distance));
                    best.subList(Math.min(K, best.size()), best.size()).clear();
                }
            }
        }
        for (int q = 0; q < queries.length; q++) {
            List<Integer> found = nearest(database, count + q, dimension, filtered).stream()
                    .map(Hit::key)
                    .map(Integer::valueOf)
                    .toList();
            Require.that(found.equals(nearest.get(q).stream().map(Near::number).toList()), "a scan finds others");
        }
        for (int i = count - 1; i >= 0; i -= count / 100 + 1) {
            float[] stored = database.get(Integer.toString(i)).orElseThrow().value();
            Require.that(Arrays.equals(stored, vector(i, dimension)), "vector " + i + " came back changed");
        }
    }

    private static float[] vector(int number, int dimension) {
        SplittableRandom random = new SplittableRandom(number);
        float[] vector = new float[dimension];
        for (int d = 0; d < dimension; d++) {
            vector[d] =
                    d < FREE_DIMENSIONS ? random.nextFloat() : vector[d % FREE_DIMENSIONS] + random.nextFloat() / 50;
        }
        return vector;
    }

    private static double millisSince(long start) {
        return (System.nanoTime() - start) / 1e6;
    }
}
