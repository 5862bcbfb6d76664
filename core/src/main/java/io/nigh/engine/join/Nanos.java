package io.nigh.engine.join;

import io.nigh.metric.ObjectType;

/**
 * What the steps of a join take, roughly, in nanoseconds. Plans are compared by counts at these prices and never by a
 * clock, so the same join always gets the same plan. Only the ratios matter, and only to speed.
 */
final class Nanos {
    /** Opening the scratch areas, and trying the schemes of one field on samples. */
    static final double PLANNING_PER_FIELD = 1e7;

    /** Copying a right object to the table, or fetching it from there for one level. */
    static final double ROW = 100;

    /** Making a right object's token and sorting it into its list. */
    static final double LISTING = 50;

    /** Making a left object's token and finding its list. */
    static final double LOOKUP = 25;

    /** Starting on a list. */
    static final double LIST = 40;

    /** Screening one entry of a list, which mostly comes from memory. */
    static final double ENTRY = 3;

    /** Bounding one sketch in a search. */
    static final double SKETCH = 1;

    /** Starting a search of an index. */
    static final double SEARCH = 1500;

    /** Reading one page in a search. For a list of postings, that is a look-up in memory that no cache holds. */
    static final double PAGE = 120;

    /** A search's bounds for the regions that it does not visit, for each object in the index. */
    static final double REGIONS_PER_OBJECT = 0.01;

    private Nanos() {}

    /** Returns the price of fetching and measuring an object of some bytes. */
    static double distance(ObjectType type, double bytes) {
        return 60 + bytes * (type == ObjectType.VECTOR || type == ObjectType.BITS ? 0.1 : 1.5);
    }
}
