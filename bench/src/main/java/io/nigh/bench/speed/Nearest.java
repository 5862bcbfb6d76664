package io.nigh.bench.speed;

import java.util.Arrays;

/** The k least distances within a radius, for the plain peers. */
final class Nearest {
    private final int k;
    private double[] kept = new double[16];
    private int size;
    private double limit;

    Nearest(int k, double radius) {
        this.k = k;
        this.limit = radius;
    }

    /** Returns the greatest distance that is still of use. */
    double limit() {
        return limit;
    }

    void offer(double distance) {
        if (distance > limit) {
            return;
        }
        if (size == kept.length) {
            kept = Arrays.copyOf(kept, 2 * size);
        }
        kept[size++] = distance;
        if (size >= k) {
            Arrays.sort(kept, 0, size);
            size = k;
            limit = Math.nextDown(kept[k - 1]);
        }
    }

    double[] ascending() {
        Arrays.sort(kept, 0, size);
        return Arrays.copyOf(kept, size);
    }
}
