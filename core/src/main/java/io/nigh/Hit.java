package io.nigh;

import io.nigh.engine.query.StoredHit;
import java.util.Map;

/**
 * An object that a search found.
 *
 * @param <T> the type of the object
 */
public sealed interface Hit<T> extends Entry<T> permits StoredHit {
    /** Returns its distance from the query, in the metric's own unit. */
    double distance();

    /** Returns the unweighted distance of each field that a record's query gave; empty for other objects. */
    Map<String, Double> fieldDistances();
}
