package io.nigh.index.mtree.read;

import io.nigh.index.mtree.node.Distance;
import io.nigh.index.mtree.node.NodeCursor;
import io.nigh.index.mtree.node.StoredTree;
import io.nigh.search.Region;
import io.nigh.search.Search;
import io.nigh.util.Meter;
import org.jspecify.annotations.Nullable;

/**
 * A subtree as a search sees it. A visit is one call of the M³-tree paper's listings 1 and 2.
 *
 * @param isInnerBall false for a leaf, and for the top node, which has no ball
 * @param toCentre the query's distance to the subtree's routing object; null for the top node, which has none
 */
record NodeRegion(
        StoredTree tree,
        Filtering filtering,
        long page,
        boolean isInnerBall,
        @Nullable Distance toCentre) implements Region {
    @Override
    public void visit(Search search) {
        Meter meter = search.meter();
        long before = meter.pagesRead;
        NodeCursor entry = new NodeCursor(tree.setup().read(tree.pages(), page, meter), tree.format());
        if (entry.level > 0) {
            meter.innerPagesRead += meter.pagesRead - before;
        }
        while (entry.next()) {
            double bound = toCentre == null ? 0 : filtering.parentFiltering(toCentre, entry);
            if (search.excludes(bound)) {
                continue;
            }
            if (entry.level == 0) {
                search.consider(entry.ref, entry.data, entry.objectAt, entry.objectLength);
            } else {
                Distance distance = filtering.measure(entry);
                search.offer(
                        new NodeRegion(tree, filtering, entry.ref, entry.level > 1, distance),
                        Math.max(bound, filtering.basicFiltering(distance, entry)),
                        distance.total());
            }
        }
    }
}
