package io.nigh.metric;

import io.nigh.metric.space.Space;
import java.util.List;

/**
 * A distance between objects, together with the way they are stored. {@link Metrics} makes them. A metric is immutable
 * and safe to share between threads.
 *
 * @param <T> the type of the objects
 */
public sealed interface Metric<T> permits Space {
    /** Returns the name with its parameters, such as {@code l2} or {@code minkowski(p=3)}. A database stores it. */
    String name();

    /** Returns what sort of object this measures. */
    ObjectType type();

    /** Returns a record's fields in order, or an empty list for any other sort of object. */
    default List<Field> fields() {
        return List.of();
    }

    /**
     * Returns true if a value may be {@linkplain Metrics#capped(Metric, double, double) missing}; for a record, that of
     * some field.
     */
    default boolean takesMissing() {
        return false;
    }

    /** Returns true if {@link #fittedTo} would learn from a sample: this is, or has, a weighted Jaccard with no weights. */
    default boolean needsFitting() {
        return false;
    }

    /**
     * Returns this metric with weights learnt from a sample and frozen, or as it is if it does not {@linkplain
     * #needsFitting need that}. A record goes through the sample once for each field that does.
     */
    default Metric<T> fittedTo(Iterable<? extends T> sample) {
        return this;
    }

    /**
     * Returns the distance that a search reports for these two objects; for records, with every weight at 1.
     *
     * @throws IllegalArgumentException if the metric cannot measure them
     */
    double distance(T a, T b);

    /**
     * Returns an object of unknown type as this metric's own, for programs that learn the metric at run time.
     *
     * @throws IllegalArgumentException if it is of another type
     */
    T cast(Object object);
}
