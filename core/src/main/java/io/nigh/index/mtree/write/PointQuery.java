package io.nigh.index.mtree.write;

import io.nigh.index.mtree.node.ComponentProbe;
import io.nigh.index.mtree.node.Distance;
import io.nigh.index.mtree.node.Node;
import io.nigh.index.mtree.node.NodeEntry;
import io.nigh.util.Rounding;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.LongPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The query of multi-way insertion and the slim-down. It follows every region that entirely contains an entry, down to
 * the entry's level, and keeps the node with the nearest routing object. Nodes that cannot be nearer are not read.
 */
public final class PointQuery {
    private static final Comparator<InsertionPath.Step> NEAREST_FIRST =
            Comparator.comparingDouble(step -> step.distance().total());

    private final WritableTree tree;
    private final NodeEntry entry;
    private final int level;
    private final Predicate<Node> admits;
    private final ComponentProbe probe;
    private final List<InsertionPath.Step> steps = new ArrayList<>();
    private LongPredicate pages = _ -> true;
    private float limit = Float.POSITIVE_INFINITY;
    private @Nullable InsertionPath nearest;
    private boolean keepsRefusing;
    private double toRefusing = Double.POSITIVE_INFINITY;
    private @Nullable InsertionPath refusing;

    /** Prepares a query that asks of each node that is the nearest so far whether it may take the entry. */
    public PointQuery(WritableTree tree, NodeEntry entry, int level, Predicate<Node> admits) {
        this.tree = tree;
        this.entry = entry;
        this.level = level;
        this.admits = admits;
        this.probe = tree.probeFrom(entry.object());
    }

    /** Returns the way to the best node among some pages in which the entry's parent distance would be below a limit. */
    @Nullable
    public InsertionPath nearest(float below, LongPredicate among) {
        limit = below;
        pages = among;
        return nearest();
    }

    /** Returns the way to the best node, or null if none contains the entry and admits it. */
    @Nullable
    public InsertionPath nearest() {
        Node top = tree.top();
        if (top.level > level) {
            visit(top, 0);
        }
        return nearest;
    }

    /**
     * Returns the way to the best node or, if none admits the entry, to the nearest that contains it. A node whose
     * routing object equals the entry ends the query either way, or each of many equal objects would try them all.
     */
    @Nullable
    public InsertionPath nearestOrRefusing() {
        keepsRefusing = true;
        InsertionPath admitting = nearest();
        return admitting != null ? admitting : refusing;
    }

    private void visit(Node node, double toParent) {
        boolean last = node.level == level + 1;
        for (InsertionPath.Step step : containing(node, toParent, last)) {
            double distance = step.distance().total();
            if (limit == 0 || (last && Rounding.up(distance) >= limit)) {
                return;
            }
            Node child = tree.read(step.entry().ref());
            steps.add(step);
            if (!last) {
                visit(child, distance);
            } else if (admits.test(child) || (keepsRefusing && distance == 0)) {
                limit = Rounding.up(distance);
                nearest = new InsertionPath(List.copyOf(steps), child);
            } else if (keepsRefusing && distance < toRefusing) {
                toRefusing = distance;
                refusing = new InsertionPath(List.copyOf(steps), child);
            }
            steps.removeLast();
        }
    }

    private List<InsertionPath.Step> containing(Node node, double toParent, boolean last) {
        List<InsertionPath.Step> containing = new ArrayList<>();
        for (int i = 0; i < node.entries.size(); i++) {
            NodeEntry region = node.entries.get(i);
            if (pages.test(region.ref()) && qualifies(region, region.leastDistance(toParent), last)) {
                Distance distance = probe.to(region.object());
                if (qualifies(region, distance.total(), last)) {
                    containing.add(new InsertionPath.Step(node, i, distance));
                    if (last && distance.total() == 0) {
                        break;
                    }
                }
            }
        }
        containing.sort(NEAREST_FIRST);
        return containing;
    }

    private boolean qualifies(NodeEntry region, double distance, boolean last) {
        return tree.radii.reach(distance, level, entry) <= region.radius().total() && (!last || distance < limit);
    }
}
