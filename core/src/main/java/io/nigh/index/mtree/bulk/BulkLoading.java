package io.nigh.index.mtree.bulk;

import io.nigh.index.Items;
import io.nigh.index.mtree.node.Node;
import io.nigh.index.mtree.node.NodeEntry;
import io.nigh.index.mtree.write.NodeDraft;
import io.nigh.index.mtree.write.NodeSplitting;
import io.nigh.index.mtree.write.WritableTree;
import io.nigh.storage.Pages;
import io.nigh.storage.Scratch;
import java.util.ArrayList;
import java.util.List;

/**
 * Bulk loading (section 2.4). It clusters a set around samples, builds a subtree for each cluster, cuts the taller
 * subtrees down to the height of the shortest, and builds a super-tree over their roots. Sets lie in a scratch area
 * and subtrees in their pages, so the heap holds only buffers.
 */
public final class BulkLoading {
    /** The root of a subtree, before it is known whether it will stand. */
    private record Root(int level, List<NodeEntry> entries) {}

    /** A subtree in its pages: a routing entry, and the level of the node that it leads to. */
    private record Subtree(NodeEntry entry, int level) {}

    private final WritableTree tree;
    private final Scratch scratch;
    private final Clustering clustering;

    private BulkLoading(WritableTree tree, NodeSplitting splitting, Scratch scratch) {
        this.tree = tree;
        this.scratch = scratch;
        this.clustering = new Clustering(tree, splitting, scratch);
    }

    /** Fills an empty tree with one object or more. */
    public static void load(WritableTree tree, NodeSplitting splitting, Items items) {
        try (Scratch scratch = tree.workspace.pages().scratch()) {
            BulkLoading loading = new BulkLoading(tree, splitting, scratch);
            Root root = loading.build(new SpooledEntries(tree.format, 0, items), 0);
            Node top = tree.newTop(root.level);
            top.entries.addAll(root.entries);
            tree.write(top);
            loading.link(top);
        }
    }

    private Root build(SpooledEntries set, int depth) {
        if (set.size() <= 2L * set.fanOut()) {
            List<NodeEntry> entries = set.toList();
            if (!tree.format.overflows(set.level, entries)) {
                return new Root(set.level, entries);
            }
        }
        List<Subtree> subtrees = new ArrayList<>();
        for (Clustering.Cluster cluster : clustering.cut(set, depth)) {
            Root root = build(cluster.members().entries(), depth + 1);
            if (root.level > set.level && tree.format.underflows(root.level, root.entries)) {
                root.entries.forEach(entry -> subtrees.add(new Subtree(entry, root.level - 1)));
            } else {
                subtrees.add(write(cluster.sample(), root));
            }
        }
        int shortest = subtrees.stream().mapToInt(Subtree::level).min().orElseThrow();
        SpooledEntries.Builder samples = new SpooledEntries.Builder(tree.format, shortest + 1, scratch);
        subtrees.forEach(subtree -> splitDownTo(shortest, subtree, samples));
        return build(samples.entries(), 0);
    }

    private Subtree write(byte[] sample, Root root) {
        NodeDraft group = tree.gather(sample, root.level, root.entries);
        Node node = tree.newNode(root.level, Pages.NONE);
        node.entries.addAll(group.entries());
        tree.write(node);
        return new Subtree(tree.format.routingEntry(node.page, sample, group.radius()), root.level);
    }

    /** Takes a subtree apart into those whose roots are on a level. */
    private void splitDownTo(int level, Subtree subtree, SpooledEntries.Builder samples) {
        if (subtree.level == level) {
            samples.add(subtree.entry);
            return;
        }
        Node node = tree.read(subtree.entry.ref());
        tree.free(node);
        node.entries.forEach(entry -> splitDownTo(level, new Subtree(entry, node.level - 1), samples));
    }

    /** Tells each node its parent and each object its leaf, now that both are final. */
    private void link(Node node) {
        for (NodeEntry entry : node.entries) {
            tree.adopt(node, entry);
            if (!node.isLeaf()) {
                link(tree.read(entry.ref()));
            }
        }
    }
}
