package io.nigh.bench.writes;

import io.nigh.Hit;
import io.nigh.Nigh;
import io.nigh.Result;
import io.nigh.bench.Folders;
import io.nigh.bench.Trials;
import io.nigh.testing.faults.Require;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Loads half of some data in one commit, brings in the other half in small ones, and prints the figures of a row. */
public final class WriteTrial<T> {
    private static final int TIMED_PASSES = 5;

    /** What the second half does. */
    enum Change {
        /** It comes under new keys, so the database doubles. */
        INSERT,
        /** It takes the keys of the first half, in a random order. */
        REPLACE
    }

    /** Who takes the commits. */
    enum Contender {
        SIEVE,
        LUCENE,
        SQLITE
    }

    private final Data<T> data;
    private final Path folder;
    private final Path freshFolder;

    /** What the store should hold, by key. */
    private final List<T> contents;

    private double freshBytes = Double.NaN;
    private double searchTime = Double.NaN;
    private double sketchBounds = Double.NaN;

    private WriteTrial(Data<T> data, Path parent) throws IOException {
        this.data = data;
        this.folder = Files.createDirectory(parent.resolve("changed"));
        this.freshFolder = parent.resolve("fresh");
        this.contents = new ArrayList<>(data.objects().subList(0, data.half()));
    }

    public static void main(String[] args) throws IOException, SQLException {
        new WriteTrial<>(Data.of(Data.Name.valueOf(args[1]), 2 * Integer.parseInt(args[2])), Path.of(args[0]))
                .run(
                        Change.valueOf(args[3]),
                        Contender.valueOf(args[4]),
                        Integer.parseInt(args[5]),
                        Integer.parseInt(args[6]),
                        Integer.parseInt(args[7]));
    }

    private void run(Change change, Contender contender, int perCommit, int checks, int seconds)
            throws IOException, SQLException {
        int half = data.half();
        List<Integer> keys = new ArrayList<>(change == Change.INSERT ? range(half, 2 * half) : range(0, half));
        if (change == Change.REPLACE) {
            Collections.shuffle(keys, new SplittableRandom(1));
        }
        try (Store<T> store = open(contender)) {
            store.commit(range(0, half), contents);
            long nanos = 0;
            long longest = 0;
            long peak = 0;
            long written = -bytesWritten();
            int done = 0;
            for (int checked = 0; done < half && nanos < seconds * 1e9; ) {
                List<Integer> some = keys.subList(done, Math.min(half, done + perCommit));
                List<T> objects = data.objects().subList(half + done, half + done + some.size());
                long start = System.nanoTime();
                store.commit(some, objects);
                long taken = System.nanoTime() - start;
                nanos += taken;
                longest = Math.max(longest, taken);
                peak = Math.max(peak, bytesIn(folder));
                done += some.size();
                note(some, objects);
                if ((long) done * checks / half > checked && store instanceof Store.Sieve<T> sieve) {
                    checked++;
                    written += bytesWritten();
                    compareWithFreshLoad(sieve.database());
                    written -= bytesWritten();
                }
            }
            written += bytesWritten();
            Require.that(store.size() == contents.size(), contender + " holds " + store.size() + " objects");
            Trials.print(done, done / (nanos / 1e9), written / 1e3 / done, longest / 1e6);
            Trials.print(peak / freshBytes, searchTime, sketchBounds);
        }
    }

    private Store<T> open(Contender contender) throws IOException, SQLException {
        return switch (contender) {
            case SIEVE -> Store.Sieve.in(folder, data.metric());
            case LUCENE -> Store.Lucene.in(folder);
            case SQLITE -> Store.Sqlite.in(folder);
        };
    }

    private void note(List<Integer> keys, List<T> objects) {
        for (int i = 0; i < keys.size(); i++) {
            if (keys.get(i) < contents.size()) {
                contents.set(keys.get(i), objects.get(i));
            } else {
                contents.add(objects.get(i));
            }
        }
    }

    /** Compares the answers, and then times the two in turn and takes the best pass of each. */
    private void compareWithFreshLoad(Nigh<T> changed) throws IOException {
        try (Store.Sieve<T> fresh = Store.Sieve.in(Files.createDirectory(freshFolder), data.metric())) {
            fresh.commit(range(0, contents.size()), contents);
            freshBytes = bytesIn(freshFolder);
            long[] bounds = new long[2];
            for (T query : data.queries()) {
                Result<T> found = changed.near(query).search();
                Result<T> expected = fresh.database().near(query).search();
                Require.that(distances(found).equals(distances(expected)), "a fresh load answers differently");
                bounds[0] += found.cost().sketchBounds();
                bounds[1] += expected.cost().sketchBounds();
            }
            long[] best = {Long.MAX_VALUE, Long.MAX_VALUE};
            for (int pass = 0; pass < TIMED_PASSES; pass++) {
                best[0] = Math.min(best[0], timeSearches(changed));
                best[1] = Math.min(best[1], timeSearches(fresh.database()));
            }
            searchTime = worse(searchTime, (double) best[0] / best[1]);
            sketchBounds = worse(sketchBounds, (double) bounds[0] / bounds[1]);
        }
        Folders.delete(freshFolder);
    }

    private long timeSearches(Nigh<T> database) {
        long start = System.nanoTime();
        data.queries().forEach(query -> database.near(query).search());
        return System.nanoTime() - start;
    }

    private static double worse(double known, double ratio) {
        return known > ratio ? known : ratio;
    }

    private static List<Double> distances(Result<?> result) {
        return result.hits().stream().map(Hit::distance).toList();
    }

    private static List<Integer> range(int first, int after) {
        return IntStream.range(first, after).boxed().toList();
    }

    private static long bytesIn(Path folder) {
        return Arrays.stream(Objects.requireNonNull(folder.toFile().listFiles()))
                .mapToLong(File::length)
                .sum();
    }

    /** Returns what this process has handed to Linux to write, temporary files included. */
    private static long bytesWritten() throws IOException {
        return Files.readAllLines(Path.of("/proc/self/io")).stream()
                .filter(line -> line.startsWith("wchar: "))
                .mapToLong(line -> Long.parseLong(line.substring("wchar: ".length())))
                .sum();
    }
}
