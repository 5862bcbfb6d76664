package io.nigh.engine.join.tokens;

import java.util.Arrays;
import java.util.List;

/**
 * Gives each field an equal share of the signature. The flips in a share bound that field's distance, and the weighted
 * bounds must sum to no more than the radius. Most candidates have too many flips in all for that to need working out.
 */
final class FieldScreen implements SignatureScreen {
    /** A field that has a share. */
    record Share(int field, double weight, BitFolding features) {}

    private final Share[] shares;
    private final double limit;
    private final int width;
    private final long mask;

    /** The sizes of the left values for which the bounds stand. */
    private final int[] sizes;

    /** The weighted bound for each share and number of flips. */
    private final double[] bounds;

    private int mostFlips = Long.SIZE;

    FieldScreen(List<Share> shares, double limit) {
        this.shares = shares.toArray(Share[]::new);
        this.limit = limit;
        this.width = Long.SIZE / Math.max(1, shares.size());
        this.mask = -1L >>> -width;
        this.sizes = new int[shares.size()];
        this.bounds = new double[shares.size() * (width + 1)];
        Arrays.fill(sizes, Integer.MIN_VALUE);
    }

    @Override
    public long signature(List<byte[]> values) {
        long signature = 0;
        for (int i = 0; i < shares.length; i++) {
            signature |= shares[i].features.fold(values.get(shares[i].field), width) << (i * width);
        }
        return signature;
    }

    @Override
    public int prepare(List<byte[]> values, long signature) {
        boolean changed = false;
        for (int i = 0; i < shares.length; i++) {
            int size = shares[i].features.size(values.get(shares[i].field));
            if (size != sizes[i]) {
                sizes[i] = size;
                changed = true;
                for (int flips = 0; flips <= width; flips++) {
                    bounds[i * (width + 1) + flips] = shares[i].weight * shares[i].features.least(flips, size, width);
                }
            }
        }
        mostFlips = changed ? countMostFlips() : mostFlips;
        return mostFlips;
    }

    /** No share has more flips than it could alone, and no flip takes less of the radius than the cheapest. */
    private int countMostFlips() {
        double room = limit;
        for (int at = 0; at < bounds.length; at += width + 1) {
            room -= bounds[at];
        }
        int alone = 0;
        double cheapest = Double.POSITIVE_INFINITY;
        for (int at = 0; at < bounds.length; at += width + 1) {
            for (int flips = 1; flips <= width && bounds[at + flips] - bounds[at] <= room; flips++) {
                alone++;
                cheapest = Math.min(cheapest, (bounds[at + flips] - bounds[at]) / flips);
            }
        }
        return cheapest > 0 && alone > 0 ? (int) Math.min(alone, room / cheapest + 1e-6) : alone;
    }

    @Override
    public boolean passes(long own, long other, int most) {
        return Long.bitCount(own ^ other) <= most && (shares.length < 2 || fits(own ^ other));
    }

    private boolean fits(long flipped) {
        double sum = 0;
        for (int i = 0; i < shares.length; i++) {
            sum += bounds[i * (width + 1) + Long.bitCount((flipped >>> (i * width)) & mask)];
        }
        return sum <= limit;
    }
}
