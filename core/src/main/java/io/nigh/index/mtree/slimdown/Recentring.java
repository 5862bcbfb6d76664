package io.nigh.index.mtree.slimdown;

import io.nigh.index.mtree.node.ComponentProbe;
import io.nigh.index.mtree.node.Node;
import io.nigh.index.mtree.node.NodeEntry;
import io.nigh.index.mtree.write.NodeSplitting;
import io.nigh.index.mtree.write.WritableTree;
import java.util.Arrays;
import java.util.List;

/**
 * Removes the copies of deleted objects that serve as routing objects. A node whose routing object is not among its
 * entries gets one that is. Done from the leaves up, that leaves only copies of ground objects.
 */
final class Recentring {
    private final WritableTree tree;
    private final NodeSplitting splitting;

    Recentring(WritableTree tree, NodeSplitting splitting) {
        this.tree = tree;
        this.splitting = splitting;
    }

    /** Returns true if a node below the top needed a new routing object. */
    boolean recentre(Node node) {
        byte[] centre = tree.centreOf(node);
        if (node.entries.stream().anyMatch(entry -> Arrays.equals(entry.object(), centre))) {
            return false;
        }
        splitting.replace(node, List.of(tree.gather(mostCentral(node), node.level, node.entries)));
        return true;
    }

    /** Returns the object that covers the node's entries with the least radius. */
    private byte[] mostCentral(Node node) {
        byte[] best = node.entries.getFirst().object();
        double least = Double.POSITIVE_INFINITY;
        for (NodeEntry candidate : node.entries) {
            ComponentProbe probe = tree.probeFrom(candidate.object());
            double radius = 0;
            for (int i = 0; i < node.entries.size() && radius < least; i++) {
                NodeEntry entry = node.entries.get(i);
                radius = Math.max(
                        radius, tree.radii.reach(probe.to(entry.object()).total(), node.level, entry));
            }
            if (radius < least) {
                least = radius;
                best = candidate.object();
            }
        }
        return best;
    }
}
