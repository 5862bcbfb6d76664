package io.nigh.metric.space;

import io.nigh.metric.Metric;
import java.util.List;
import java.util.Map;

/**
 * A metric over encoded objects.
 *
 * <p>There are two units. A <em>distance</em> is what the user sees. An <em>index distance</em> obeys the triangle
 * inequality and is what trees store and bound: the same number for most metrics, the chord for {@code cosine}, and
 * for records the sum of scale × field distance. {@link Probe#toIndex} leads from the first to the second.
 *
 * <p>Anything that is not a record counts as one component with scale 1.
 */
public non-sealed interface Space<T> extends Metric<T> {
    /** Returns the inner side of a metric. */
    static <T> Space<T> of(Metric<T> metric) {
        return (Space<T>) metric;
    }

    /** Encodes an object, or throws {@link IllegalArgumentException} with the reason why it cannot be measured. */
    byte[] encode(T object);

    /** Returns the object that some bytes encode. */
    T decode(byte[] data, int offset, int length);

    /** Returns each component's dimension, on which all objects must agree, or 0 where it is free or left out. */
    default int[] shape(byte[] object) {
        return new int[1];
    }

    /** Encodes a query, which may leave out fields of a record, and checks the weights against the fields. */
    default Target target(T query, Map<String, Double> weights) {
        if (!weights.isEmpty()) {
            throw new IllegalArgumentException("weights need records with fields, but the metric is " + name());
        }
        return new Target(encode(query), scales());
    }

    /** Prepares to measure from a query. */
    Probe probe(Target target);

    /** Prepares to measure from a stored object, weighted by the scales, as an index does when it builds. */
    default Probe probe(byte[] object) {
        return probe(new Target(object, scales()));
    }

    /** Returns the factor, above 0, by which each component enters the index distance. */
    default double[] scales() {
        return new double[] {1};
    }

    /** Returns scales that even out the components of a sample. */
    default double[] fitScales(List<byte[]> sample) {
        return scales();
    }

    /** Returns this space with other scales. No distance that a user sees depends on them. */
    default Space<T> withScales(double[] scales) {
        return this;
    }

    /** Returns false if index distances break the triangle inequality: {@code dot}, or a {@code cosine} field. */
    default boolean obeysTriangle() {
        return true;
    }

    /** Returns true if distances may be negative, and an object need not be the nearest to itself: under {@code dot}. */
    default boolean isSigned() {
        return false;
    }

    /** Returns true if every index distance between stored objects is a whole number, computed without error. */
    default boolean isIntegral() {
        return false;
    }

    /** Returns how far a computed index distance can lie from the true one. */
    Tolerance tolerance();
}
