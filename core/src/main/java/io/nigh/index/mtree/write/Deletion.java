package io.nigh.index.mtree.write;

import io.nigh.index.mtree.node.Node;
import io.nigh.index.mtree.node.NodeEntry;
import io.nigh.index.mtree.node.StoredDistance;
import io.nigh.storage.Pages;
import java.util.ArrayList;
import java.util.List;

/**
 * Deletion, which the papers leave out. It starts at the object's leaf and works upward. A node that falls below the
 * minimum fill is dissolved, and its entries are inserted again on their own level, so the tree stays balanced.
 */
public final class Deletion {
    private final WritableTree tree;
    private final NodeSplitting splitting;

    public Deletion(WritableTree tree, NodeSplitting splitting) {
        this.tree = tree;
        this.splitting = splitting;
    }

    public void remove(long id, long leaf) {
        Node node = tree.read(leaf);
        node.entries.remove(node.indexOf(id));
        List<Node> dissolved = new ArrayList<>();
        while (!node.isTop() && tree.format.underflows(node.level, node.entries)) {
            dissolved.add(node);
            Node parent = tree.read(node.parent);
            parent.entries.remove(parent.indexOf(node.page));
            tree.free(node);
            node = parent;
        }
        tree.write(node);
        tree.tighten(node);
        for (Node orphans : dissolved.reversed()) {
            for (NodeEntry entry : orphans.entries) {
                InsertionPath path = SingleWayInsertion.choose(tree, entry, orphans.level);
                tree.put(path, entry);
                splitting.write(path.target());
            }
        }
        if (node.isTop() && node.entries.size() < 2) {
            shorten();
        }
    }

    /** Drops a top node that has one child or no object left. */
    private void shorten() {
        Node top = tree.top();
        if (top.entries.isEmpty()) {
            tree.free(top);
            tree.header.top = Pages.NONE;
        } else if (!top.isLeaf() && top.entries.size() == 1) {
            Node child = tree.read(top.entries.getFirst().ref());
            tree.free(top);
            StoredDistance zero = tree.format.signatures(child.level).zero();
            child.entries.replaceAll(entry -> entry.withToParent(zero));
            child.parent = Pages.NONE;
            tree.write(child);
            tree.header.top = child.page;
        }
    }
}
