package io.nigh;

import io.nigh.engine.query.SearchQuery;
import java.time.Duration;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/**
 * A search, started by {@link View#near} and described step by step. It is immutable: each step returns a new query,
 * and refuses a bad value at once. Hits come by distance, then in the order of insertion.
 *
 * {@snippet :
 * Query<String> query = words.near("color").where(Filter.parse("lang = 'en'")).limit(20);
 * Result<String> page = query.search();
 * Optional<Result<String>> nextPage = page.cursor().map(cursor -> query.after(cursor).search());
 * }
 *
 * @param <T> the type of the objects
 */
public sealed interface Query<T> permits SearchQuery {
    /** Keeps the k nearest. With neither this nor a radius, {@link #search} keeps 10. */
    Query<T> limit(int k);

    /** Keeps objects within a radius, its boundary included. Only under {@code dot} may that be negative. */
    Query<T> within(double radius);

    /** Keeps objects whose attributes match, and match any earlier filter. The limit counts only those. */
    Query<T> where(Filter filter);

    /** Weighs a record's fields. Weights are finite and at least 0, one of them above; a field not named has 1. */
    Query<T> weights(Map<String, Double> weights);

    /**
     * Divides each field's weight by 1 + the entropy of an attribute among the 3 objects nearest by that field alone.
     * Only objects that have the attribute and match the filter are consulted.
     */
    Query<T> weightsByEntropy(String classAttribute);

    /** Continues after the hit that a {@link Result#cursor} marks, so that pages neither skip nor repeat ties. */
    Query<T> after(String cursor);

    /** Visits nothing more once so many index pages are read. The result says whether it is still exact. */
    Query<T> budget(long pages);

    /** Visits the index in an order other than {@link Order#BOUND}. */
    Query<T> order(Order order);

    /**
     * Has {@link #search} note its hits in memory, if they are exact, for the next {@link Nigh#learn}. The search still
     * takes no lock.
     */
    Query<T> remember();

    /** Gives up with an error after so long. */
    Query<T> timeout(Duration timeout);

    /** Gives up with an error once a condition holds. It is polled often, from the searching thread. */
    Query<T> cancelWhen(BooleanSupplier cancelled);

    /** Runs the search. */
    Result<T> search();

    /**
     * Streams the hits of one commit, finding them as they are asked for. Close it unless it is read to its end. It
     * has no default limit and takes no budget, and a timeout runs from this call.
     */
    Neighbours<T> neighbours();

    /** Returns {@link #neighbours} as a stream, which must be closed in the same way. */
    Stream<Hit<T>> stream();
}
