package io.nigh.formats.input;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One object of an input.
 *
 * @param key its key, or null if the input has none
 * @param value the object
 * @param attributes strings, booleans, longs and doubles, in the input's order; text that filters could not read as
 *     it stands is {@link io.nigh.attribute.Written}
 * @param location where it stands
 * @param <T> the type of the object
 */
public record Row<T>(@Nullable String key, T value, Map<String, Object> attributes, Location location) {
    /** Returns the exception for a fault that the caller found in this row, such as a wrong dimension. */
    public BadRowException refuse(@Nullable String cause) {
        return new BadRowException(location, cause == null ? "the row was refused" : cause);
    }
}
