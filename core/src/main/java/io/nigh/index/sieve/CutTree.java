package io.nigh.index.sieve;

import java.util.function.IntConsumer;

/**
 * The k-d tree that leads a new object to a cluster, with no distance evaluation. A <em>node</em> is the slot of a
 * cluster that is a <em>leaf</em>, or the complement of a cut's slot, which is negative.
 */
final class CutTree {
    /** The parent of the top node, and the top of an empty tree. */
    static final int NONE = Integer.MIN_VALUE;

    private static final int AXIS = 0;
    private static final int THRESHOLD = 4;
    private static final int LEFT = 8;
    private static final int RIGHT = 12;
    private static final int PARENT = 16;
    private static final int ENTRY_BYTES = 20;

    /** Added to a stored axis, so that no entry starts with zero. */
    private static final int AXIS_BIAS = 2;

    private final SlotTable cuts;
    private final Clusters clusters;
    private int top;

    CutTree(SlotTable cuts, Clusters clusters, int top) {
        this.cuts = cuts;
        this.clusters = clusters;
        this.top = top;
    }

    static SlotTable emptyTable() {
        return new SlotTable(ENTRY_BYTES);
    }

    /** A place in the tree: a side of a cut, or the top. */
    record Place(int parent, boolean right) {
        static final Place TOP = new Place(NONE, false);
    }

    SlotTable table() {
        return cuts;
    }

    int top() {
        return top;
    }

    Cut cut(int node) {
        return new Cut(cuts.getInt(~node, AXIS) - AXIS_BIAS, Float.intBitsToFloat(cuts.getInt(~node, THRESHOLD)));
    }

    /** Returns the leftmost leaf. The tree must not be empty. */
    int firstLeaf() {
        int node = top;
        while (node < 0) {
            node = child(node, false);
        }
        return node;
    }

    Place placeOf(int node) {
        int parent = parent(node);
        return parent == NONE ? Place.TOP : new Place(parent, child(parent, true) == node);
    }

    /** Hangs a node in a place. */
    void attach(Place place, int node) {
        if (place.parent == NONE) {
            top = node;
        } else {
            cuts.putInt(~place.parent, place.right ? RIGHT : LEFT, node);
        }
        if (node >= 0) {
            clusters.setParent(node, place.parent);
        } else {
            cuts.putInt(~node, PARENT, place.parent);
        }
    }

    /** Hangs a new cut in a place and returns its node, whose two sides must then be filled. */
    int attach(Place place, Cut cut) {
        int slot = cuts.take(cut.axis() + AXIS_BIAS);
        cuts.putInt(slot, THRESHOLD, Float.floatToRawIntBits(cut.threshold()));
        attach(place, ~slot);
        return ~slot;
    }

    /** Takes a cluster out. Its sibling moves up and inherits its cell. */
    void detach(int cluster) {
        Place place = placeOf(cluster);
        if (place.parent == NONE) {
            top = NONE;
        } else {
            attach(placeOf(place.parent), child(place.parent, !place.right));
            cuts.vacate(~place.parent);
        }
    }

    /** Names the leaves below a node, from left to right. */
    void forEachCluster(int node, IntConsumer action) {
        if (node >= 0) {
            action.accept(node);
        } else if (node != NONE) {
            forEachCluster(child(node, false), action);
            forEachCluster(child(node, true), action);
        }
    }

    /** Names the cuts at and below a node, each after those below it. */
    void forEachCut(int node, IntConsumer action) {
        if (node < 0 && node != NONE) {
            forEachCut(child(node, false), action);
            forEachCut(child(node, true), action);
            action.accept(node);
        }
    }

    int leaves(int node) {
        return node == NONE ? 0 : node >= 0 ? 1 : leaves(child(node, false)) + leaves(child(node, true));
    }

    /** Returns how many leaves lie below each cut, by its slot. */
    int[] leavesByCut() {
        int[] counts = new int[cuts.capacity()];
        forEachCut(top, node -> {
            int left = child(node, false);
            int right = child(node, true);
            counts[~node] = (left >= 0 ? 1 : counts[~left]) + (right >= 0 ? 1 : counts[~right]);
        });
        return counts;
    }

    /** Forgets the cuts below a node, whose place must then be filled again. */
    void dropCuts(int node) {
        forEachCut(node, cut -> cuts.vacate(~cut));
    }

    /**
     * Returns the lowest node above a cluster that is deeper than a fresh tree of its size could be, or {@link #NONE}
     * if the whole tree is shallow enough there. Rebuilding it, as in a scapegoat tree, keeps sorted input from making
     * a chain.
     */
    int scapegoat(int cluster) {
        if (!isTooDeep(depth(cluster), clusters.capacity())) {
            return NONE;
        }
        int below = 1;
        int node = cluster;
        for (int height = 0; !isTooDeep(height, below); height++) {
            Place place = placeOf(node);
            below += leaves(child(place.parent, !place.right));
            node = place.parent;
        }
        return node;
    }

    /** Returns how many cuts lie above a node. */
    int depth(int below) {
        int depth = 0;
        for (int node = parent(below); node != NONE; node = parent(node)) {
            depth++;
        }
        return depth;
    }

    private static boolean isTooDeep(int height, int clusters) {
        return height > 8 + Math.log(clusters) / -Math.log(1 - Cut.LEAST_SHARE);
    }

    private int parent(int node) {
        return node >= 0 ? clusters.parent(node) : cuts.getInt(~node, PARENT);
    }

    int child(int node, boolean right) {
        return cuts.getInt(~node, right ? RIGHT : LEFT);
    }
}
