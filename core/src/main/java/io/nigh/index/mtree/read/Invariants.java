package io.nigh.index.mtree.read;

import io.nigh.index.mtree.node.ComponentProbe;
import io.nigh.index.mtree.node.Distance;
import io.nigh.index.mtree.node.Node;
import io.nigh.index.mtree.node.NodeEntry;
import io.nigh.index.mtree.node.NodeFormat;
import io.nigh.index.mtree.node.Signatures;
import io.nigh.index.mtree.node.StoredDistance;
import io.nigh.index.mtree.node.StoredTree;
import io.nigh.search.Bounds;
import io.nigh.storage.Pages;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** Verifies a stored tree: its balance, links and fill, and every parent distance, radius and signature in it. */
final class Invariants {
    /** A routing entry above the node being checked, and the page that holds it. */
    private record Ancestor(long page, NodeEntry entry, ComponentProbe probe) {}

    private final StoredTree tree;
    private final NodeFormat format;
    private final Bounds bounds;
    private final Consumer<String> problems;
    private final List<Ancestor> ancestors = new ArrayList<>();
    private long objects;

    Invariants(StoredTree tree, Consumer<String> problems) {
        this.tree = tree;
        this.format = tree.format();
        this.bounds = new Bounds(tree.setup().space().tolerance(), 1);
        this.problems = problems;
    }

    void check() {
        if (!tree.isEmpty()) {
            check(tree.top(), tree.cursor(tree.top()).level);
        }
        if (objects != tree.size()) {
            problems.accept("page " + tree.setup().root() + ": the M-tree counts " + tree.size()
                    + " objects, but its leaves hold " + objects);
        }
    }

    private void check(long page, int level) {
        Node node = tree.node(page);
        // Many entries of a node often break the same invariant, which is worth saying once.
        Set<String> broken = new LinkedHashSet<>();
        if (node.level == level) {
            checkShape(node, broken);
            node.entries.forEach(entry -> checkDistances(node, entry, broken));
        } else {
            broken.add("it is on level " + node.level + ", but belongs on level " + level);
        }
        broken.forEach(problem -> problems.accept("page " + page + ", an M-tree node: " + problem));
        if (node.isLeaf()) {
            objects += node.entries.size();
        } else if (node.level == level) {
            for (NodeEntry entry : node.entries) {
                ancestors.add(new Ancestor(page, entry, tree.probeFrom(entry.object())));
                check(entry.ref(), level - 1);
                ancestors.removeLast();
            }
        }
    }

    private void checkShape(Node node, Set<String> broken) {
        long parent = ancestors.isEmpty() ? Pages.NONE : ancestors.getLast().page;
        if (node.parent != parent) {
            broken.add("it names page " + node.parent + " as its parent, not page " + parent);
        }
        int least = !ancestors.isEmpty() ? format.leastEntries() : node.isLeaf() ? 1 : 2;
        if (node.entries.size() < least) {
            broken.add("it has " + node.entries.size() + " entries, fewer than " + least);
        }
        if (format.overflows(node.level, node.entries)) {
            broken.add("it overflows with " + node.entries.size() + " entries");
        }
        if (node.entries.stream().mapToLong(NodeEntry::ref).distinct().count() < node.entries.size()) {
            broken.add("it holds an entry twice");
        }
    }

    private void checkDistances(Node node, NodeEntry entry, Set<String> broken) {
        boolean right = ancestors.isEmpty()
                ? entry.toParent().total() == 0
                : matches(ancestors.getLast().probe.to(entry.object()), entry.toParent(), node.level);
        if (!right) {
            broken.add("a stored parent distance is wrong");
        }
        for (int i = 0; node.isLeaf() && i < ancestors.size(); i++) {
            Ancestor ancestor = ancestors.get(i);
            if (exceeds(ancestor.probe.to(entry.object()), format.radii().upper(ancestor.entry.radius()))) {
                broken.add("an object lies outside the covering radius that page " + ancestor.page + " stores");
            }
        }
    }

    private boolean matches(Distance measured, StoredDistance stored, int level) {
        Signatures signatures = format.signatures(level);
        double[] lower = new double[measured.components().length];
        for (int j = 0; j < lower.length; j++) {
            lower[j] = signatures.lower(stored.signature(), 0, stored.total(), j);
        }
        return !exceeds(measured, signatures.upper(stored))
                && !exceeds(new Distance(StoredDistance.below(stored.total()), lower), measured);
    }

    /** Returns true if the total or any component is larger than a limit, by more than rounding explains. */
    private boolean exceeds(Distance distance, Distance limit) {
        Distance excess = distance.combine(limit, bounds::difference);
        boolean exceeds = excess.total() > 0;
        for (double component : excess.components()) {
            exceeds |= component > 0;
        }
        return exceeds;
    }
}
