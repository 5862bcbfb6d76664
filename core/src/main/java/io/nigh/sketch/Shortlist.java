package io.nigh.sketch;

import java.util.function.IntPredicate;

/**
 * Parts the rows of a few blocks into those that look nearest and the others. A search for the k nearest measures the
 * former first, so that it comes to the others with nearly its final radius. Blocks are named by their place in the list.
 */
public interface Shortlist {
    /** Does as {@link SketchProbe#filter}, for the rows that look nearest. */
    void filterListed(int block, double limit, Candidates survivors);

    /** Does as {@link SketchProbe#filter}, for the other rows that are wanted. */
    void filterOthers(int block, double limit, IntPredicate wanted, Candidates survivors);
}
