package io.nigh.index.mtree.write;

import io.nigh.index.mtree.node.ComponentProbe;
import io.nigh.index.mtree.node.Node;
import io.nigh.index.mtree.node.NodeEntry;
import io.nigh.index.split.Half;
import io.nigh.index.split.Overflow;
import io.nigh.index.split.Split;
import io.nigh.index.split.SplitPolicy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Node splitting (section 2.3). The default policy is the paper's: minMAX_RAD chooses the routing objects, a balanced
 * distribution gives each its minimum fill, and the generalized hyperplane shares out the rest.
 */
public final class NodeSplitting {
    private final WritableTree tree;
    private final SplitPolicy policy;

    public NodeSplitting(WritableTree tree, SplitPolicy policy) {
        this.tree = tree;
        this.policy = policy;
    }

    /** Writes a node that has grown, and splits it first if it overflows. */
    public void write(Node node) {
        if (tree.format.overflows(node.level, node.entries)) {
            replace(node, divide(node.level, node.entries));
        } else {
            tree.write(node);
        }
    }

    /** Cuts entries into groups that each fit a node. There are two, unless the entries differ much in size. */
    public List<NodeDraft> divide(int level, List<NodeEntry> entries) {
        // The minimum fill is a number of entries, so each weighs the same.
        int[] weights = new int[entries.size()];
        Arrays.fill(weights, 1);
        double[] radii =
                entries.stream().mapToDouble(entry -> entry.radius().total()).toArray();
        Split split = policy.split(
                new Overflow(weights, radii, nearestToParent(entries), new Between(entries)),
                entries.size() - tree.format.leastEntries(),
                new SplittableRandom(entries.getLast().ref()));

        List<NodeDraft> groups = new ArrayList<>();
        for (Half half : List.of(split.first(), split.second())) {
            List<NodeEntry> members =
                    Arrays.stream(half.entries()).mapToObj(entries::get).toList();
            NodeDraft group = tree.gather(entries.get(half.centre()).object(), level, members);
            groups.addAll(tree.format.overflows(level, members) ? divide(level, group.entries()) : List.of(group));
        }
        return groups;
    }

    /** Puts groups of a node's entries in its place and promotes their routing objects. The first keeps the page. */
    public void replace(Node node, List<NodeDraft> groups) {
        Node parent;
        if (node.isTop()) {
            parent = tree.newTop(node.level + 1);
            node.parent = parent.page;
        } else {
            parent = tree.read(node.parent);
        }
        List<NodeEntry> promoted = new ArrayList<>();
        for (NodeDraft group : groups) {
            Node part = promoted.isEmpty() ? node : tree.newNode(node.level, parent.page);
            part.entries.clear();
            part.entries.addAll(group.entries());
            tree.write(part);
            if (part.page != node.page) {
                part.entries.forEach(entry -> tree.adopt(part, entry));
            }
            promoted.add(tree.format.routingEntry(part.page, group.centre(), group.radius()));
        }
        if (!parent.isTop()) {
            promoted =
                    tree.gather(tree.centreOf(parent), parent.level, promoted).entries();
        }
        if (parent.entries.isEmpty()) {
            parent.entries.addAll(promoted);
        } else {
            parent.entries.set(parent.indexOf(node.page), promoted.getFirst());
            parent.entries.addAll(promoted.subList(1, promoted.size()));
        }
        write(parent);
    }

    /** The old routing object need not be among the entries, so the one nearest to it stands in. */
    private static int nearestToParent(List<NodeEntry> entries) {
        int nearest = 0;
        for (int i = 1; i < entries.size(); i++) {
            if (entries.get(i).toParent().total()
                    < entries.get(nearest).toParent().total()) {
                nearest = i;
            }
        }
        return nearest;
    }

    private final class Between implements Overflow.Distance {
        private final List<NodeEntry> entries;
        private int prepared;
        private @Nullable ComponentProbe probe;

        Between(List<NodeEntry> entries) {
            this.entries = entries;
        }

        @Override
        public double between(int from, int to) {
            if (probe == null || prepared != from) {
                prepared = from;
                probe = tree.probeFrom(entries.get(from).object());
            }
            return probe.to(entries.get(to).object()).total();
        }
    }
}
