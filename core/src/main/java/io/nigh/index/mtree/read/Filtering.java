package io.nigh.index.mtree.read;

import io.nigh.index.mtree.node.Distance;
import io.nigh.index.mtree.node.NodeCursor;

/** Lower bounds, for one search, on the distance from the query to the ground objects of the entry under a cursor. */
sealed interface Filtering permits AdaptedFiltering, ComponentFiltering {
    /** Evaluates the query's distance to a routing object. */
    Distance measure(NodeCursor entry);

    /** Returns a bound that costs no distance, from the query's distance to the routing object of the entry's node. */
    double parentFiltering(Distance toParent, NodeCursor entry);

    /** Returns a bound from the query's distance to the entry's own routing object. */
    double basicFiltering(Distance toCentre, NodeCursor entry);
}
