package io.nigh;

import io.nigh.records.Attributes;
import java.util.Map;

/**
 * A stored object. Tests may implement this interface, but later releases may add methods to it.
 *
 * @param <T> the type of the object
 */
public interface Entry<T> {
    /** Returns its key. */
    String key();

    /** Returns the object. */
    T value();

    /** Returns its attributes in the order they were given: strings, booleans, longs, doubles and lists of those. */
    Map<String, Object> attributes();

    /**
     * Returns the readings of those attributes that were stored as {@link io.nigh.attribute.Written}, by name. The map
     * of {@link #attributes} keeps them when it is put again as it is; a copy of it has only the texts.
     */
    default Map<String, String> readings() {
        return Attributes.readings(attributes());
    }
}
