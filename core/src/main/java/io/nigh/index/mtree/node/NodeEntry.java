package io.nigh.index.mtree.node;

/**
 * A ground entry grnd(O) of a leaf, or a routing entry rout(O) of an inner node.
 *
 * @param ref the id of a ground object, or the page of a routing object's subtree
 * @param toParent the distance to the routing object of the node that holds the entry; 0 in the top node
 * @param radius no ground object in the subtree is farther from the object than this; 0 in a ground entry
 */
public record NodeEntry(byte[] object, long ref, StoredDistance toParent, StoredDistance radius) {
    public NodeEntry withToParent(StoredDistance distance) {
        return new NodeEntry(object, ref, distance, radius);
    }

    public NodeEntry withRadius(StoredDistance covering) {
        return new NodeEntry(object, ref, toParent, covering);
    }

    /** Returns about the least distance to this object from one whose distance to the parent is known. */
    public double leastDistance(double fromParent) {
        return Math.abs(fromParent - toParent.total());
    }
}
