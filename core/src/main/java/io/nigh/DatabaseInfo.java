package io.nigh;

import io.nigh.engine.upkeep.CommitInfo;
import java.util.Map;

/** Figures about a database's file and index. */
public sealed interface DatabaseInfo permits CommitInfo {
    /** Returns the length of the file. */
    long bytes();

    /** Returns how many logical pages the index takes. */
    long indexPages();

    /** Returns the share of those pages that is filled, from 0 to 1. */
    double fill();

    /** Returns the length of the vectors, or the number of bits: by field for a record, else under "". */
    Map<String, Integer> dimensions();

    /** Returns figures that only this index kind has, such as an M-tree's {@code fatFactor}. */
    Map<String, Double> details();
}
