package io.nigh.server;

import io.nigh.Query;
import org.jspecify.annotations.Nullable;

/**
 * A search as it was asked for.
 *
 * @param k null with a radius alone
 * @param hasRadius whether it may well have far fewer hits than it allows
 * @param hasBudget whether it may stop early, so that it cannot be continued
 * @param vectors whether the hits show their vectors
 * @param stats whether the answer says what it cost
 * @param <T> the type of the objects
 */
record SearchRequest<T>(
        Query<T> query, @Nullable Integer k, boolean hasRadius, boolean hasBudget, boolean vectors, boolean stats) {}
