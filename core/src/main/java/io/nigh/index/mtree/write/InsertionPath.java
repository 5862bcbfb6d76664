package io.nigh.index.mtree.write;

import io.nigh.index.mtree.node.Distance;
import io.nigh.index.mtree.node.Node;
import io.nigh.index.mtree.node.NodeEntry;
import java.util.List;

/** The way from the top of the tree to the node that is to take an entry. */
public record InsertionPath(List<Step> steps, Node target) {
    /** A routing entry on the way, by its node and position, and the distance from it to the entry that travels. */
    record Step(Node node, int index, Distance distance) {
        NodeEntry entry() {
            return node.entries.get(index);
        }
    }
}
