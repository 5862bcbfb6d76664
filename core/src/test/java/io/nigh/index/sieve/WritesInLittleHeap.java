package io.nigh.index.sieve;

import io.nigh.Nigh;
import io.nigh.metric.Metric;
import io.nigh.metric.Metrics;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Takes sieves of equal objects and of mixed sizes through every way of writing, and prints how many each ends with. */
final class WritesInLittleHeap {
    private WritesInLittleHeap() {}

    public static void main(String[] args) {
        Path folder = Path.of(args[0]);
        float[] same = new float[4096];
        Arrays.fill(same, 1);
        write(folder.resolve("equal.nigh"), Metrics.l1(), 6000, _ -> same);
        write(folder.resolve("mixed.nigh"), Metrics.levenshtein(), 3500, i -> text(i < 2000 ? 8 : 100_000, i));
    }

    private static <T> void write(Path file, Metric<T> metric, int count, IntFunction<T> objects) {
        try (Nigh<T> database = Nigh.open(file, metric)) {
            put(database, 0, count * 7 / 10, objects);
            // Too few for a new load, so they go down the tree.
            put(database, count * 7 / 10, count, objects);
            // The second of these starts a refit, and the third carries it on.
            delete(database, count, 0, 9);
            delete(database, count, 9, 12);
            delete(database, count, 12, 14);
            System.out.println(database.size());
        }
    }

    private static <T> void put(Nigh<T> database, int first, int after, IntFunction<T> objects) {
        database.write(tx -> {
            for (int i = first; i < after; i++) {
                tx.put("k" + i, objects.apply(i));
            }
        });
    }

    /** Deletes some of every twenty objects. */
    private static void delete(Nigh<?> database, int count, int first, int after) {
        database.write(tx -> IntStream.range(0, count)
                .filter(i -> i % 20 >= first && i % 20 < after)
                .forEach(i -> tx.delete("k" + i)));
    }

    private static String text(int length, int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        char[] letters = new char[length];
        for (int i = 0; i < length; i++) {
            letters[i] = (char) random.nextInt('a', 'z');
        }
        return new String(letters);
    }
}
