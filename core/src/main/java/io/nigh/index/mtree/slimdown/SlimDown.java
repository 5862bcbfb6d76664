package io.nigh.index.mtree.slimdown;

import io.nigh.index.mtree.node.MTreeHeader;
import io.nigh.index.mtree.node.Node;
import io.nigh.index.mtree.node.NodeEntry;
import io.nigh.index.mtree.node.SlimDownProgress;
import io.nigh.index.mtree.write.InsertionPath;
import io.nigh.index.mtree.write.NodeSplitting;
import io.nigh.index.mtree.write.PointQuery;
import io.nigh.index.mtree.write.WritableTree;
import io.nigh.util.Meter;
import java.util.Comparator;
import java.util.List;

/**
 * The generalized slim-down algorithm (section 3.1), in steps. Level by level from the leaves up, each entry moves to
 * the node with the nearest routing object among those that entirely contain it, until no entry of the level moves. No
 * move may overflow or underflow a node. The tree is whole after every step.
 *
 * <p>After deletes, each level first goes through {@link Recentring}.
 */
public final class SlimDown {
    /** A step ends with the node at which its distances and page reads come to this many. */
    private static final long STEP_WORK = 250_000;

    /** Far more than a level needs. It lets the slim-down end while inserts keep bringing new entries to move. */
    private static final int MOST_PASSES = 100;

    private static final Comparator<NodeEntry> FARTHEST_FIRST = Comparator.comparingDouble((NodeEntry entry) ->
                    entry.toParent().total() + entry.radius().total())
            .reversed();

    private final WritableTree tree;
    private final Recentring recentring;
    private Vacancies vacancies = new Vacancies();

    /** True if the slim-down was taken over from an earlier round, and has missed the changes made since. */
    private boolean outdated;

    public SlimDown(WritableTree tree, NodeSplitting splitting) {
        this.tree = tree;
        this.recentring = new Recentring(tree, splitting);
    }

    /** Does one step, and returns true if more are needed. */
    public boolean step(boolean first) {
        MTreeHeader header = tree.header;
        SlimDownProgress progress = header.progress;
        if (progress == null) {
            progress = new SlimDownProgress();
            header.progress = progress;
            enter(progress, 0);
        } else if (first) {
            outdated = progress.disturbed;
        }
        if (!tree.isEmpty() && progress.level < tree.top().level) {
            advance(progress);
            return true;
        }
        header.progress = null;
        header.mayCopyDeleted &= progress.disturbed;
        boolean again = outdated;
        outdated = false;
        return again;
    }

    private void advance(SlimDownProgress progress) {
        Meter meter = tree.workspace.meter();
        long end = meter.distances + meter.pagesRead + STEP_WORK;
        while (meter.distances + meter.pagesRead < end) {
            Node node = progress.next(tree.top(), tree::read);
            if (node == null) {
                endPass(progress);
                return;
            }
            progress.changed |= progress.recentring ? recentring.recentre(node) : slim(node);
        }
    }

    private void endPass(SlimDownProgress progress) {
        if (progress.changed && progress.passes < MOST_PASSES) {
            progress.passes++;
            vacancies.nextPass();
        } else if (progress.recentring) {
            progress.recentring = false;
            progress.passes = 0;
        } else {
            enter(progress, progress.level + 1);
        }
        progress.changed = false;
    }

    private void enter(SlimDownProgress progress, int level) {
        progress.level = level;
        progress.passes = 0;
        progress.recentring = tree.header.mayCopyDeleted;
        vacancies = new Vacancies();
    }

    /** Tries to move each entry of a node, and returns true if any moved. The farthest go first, as few may leave. */
    private boolean slim(Node node) {
        boolean moved = false;
        List<NodeEntry> candidates =
                node.entries.stream().sorted(FARTHEST_FIRST).toList();
        for (NodeEntry entry : candidates) {
            if (entry.toParent().total() == 0 || vacancies.isSettled(entry)) {
                continue;
            }
            if (tree.format.canSpare(node, entry)) {
                moved |= move(node, entry);
            } else {
                vacancies.skipped(entry);
            }
        }
        tree.tighten(node);
        return moved;
    }

    private boolean move(Node from, NodeEntry entry) {
        PointQuery query = new PointQuery(tree, entry, from.level, node -> admits(node, from, entry));
        InsertionPath better = query.nearest(entry.toParent().total(), vacancies.search(entry));
        if (better == null) {
            return false;
        }
        Node to = better.target();
        from.entries.remove(from.indexOf(entry.ref()));
        tree.write(from);
        tree.put(better, entry);
        tree.write(to);
        for (Node node = from; !node.isTop(); node = tree.read(node.parent)) {
            vacancies.opened(node.page);
        }
        if (tree.format.fill(to.level, to.entries) == 1) {
            vacancies.filled(to.page);
        }
        return true;
    }

    private boolean admits(Node node, Node from, NodeEntry entry) {
        if (node.page == from.page) {
            return false;
        }
        boolean hasRoom = tree.format.canTake(node, entry);
        if (!hasRoom) {
            vacancies.refused(entry);
        }
        return hasRoom;
    }
}
