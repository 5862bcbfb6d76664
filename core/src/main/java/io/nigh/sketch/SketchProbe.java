package io.nigh.sketch;

import java.util.List;
import java.util.function.IntPredicate;

/**
 * Bounds distances from one query. Every bound is in the user's unit and at most the distance that the metric's own
 * routine computes, rounding included; none is NaN. One thread uses it at a time.
 */
public interface SketchProbe {
    /** Returns a lower bound for all the rows behind a summary. */
    double clusterBound(byte[] summary, int at);

    /** Guesses how far a typical row behind a summary is. It orders visits and never excludes anything. */
    default double clusterNearness(byte[] summary, int at) {
        return clusterBound(summary, at);
    }

    /** Returns the tightest bound for one row. It may stop as soon as the bound passes the limit. */
    double bound(Block block, int slot, double limit);

    /** Adds, in slot order, every row that a first quick bound does not put above the limit, which may be infinite. */
    default void filter(Block block, double limit, Candidates survivors) {
        for (int slot = 0; slot < block.count(); slot++) {
            double bound = bound(block, slot, limit);
            if (!(bound > limit)) {
                survivors.add(slot, bound);
            }
        }
    }

    /** Filters, and may leave out rows that are not wanted. A probe asks before it reads more than it has scanned. */
    default void filter(Block block, double limit, IntPredicate wanted, Candidates survivors) {
        filter(block, limit, survivors);
    }

    /** Returns true if filtering with a wide limit costs so much that it pays to start with a {@link #shortlist}. */
    default boolean shortlists() {
        return false;
    }

    /** Picks about so many rows of some blocks, if this probe {@link #shortlists}. */
    default Shortlist shortlist(List<Block> blocks, int count) {
        throw new UnsupportedOperationException();
    }

    /** Returns true if {@link #bound} is tighter than {@link #filter}, and so worth asking about each survivor. */
    default boolean refines() {
        return false;
    }
}
