package io.nigh.engine.query;

import io.nigh.Filter;
import io.nigh.metric.Metric;
import io.nigh.metric.space.Space;
import io.nigh.search.Collector;
import org.jspecify.annotations.Nullable;

/**
 * What queries and joins both ask of a match.
 *
 * @param k how many to keep, or 0 if that was not said
 * @param radius how far they may be, or NaN if that was not said
 */
public record Criteria(int k, double radius, @Nullable Filter filter) {
    public static final Criteria NONE = new Criteria(0, Double.NaN, null);

    public Criteria limit(int most) {
        if (most < 1) {
            throw new IllegalArgumentException("k must be at least 1, not " + most);
        }
        return new Criteria(most, radius, filter);
    }

    public Criteria within(double distance, Metric<?> metric) {
        boolean isSigned = Space.of(metric).isSigned();
        if (Double.isNaN(distance) || (distance < 0 && !isSigned)) {
            throw new IllegalArgumentException(
                    "the radius must be a number" + (isSigned ? "" : " of at least 0") + ", not " + distance);
        }
        // Adding zero turns -0.0 into 0.0.
        return new Criteria(k, distance + 0.0, filter);
    }

    public Criteria where(Filter more) {
        return new Criteria(k, radius, filter == null ? more : filter.and(more));
    }

    public boolean isUnbounded() {
        return k == 0 && Double.isNaN(radius);
    }

    public int kOrAll() {
        return k == 0 ? Collector.ALL : k;
    }

    public double radiusOrInfinity() {
        return Double.isNaN(radius) ? Double.POSITIVE_INFINITY : radius;
    }
}
