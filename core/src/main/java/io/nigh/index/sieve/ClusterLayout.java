package io.nigh.index.sieve;

import io.nigh.sketch.Block;

/**
 * Where things lie in a cluster's page.
 *
 * <pre>
 * header    64 bytes: int count, int slot in the directory, int number of runs, int bytes per row, int flags
 * sketches  a {@link Block}
 * places    per member: long id, int end of its object within its run or within the tail, with {@link #REPEATS}
 * runs      per run: long page, int number of members in this run and those before
 * starts    only with gaps, per member: int start of its object
 * tail      the objects of the members that are in no run
 * </pre>
 *
 * <p>A <em>run</em> is a page of nothing but objects. The tail is sealed into runs as it grows, so that a search which
 * passes over the sketches reads few objects with them, and a change to the cluster rewrites few. A deleted object
 * leaves a <em>gap</em> in its run. Without gaps, each object starts where the one before it ends.
 *
 * @param rowBytes the length of a sketch. The header repeats it, so that a cluster can be salvaged without the directory
 */
record ClusterLayout(int rowBytes, int count) {
    static final int COUNT = 0;
    static final int SLOT = 4;
    static final int RUN_COUNT = 8;
    static final int ROW_BYTES = 12;
    static final int FLAGS = 16;
    static final int BLOCK = 64;

    static final int HAS_GAPS = 1;
    static final int HAS_REPEATS = 2;

    /** Set in the end of a member whose object equals that of the member before it, whose id is lower. */
    static final int REPEATS = Integer.MIN_VALUE;

    /** The size of a place or a run: a long, then at {@link #END} an int. */
    static final int ENTRY_BYTES = 12;

    static final int END = 8;

    /** Returns where a member's place starts. The runs start at the place after the last. */
    int place(int member) {
        return BLOCK + Block.stride(count) * rowBytes + member * ENTRY_BYTES;
    }

    /** Returns where a run's entry starts. */
    int run(int run) {
        return place(count + run);
    }

    /** Returns where a member's start is stored, in a cluster with gaps. */
    int start(int runs, int member) {
        return run(runs) + member * Integer.BYTES;
    }

    int tail(int runs, boolean hasGaps) {
        return start(runs, hasGaps ? count : 0);
    }
}
