package io.nigh;

import io.nigh.metric.Metric;
import io.nigh.metric.Metrics;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.ToLongFunction;

/** Joins that would fill a small heap if a buffer were unbounded. It runs in a JVM of its own, and prints counts. */
final class JoinsInLittleHeap {
    private JoinsInLittleHeap() {}

    /** Takes a folder and a kind of index. */
    public static void main(String[] args) {
        Path folder = Path.of(args[0]);
        IndexSpec spec = IndexSpec.of(IndexKind.parse(args[1]));
        float[] vector = new float[128];
        Arrays.fill(vector, 1);
        run(folder.resolve("copies"), Metrics.l2(), spec, 100_000, _ -> vector, database -> {
            long[] members = {0};
            database.join().within(0).forEachGroup(keys -> members[0] += keys.size());
            return members[0];
        });
        // The words have no partners, so batches are at their largest when the first texts come.
        IntFunction<String> mixed = i -> i < 2000 ? Integer.toString(i, 7) : "text ".repeat(4000);
        run(
                folder.resolve("mixed"),
                Metrics.exact(),
                spec,
                2200,
                mixed,
                database -> pairs(database.join().within(0)));
        IntFunction<Double> crowded = i -> i < 2000 ? -1e9 * i : 1 + i * 1e-3;
        run(
                folder.resolve("wide"),
                Metrics.number(),
                spec,
                4000,
                crowded,
                database -> pairs(database.join().within(1e6)));
    }

    private static long pairs(Join<?> join) {
        long[] count = {0};
        join.threads(8).forEach(_ -> count[0]++);
        return count[0];
    }

    private static <T> void run(
            Path file,
            Metric<T> metric,
            IndexSpec spec,
            int count,
            IntFunction<T> objects,
            ToLongFunction<Nigh<T>> join) {
        try (Nigh<T> database = Nigh.open(file, metric, spec)) {
            database.write(tx -> {
                for (int i = 0; i < count; i++) {
                    tx.add(objects.apply(i), Map.of());
                }
            });
            System.out.println(join.applyAsLong(database));
        }
    }
}
