package io.nigh.index.mtree.read;

import io.nigh.index.mtree.node.ComponentProbe;
import io.nigh.index.mtree.node.Node;
import io.nigh.index.mtree.node.NodeCursor;
import io.nigh.index.mtree.node.StoredTree;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The fat-factor (section 2.2), with the other figures of the tree's shape that its pass yields.
 *
 * <p>It is (I − h × n) ÷ (n × (m − h)), where n point queries, one for each ground object, visit I nodes of a tree with
 * height h and m nodes. At 0 each query follows one path, and at 1 each reads the whole tree. A large tree is judged by
 * an evenly spaced sample of its objects.
 */
final class FatFactor {
    private static final int MOST_QUERIES = 1000;

    private final StoredTree tree;
    private final long stride;
    private int height;
    private long nodes;
    private double fill;
    private long objects;
    private long queries;
    private long visits;

    private FatFactor(StoredTree tree) {
        this.tree = tree;
        this.stride = Math.ceilDiv(tree.size(), MOST_QUERIES);
    }

    static Map<String, Double> survey(StoredTree tree) {
        FatFactor survey = new FatFactor(tree);
        tree.forEachNode((page, _) -> survey.add(tree.node(page)));
        return survey.figures();
    }

    private void add(Node node) {
        height = Math.max(height, node.level + 1);
        nodes++;
        fill += tree.format().fill(node.level, node.entries);
        for (int i = 0; node.isLeaf() && i < node.entries.size(); i++) {
            if (objects++ % stride == 0) {
                queries++;
                visits += visits(tree.probeFrom(node.entries.get(i).object()), tree.top(), height - 1);
            }
        }
    }

    /** Returns how many nodes of a subtree a point query visits. */
    private long visits(ComponentProbe query, long page, int level) {
        long count = 1;
        if (level > 0) {
            for (NodeCursor entry = tree.cursor(page); entry.next(); ) {
                if (query.to(entry.data, entry.objectAt, entry.objectLength).total() <= entry.radius) {
                    count += visits(query, entry.ref, level - 1);
                }
            }
        }
        return count;
    }

    private Map<String, Double> figures() {
        Map<String, Double> figures = new LinkedHashMap<>();
        figures.put("height", (double) height);
        figures.put("nodes", (double) nodes);
        figures.put("nodeUtilization", nodes == 0 ? 0 : fill / nodes);
        figures.put("fatFactor", nodes == height ? 0 : ((double) visits / queries - height) / (nodes - height));
        return figures;
    }
}
