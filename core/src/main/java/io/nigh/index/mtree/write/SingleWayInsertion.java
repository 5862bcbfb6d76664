package io.nigh.index.mtree.write;

import io.nigh.index.mtree.node.ComponentProbe;
import io.nigh.index.mtree.node.Distance;
import io.nigh.index.mtree.node.Node;
import io.nigh.index.mtree.node.NodeEntry;
import java.util.ArrayList;
import java.util.List;

/** Single-way insertion (section 2.3), which reads one node on each level. */
public final class SingleWayInsertion {
    private SingleWayInsertion() {}

    /** Chooses the node on a level that is to take an entry. */
    public static InsertionPath choose(WritableTree tree, NodeEntry entry, int level) {
        ComponentProbe probe = tree.probeFrom(entry.object());
        List<InsertionPath.Step> steps = new ArrayList<>();
        Node node = tree.top();
        double toParent = 0;
        while (node.level > level) {
            InsertionPath.Step step =
                    bestSubtree(node, probe, toParent, entry.radius().total());
            steps.add(step);
            toParent = step.distance().total();
            node = tree.read(step.entry().ref());
        }
        return new InsertionPath(steps, node);
    }

    /** Returns the region that must grow least, which is not at all if it contains the entry; of those, the nearest. */
    private static InsertionPath.Step bestSubtree(Node node, ComponentProbe probe, double toParent, double radius) {
        InsertionPath.Step best =
                new InsertionPath.Step(node, 0, probe.to(node.entries.getFirst().object()));
        for (int i = 1; i < node.entries.size(); i++) {
            NodeEntry region = node.entries.get(i);
            if (beats(region, region.leastDistance(toParent), best, radius)) {
                Distance distance = probe.to(region.object());
                if (beats(region, distance.total(), best, radius)) {
                    best = new InsertionPath.Step(node, i, distance);
                }
            }
        }
        return best;
    }

    private static boolean beats(NodeEntry region, double distance, InsertionPath.Step best, double radius) {
        double bestDistance = best.distance().total();
        double growth = growth(region, distance + radius);
        double bestGrowth = growth(best.entry(), bestDistance + radius);
        return growth < bestGrowth || (growth == bestGrowth && distance < bestDistance);
    }

    private static double growth(NodeEntry region, double reach) {
        return reach > region.radius().total() ? reach - region.radius().total() : 0;
    }
}
