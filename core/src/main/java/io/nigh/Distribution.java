package io.nigh;

import java.util.Arrays;

/**
 * The distances within a sample of pairs of objects. With fewer than two objects every figure is 0.
 *
 * {@snippet :
 * double radius = words.distribution(Map.of()).radius(0.001); // takes in about one object in a thousand
 * }
 */
public final class Distribution {
    private final double[] sorted;

    Distribution(double[] distances) {
        this.sorted = distances.clone();
        Arrays.sort(sorted);
    }

    /** Returns how many pairs were measured. */
    public int pairs() {
        return sorted.length;
    }

    /** Returns the mean distance. */
    public double mean() {
        return Arrays.stream(sorted).average().orElse(0);
    }

    /** Returns mean² ÷ (2 × variance), or 0 if nothing varies. The higher it is, the less an index can skip. */
    public double intrinsicDimension() {
        double mean = mean();
        double spread = Arrays.stream(sorted)
                .map(distance -> Math.pow(distance / mean - 1, 2))
                .average()
                .orElse(0);
        return spread > 0 ? 1 / (2 * spread) : 0;
    }

    /** Returns the radius that takes in a share of the objects, from 0 to 1. At 1 it is the largest distance seen. */
    public double radius(double selectivity) {
        if (!(selectivity >= 0 && selectivity <= 1)) {
            throw new IllegalArgumentException("a selectivity is a share from 0 to 1, not " + selectivity);
        }
        return sorted.length == 0 ? 0 : sorted[Math.max(0, (int) Math.ceil(selectivity * sorted.length) - 1)];
    }

    /** Counts the pairs in so many bins of equal width, from 0, or {@code radius(0)} if that is less, to {@code radius(1)}. */
    public int[] histogram(int bins) {
        if (bins < 1) {
            throw new IllegalArgumentException("a histogram needs at least one bin, not " + bins);
        }
        int[] counts = new int[bins];
        double least = Math.min(0, radius(0));
        double most = radius(1);
        for (double distance : sorted) {
            counts[Math.min(bins - 1, (int) ((distance - least) / (most - least) * bins))]++;
        }
        return counts;
    }
}
