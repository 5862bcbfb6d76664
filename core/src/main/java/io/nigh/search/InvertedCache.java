package io.nigh.search;

import io.nigh.settings.LearningSettings.Ordering;
import io.nigh.storage.Pages;
import java.util.HashMap;
import java.util.Map;

/**
 * The Inverted Cache Index of Antol and Dohnal, "Optimizing Query Performance with Inverted Cache in Metric Spaces",
 * §5: a region that held the answers to earlier queries seems nearer than it is. That sets only the order of visits,
 * never whether one is needed. Immutable.
 */
public final class InvertedCache {
    private final Ordering ordering;
    private final double power;
    private final double largestDistance;
    private final Map<Long, Double> logarithms = new HashMap<>();

    /**
     * Prepares the priorities.
     *
     * @param counts each region's ICI value, by {@link Region#page}
     * @param largestDistance d_max, above 0
     */
    public InvertedCache(
            Map<Long, Double> counts, Ordering ordering, double base, double power, double largestDistance) {
        this.ordering = ordering;
        this.power = power;
        this.largestDistance = largestDistance;
        // Equation 1. It is 1 for a region that was never of use.
        counts.forEach((page, count) -> logarithms.put(page, Math.log(count + base) / Math.log(base)));
    }

    /** Returns d_ICI, by which the queue is sorted. */
    double priority(Region region, double bound, double toCentre) {
        if (region.page() == Pages.NONE) {
            // It has no count, and opening it costs no page, so the pages behind it should join the queue at once.
            return 0;
        }
        double logarithm = logarithms.getOrDefault(region.page(), 1.0);
        if (region.isInnerBall()) {
            // By its centre, a wide node that holds the query would wait behind far leaves, and all its leaves with it.
            return bound / logarithm;
        }
        return switch (ordering) {
            // Equation 2.
            case LB -> bound / logarithm;
            case QD -> toCentre / logarithm;
            // Equations 3 and 4.
            case QDG, QDG_FREQ -> toCentre * (Math.pow(toCentre / largestDistance, power) + 1) / logarithm;
        };
    }
}
