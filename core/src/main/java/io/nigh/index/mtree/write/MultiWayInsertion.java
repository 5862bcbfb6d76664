package io.nigh.index.mtree.write;

import io.nigh.index.mtree.node.NodeEntry;

/**
 * Multi-way insertion (section 2.3): of all leaves whose regions contain the object, the one with the nearest routing
 * object. If there is none, single-way insertion decides.
 *
 * <p>The paper does not say what becomes of a full leaf. Choosing it like any other gives the cheapest searches, and
 * passing over it gives the better fill that the paper reports.
 */
public final class MultiWayInsertion {
    private MultiWayInsertion() {}

    /** Chooses the leaf that is to take a ground entry. */
    public static InsertionPath choose(WritableTree tree, NodeEntry entry) {
        InsertionPath nearest = new PointQuery(tree, entry, 0, _ -> true).nearest();
        return nearest != null ? nearest : SingleWayInsertion.choose(tree, entry, 0);
    }

    /** Chooses the nearest leaf that has room, or else the nearest full one. */
    public static InsertionPath chooseWithRoom(WritableTree tree, NodeEntry entry) {
        InsertionPath nearest =
                new PointQuery(tree, entry, 0, leaf -> tree.format.canTake(leaf, entry)).nearestOrRefusing();
        return nearest != null ? nearest : SingleWayInsertion.choose(tree, entry, 0);
    }
}
