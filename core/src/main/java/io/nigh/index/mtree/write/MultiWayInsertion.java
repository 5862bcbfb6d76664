package io.nigh.index.mtree.write;

import io.nigh.index.mtree.node.NodeEntry;

/**
 * Multi-way insertion (section 2.3): of all leaves whose regions contain the object, the one with the nearest routing
 * object. If there is none, single-way insertion decides.
 *
 * <p>A full leaf is chosen like any other, and splits. Passing over full leaves would fill nodes better, but sends
 * objects to far leaves, and searches then cost more than after single-way insertion.
 */
public final class MultiWayInsertion {
    private MultiWayInsertion() {}

    /** Chooses the leaf that is to take a ground entry. */
    public static InsertionPath choose(WritableTree tree, NodeEntry entry) {
        InsertionPath nearest = new PointQuery(tree, entry, 0, _ -> true).nearest();
        return nearest != null ? nearest : SingleWayInsertion.choose(tree, entry, 0);
    }
}
