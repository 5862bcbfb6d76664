package io.nigh.search;

import io.nigh.storage.Pages;

/** A part of an index that a search may visit or skip as a whole. */
public interface Region {
    /** Hands the search this region's objects, its subregions, or both. */
    void visit(Search search);

    /** Returns the page by which the inverted cache knows this region, or {@link Pages#NONE}. */
    default long page() {
        return Pages.NONE;
    }

    /** Returns true for a ball that holds only other balls, and so may be wide enough to say little by its centre. */
    default boolean isInnerBall() {
        return false;
    }
}
