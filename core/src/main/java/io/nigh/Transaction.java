package io.nigh;

import java.util.Map;
import java.util.Optional;

/**
 * Changes that become durable together or not at all. It may be larger than memory. One thread uses it at a time.
 *
 * {@snippet :
 * try (Transaction<String> tx = words.begin()) {
 *     tx.put("w3", "caller", Map.of("lang", "en"));
 *     tx.delete("w1");
 *     tx.commit();
 * }
 * }
 *
 * <p>A bad key, object or attribute throws {@link IllegalArgumentException} at once and leaves the transaction as it
 * was. Attribute values are strings, booleans, finite numbers, collections of those, and
 * {@link io.nigh.attribute.Written} text. Numbers come back as {@code Long} or {@code Double}, and collections as lists.
 *
 * @param <T> the type of the objects
 */
public interface Transaction<T> extends AutoCloseable {
    /** What a put did. */
    enum Outcome {
        /** The key was new. */
        ADDED,
        /** It replaced an object of an earlier commit. */
        REPLACED,
        /** It replaced an object that this same transaction had put. */
        REPEATED
    }

    /** Stores an object with no attributes. */
    default Outcome put(String key, T object) {
        return put(key, object, Map.of());
    }

    /** Stores an object, replacing any with that key. Among ties it counts as inserted now. */
    Outcome put(String key, T object, Map<String, ?> attributes);

    /** Stores an object under the next running number that is free, and returns that key. No number comes twice. */
    String add(T object, Map<String, ?> attributes);

    /**
     * Sets some attributes of an object, and takes away those whose value is null. The object, its other attributes and
     * its place among ties stay as they are. Returns false if there is no object with that key.
     */
    default boolean update(String key, Map<String, ?> attributes) {
        throw new UnsupportedOperationException("this transaction cannot update attributes");
    }

    /** Returns the object with a key as this transaction has left it, or nothing if there is none. */
    Optional<Entry<T>> get(String key);

    /** Deletes an object, and returns false if there was none with that key. */
    boolean delete(String key);

    /** Deletes every object whose attributes match, and returns how many. */
    long delete(Filter filter);

    /** Deletes every object, and returns how many. The metric, its dimensions and the properties stay. */
    default long clear() {
        return delete(Filter.key().exists());
    }

    /** Keeps a short note of the application's own with the database. */
    void setProperty(String name, String value);

    /** Indexes the changes and makes them durable. If it throws, the transaction is over. */
    Cost commit();

    /** Rolls back, unless it was committed. */
    @Override
    void close();
}
