package io.nigh.engine.commit;

import io.nigh.Distribution;
import io.nigh.metric.space.Probe;
import io.nigh.metric.space.Target;
import io.nigh.util.Meter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.LongStream;

/** Draws objects at random from a commit. */
public final class Sampler {
    /** Whoever measures all pairs of a sample gets fewer objects where they are large, and so slow to measure. */
    private static final int MEASURED_BYTES = 1 << 20;

    private static final int LEAST_MEASURED = 8;
    private static final int DISTRIBUTION_OBJECTS = 512;
    private static final int LARGEST_DISTANCE_OBJECTS = 64;

    private Sampler() {}

    /** Returns up to so many different objects, in a random order. */
    public static <T> Iterator<StoredEntry<T>> draw(Commit<T> commit, int count, long seed) {
        Meter meter = new Meter();
        long size = commit.size();
        SplittableRandom random = new SplittableRandom(seed);
        // The first steps of a Fisher-Yates shuffle of all ranks, storing only those that have moved.
        Map<Long, Long> moved = new HashMap<>();
        long[] ranks = new long[(int) Math.min(count, size)];
        for (int i = 0; i < ranks.length; i++) {
            long pick = random.nextLong(i, size);
            ranks[i] = moved.getOrDefault(pick, pick);
            moved.put(pick, moved.getOrDefault((long) i, (long) i));
        }
        return new EntryWalk<>(
                commit,
                LongStream.of(ranks)
                        .mapToObj(rank -> commit.records().rowAt(rank, meter))
                        .iterator(),
                meter);
    }

    /** Returns a repeatable sample that is small enough to have all its pairs measured. */
    public static <T> List<StoredEntry<T>> forPairs(Commit<T> commit, int most) {
        List<StoredEntry<T>> sample = new ArrayList<>();
        Iterator<StoredEntry<T>> drawn = draw(commit, most, 1);
        for (long bytes = 0; (bytes < MEASURED_BYTES || sample.size() < LEAST_MEASURED) && drawn.hasNext(); ) {
            sample.add(drawn.next());
            bytes += sample.getLast().object.length;
        }
        return sample;
    }

    public static <T> Distribution distribution(Commit<T> commit, double[] weights) {
        List<StoredEntry<T>> sample = forPairs(commit, DISTRIBUTION_OBJECTS);
        double[] distances = new double[sample.size() * (sample.size() - 1) / 2];
        int next = 0;
        for (int i = 1; i < sample.size(); i++) {
            Probe probe = commit.space().probe(new Target(sample.get(i).object, weights));
            for (StoredEntry<T> other : sample.subList(0, i)) {
                distances[next++] = probe.distance(other.object);
            }
        }
        return ApiAccess.get().distribution(distances);
    }

    /** Estimates d_max, in index units, as the largest distance within a sample. */
    static <T> double largestDistance(Commit<T> commit) {
        List<StoredEntry<T>> sample = Sampler.forPairs(commit, LARGEST_DISTANCE_OBJECTS);
        double largest = 0;
        for (int i = 0; i < sample.size(); i++) {
            Probe probe = commit.space().probe(sample.get(i).object);
            for (StoredEntry<T> other : sample.subList(0, i)) {
                double distance = probe.distance(other.object);
                largest = Math.max(largest, probe.toIndex(distance));
            }
        }
        return largest > 0 ? largest : Double.POSITIVE_INFINITY;
    }
}
