package io.nigh.bench.speed;

import io.nigh.Nigh;
import io.nigh.bench.Databases;
import io.nigh.bench.Trials;
import io.nigh.bench.Workload;
import io.nigh.bench.Workloads;
import io.nigh.metric.Metric;
import io.nigh.metric.Metrics;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** One JVM of {@link Versus}. For each task it prints the time, a digest of the answers and the bytes scanned. */
public final class VersusTrial {
    static final List<String> TASKS = List.of("10-NN", "100-NN", "10-NN, in a batch");
    static final int FIGURES_PER_TASK = 3;
    private static final int QUERIES = 250;

    /** The data. */
    enum Data {
        IMAGES,
        EMBEDDINGS,
        EMBEDDINGS_768,
        EMBEDDINGS_1536,
        UNIFORM,
        WORDS
    }

    private VersusTrial() {}

    /** Takes the file, which it loads if it is missing, the data, and the seconds for a task. */
    public static void main(String[] args) {
        Path file = Path.of(args[0]);
        double seconds = Double.parseDouble(args[2]);
        switch (Data.valueOf(args[1])) {
            case IMAGES -> run(file, Metrics.l2(), Workloads.images(), seconds);
            case EMBEDDINGS -> run(file, Metrics.cosine(), Workloads.embeddings(), seconds);
            case EMBEDDINGS_768 -> run(file, Metrics.cosine(), Workloads.widened(768), seconds);
            case EMBEDDINGS_1536 -> run(file, Metrics.cosine(), Workloads.widened(1536), seconds);
            case UNIFORM -> run(file, Metrics.l2(), Workloads.uniform(1_000_000, 15, 1), seconds);
            case WORDS -> run(file, Metrics.levenshtein(), Workloads.words(), seconds);
        }
    }

    private static <T> void run(Path file, Metric<T> metric, Workload<T> workload, double seconds) {
        if (!Files.exists(file)) {
            try (Nigh<T> database = Nigh.open(file, metric)) {
                Databases.load(database, workload.objects());
            }
        }
        List<T> queries = workload.queries().subList(0, QUERIES);
        try (Nigh<T> database = Nigh.openReadOnly(file, metric)) {
            Loaded<T> sieve = new Loaded<>(database, file, 0);
            // The first searches of a JVM wait for the compiler, and verify every page.
            Laps.time(queries, sieve::nearest, seconds);
            for (int k : List.of(Speed.K, 100)) {
                Function<T, double[]> search =
                        query -> Loaded.distances(database.near(query).limit(k).search());
                print(
                        Laps.time(queries, search, seconds).millis(),
                        queries.stream().map(search).toList(),
                        scanned(database, queries, k));
            }
            Laps batch = Laps.timeBatch(queries, sieve::nearestOfAll, seconds);
            print(batch.millis(), batch.answers(), scanned(database, queries, Speed.K));
        }
    }

    private static void print(double millis, List<double[]> answers, double bytes) {
        Trials.print(millis, Arrays.deepHashCode(answers.toArray()), bytes);
    }

    private static <T> double scanned(Nigh<T> database, List<T> queries, int k) {
        double rows = queries.stream()
                .limit(QUERIES / 5)
                .mapToLong(
                        query -> database.near(query).limit(k).search().cost().sketchBounds())
                .average()
                .orElseThrow();
        return rows * database.info().details().getOrDefault("scannedBytes", 0.0);
    }
}
