package io.nigh;

import io.nigh.engine.query.SearchResult;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The answer to a query. It is detached from the database and stays valid after that is closed.
 *
 * @param <T> the type of the objects
 */
public sealed interface Result<T> extends Iterable<Hit<T>> permits SearchResult {
    /** Returns the hits, by distance and then in the order of insertion. */
    List<Hit<T>> hits();

    /** Returns true if these are a scan's hits. Only a budget can make it false. */
    boolean exact();

    /** Returns how many leading hits are sure to be a scan's leading hits: all of them if the result is exact. */
    int proven();

    /** Returns the weight that each field of a record had; empty for other objects. */
    Map<String, Double> weights();

    /** Returns the mark of the last hit, for {@link Query#after}, or nothing if there is no hit. */
    Optional<String> cursor();

    /** Returns the work that it took. */
    Cost cost();

    /** Iterates over the {@link #hits}. */
    @Override
    default Iterator<Hit<T>> iterator() {
        return hits().iterator();
    }
}
