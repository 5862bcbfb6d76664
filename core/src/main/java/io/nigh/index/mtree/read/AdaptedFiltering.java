package io.nigh.index.mtree.read;

import io.nigh.index.mtree.node.Distance;
import io.nigh.index.mtree.node.NodeCursor;
import io.nigh.index.mtree.node.StoredDistance;
import io.nigh.search.Search;

/**
 * The filtering of the adapted M-tree, lemmas 1 to 4 of the M³-tree paper. For a query that has the tree's own metric
 * they are the rules of the plain M-tree.
 */
record AdaptedFiltering(Search search) implements Filtering {
    @Override
    public Distance measure(NodeCursor entry) {
        return new Distance(search.measure(entry.data, entry.objectAt, entry.objectLength), Distance.NO_COMPONENTS);
    }

    /** Lemmas 2 and 3, outer and inner parent filtering. The bounds apply lemma 4's least weight to the inner one. */
    @Override
    public double parentFiltering(Distance toParent, NodeCursor entry) {
        return search.bounds()
                .ballInRing(toParent.total(), StoredDistance.below(entry.toParent), entry.toParent, entry.radius);
    }

    /** Lemma 1. */
    @Override
    public double basicFiltering(Distance toCentre, NodeCursor entry) {
        return search.bounds().ball(toCentre.total(), entry.radius);
    }
}
