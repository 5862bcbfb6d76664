package io.nigh.index.sieve;

import io.nigh.index.IndexSetup;
import io.nigh.settings.SieveSettings;

/**
 * How full a cluster may be. Its load is the larger of two shares: of the target count, and of the target bytes, which
 * keep a cluster of huge objects within the heap.
 */
record Capacity(int targetCount, int pageSize) {
    private static final double TARGET_BYTES = 1 << 20;
    private static final int PAGES_PER_RUN = 8;

    static Capacity of(IndexSetup setup) {
        return new Capacity(setup.settings().get(SieveSettings.CLUSTER_SIZE), setup.pageSize());
    }

    Capacity withTargetCount(int count) {
        return new Capacity(count, pageSize);
    }

    /** Returns the most that a run of several objects holds. */
    int runBytes() {
        return PAGES_PER_RUN * pageSize;
    }

    /** Returns how many clusters these objects should become. One a little too full is better than two half empty. */
    long clustersFor(long count, long bytes) {
        double load = load(count, bytes);
        return load <= 1.25 ? 1 : Math.min(count, (long) Math.ceil(load));
    }

    boolean isOverfull(int count, long bytes) {
        return count > 1 && load(count, bytes) > 1.5;
    }

    boolean isUnderfull(int count, long bytes) {
        return load(count, bytes) < 0.25;
    }

    double load(long count, long bytes) {
        return Math.max((double) count / targetCount, bytes / TARGET_BYTES);
    }
}
