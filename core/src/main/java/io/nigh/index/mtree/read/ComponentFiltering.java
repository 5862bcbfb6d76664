package io.nigh.index.mtree.read;

import io.nigh.index.mtree.node.ComponentProbe;
import io.nigh.index.mtree.node.Distance;
import io.nigh.index.mtree.node.NodeCursor;
import io.nigh.search.Bounds;
import io.nigh.search.Search;
import java.util.Arrays;

/**
 * The filtering of the M³-tree, lemmas 5 to 8, on top of the adapted M-tree's.
 *
 * <p>Those lemmas sum the components first and subtract afterwards. Each field is a metric of its own, so one may as
 * well subtract first, and keep only the fields that come out above 0. That is field filtering, which the paper does
 * not have: a field in which the query lies outside an entry no longer cancels one in which it lies inside.
 */
final class ComponentFiltering implements Filtering {
    private final AdaptedFiltering adapted;
    private final Bounds bounds;
    private final ComponentProbe probe;
    private final boolean byField;

    /** The query's weights on the stored components, divided by the largest so that they lie in [0, 1]. */
    private final double[] weights;

    ComponentFiltering(Search search, double[] scales, boolean byField) {
        this.adapted = new AdaptedFiltering(search);
        this.bounds = search.bounds();
        this.byField = byField;
        double[] factors = Arrays.stream(search.target().weights())
                .map(search.probe()::toIndex)
                .toArray();
        this.probe = new ComponentProbe(search.probe(), factors, search.meter());
        this.weights = new double[scales.length];
        Arrays.setAll(weights, j -> factors[j] / scales[j]);
    }

    @Override
    public Distance measure(NodeCursor entry) {
        return probe.to(entry.data, entry.objectAt, entry.objectLength);
    }

    /** Lemma 8, with the bounds on the parent distance of definition 4. */
    @Override
    public double parentFiltering(Distance toParent, NodeCursor entry) {
        double least = 0;
        double most = 0;
        double larger = 0;
        double smaller = 0;
        for (int j = 0; j < weights.length; j++) {
            double inner = weights[j] * entry.leastToParent(j);
            double outer = weights[j] * entry.mostToParent(j);
            least += inner;
            most += outer;
            // Field filtering: δ(q,x) ≥ |δ(q,P) − δ(R,P)| − r, in each field.
            double query = toParent.components()[j];
            double radius = weights[j] * entry.mostRadius(j);
            if (query > outer + radius) {
                larger += query;
                smaller += outer + radius;
            } else if (inner > query + radius) {
                larger += inner;
                smaller += query + radius;
            }
        }
        double radius = radius(entry);
        double lemma8 = Math.max(
                bounds.difference(toParent.total(), most + radius),
                bounds.difference(least, toParent.total() + radius));
        double bound = Math.max(adapted.parentFiltering(toParent, entry), lemma8);
        return byField ? Math.max(bound, bounds.difference(larger, smaller)) : bound;
    }

    /** Lemma 7. */
    @Override
    public double basicFiltering(Distance toCentre, NodeCursor entry) {
        double bound = bounds.ball(toCentre.total(), radius(entry));
        if (!byField) {
            return bound;
        }
        // Field filtering: δ(q,x) ≥ δ(q,R) − r, in each field.
        double larger = 0;
        double smaller = 0;
        for (int j = 0; j < weights.length; j++) {
            double radius = weights[j] * entry.mostRadius(j);
            if (toCentre.components()[j] > radius) {
                larger += toCentre.components()[j];
                smaller += radius;
            }
        }
        return Math.max(bound, bounds.difference(larger, smaller));
    }

    /** Definition 3: the lesser of the stored radius and the weighted sum of its components, which lemmas 5 and 6 allow. */
    private double radius(NodeCursor entry) {
        double weighted = 0;
        for (int j = 0; j < weights.length && entry.level > 0; j++) {
            weighted += weights[j] * entry.mostRadius(j);
        }
        return weighted < entry.radius ? weighted : entry.radius;
    }
}
