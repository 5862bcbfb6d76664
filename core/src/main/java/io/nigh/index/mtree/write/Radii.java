package io.nigh.index.mtree.write;

import io.nigh.index.mtree.node.Distance;
import io.nigh.index.mtree.node.Node;
import io.nigh.index.mtree.node.NodeEntry;
import io.nigh.index.mtree.node.NodeFormat;
import io.nigh.index.mtree.node.Signatures;
import io.nigh.index.mtree.node.StoredDistance;
import io.nigh.metric.space.Tolerance;

/**
 * The arithmetic of covering radii, by component as lemmas 5 and 6 of the M³-tree have it. Signatures are fractions of
 * the total, so each change encodes all of them again.
 */
public final class Radii {
    private final NodeFormat format;
    private final double stretch;
    private final double slack;

    Radii(NodeFormat format, Tolerance tolerance) {
        this.format = format;
        // A sum of two computed distances has to cover a third, and is itself rounded.
        this.stretch = tolerance.equals(Tolerance.EXACT) ? 1 : 1 + 3 * tolerance.relative() + 4 * Math.ulp(1.0);
        this.slack = 3 * tolerance.absolute();
    }

    /** Returns how far an entry's ground objects can lie from a centre: d(x,P) ≤ d(O,P) + r(O). */
    public double reach(double toCentre, int level, NodeEntry entry) {
        return level == 0 ? toCentre : sum(toCentre, entry.radius().total());
    }

    /** Returns the same by component. */
    public Distance reach(Distance toCentre, int level, NodeEntry entry) {
        return level == 0 ? toCentre : toCentre.combine(format.radii().upper(entry.radius()), this::sum);
    }

    /** Returns the radius that also covers something with a given reach. */
    StoredDistance enlarged(StoredDistance radius, Distance reach) {
        return format.radii().encode(format.radii().upper(radius).max(reach));
    }

    /** Returns a node's radius, cut down to what its entries' stored distances prove. */
    StoredDistance tightened(StoredDistance radius, Node node) {
        Signatures signatures = format.signatures(node.level);
        Distance cover = signatures.upper(signatures.zero());
        for (NodeEntry entry : node.entries) {
            cover = cover.max(reach(signatures.upper(entry.toParent()), node.level, entry));
        }
        return format.radii().encode(format.radii().upper(radius).min(cover));
    }

    private double sum(double distance, double radius) {
        return (distance + radius) * stretch + slack;
    }
}
