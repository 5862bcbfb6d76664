package io.nigh.cli.batch;

import io.nigh.Query;
import java.util.Optional;

/**
 * A query, with what its answer is labelled by.
 *
 * @param number its place in the input, from 0
 * @param key its own key, if it came with one
 */
public record NumberedQuery<T>(long number, Optional<String> key, T object, Query<T> query) {}
