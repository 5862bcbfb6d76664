package io.nigh.records;

import io.nigh.storage.Pages;
import io.nigh.storage.WritablePages;
import io.nigh.util.Meter;
import java.util.ArrayList;
import java.util.List;

/**
 * Merges sorted changes into a tree in one pass. Changed neighbours are poured together and cut into full nodes, and a
 * thin remainder takes in the next node too, so splitting and joining are one operation.
 */
final class TreeMerge {
    private final WritablePages pages;
    private final Meter meter;
    private final Changes changes;
    private final boolean everyPage;

    /** The first change that is not merged yet. */
    private int next;

    TreeMerge(WritablePages pages, Meter meter, Changes changes, boolean everyPage) {
        this.pages = pages;
        this.meter = meter;
        this.changes = changes;
        this.everyPage = everyPage;
    }

    /** Returns the new root. */
    long into(long root) {
        Run old = root == Pages.NONE ? new Run(0) : take(root);
        Run top = new Run(old.level);
        merge(old, Long.MAX_VALUE, top);
        while (top.count > 1 || (top.count == 1 && top.level == 0)) {
            Run parent = new Run(top.level + 1);
            store(top, parent, cuts(top));
            top = parent;
        }
        if (top.count == 0) {
            return Pages.NONE;
        }
        long page = top.numbers[0];
        for (int level = top.level - 1; level > 0 && new Node(pages.map(page)).count() == 1; level--) {
            page = take(page).numbers[0];
        }
        return page;
    }

    /** Adds a node's entries to a run, with the changes to keys below a limit. */
    private void merge(Run node, long limit, Run out) {
        if (node.level == 0) {
            mergeLeaf(node, limit, out);
        } else {
            mergeBranch(node, limit, out);
        }
    }

    private void mergeLeaf(Run leaf, long limit, Run out) {
        int kept = 0;
        for (; hasChangeBelow(limit); next++) {
            long key = changes.keys[next];
            kept = out.addUpTo(key, leaf, kept);
            if (changes.numbers[next] != Tree.ABSENT) {
                out.add(key, changes.numbers[next], changes.bytes[next].length, changes.bytes[next]);
            }
        }
        out.add(leaf, kept, leaf.count);
    }

    private void mergeBranch(Run branch, long limit, Run out) {
        Run poured = new Run(branch.level - 1);
        for (int child = 0; child < branch.count; child++) {
            long childLimit = child + 1 < branch.count ? branch.keys[child + 1] : limit;
            if (everyPage || hasChangeBelow(childLimit) || poured.isThin()) {
                // The last full node stays too, to share its entries with a thin remainder.
                List<Integer> cuts = cuts(poured);
                store(poured, out, cuts.subList(0, Math.max(0, cuts.size() - 2)));
                merge(take(branch.numbers[child]), childLimit, poured);
            } else {
                store(poured, out, evenCuts(poured));
                out.add(branch, child, child + 1);
            }
        }
        // The tree grows at its right edge, where a full node and a thin one waste nothing.
        store(poured, out, limit == Long.MAX_VALUE ? cuts(poured) : evenCuts(poured));
    }

    private boolean hasChangeBelow(long limit) {
        return next < changes.count && changes.keys[next] < limit;
    }

    /** Returns where each node ends if all but the last are full. */
    private static List<Integer> cuts(Run run) {
        List<Integer> cuts = new ArrayList<>();
        for (int end = 0; end < run.count; ) {
            end = run.fit(end);
            cuts.add(end);
        }
        return cuts;
    }

    /** Returns where each node ends if the last two share their entries. */
    private static List<Integer> evenCuts(Run run) {
        List<Integer> cuts = cuts(run);
        int last = cuts.size() - 1;
        if (last > 0) {
            int middle = ((last == 1 ? 0 : cuts.get(last - 2)) + run.count) / 2;
            if (middle < cuts.get(last - 1) && run.fit(middle) == run.count) {
                cuts.set(last - 1, middle);
            }
        }
        return cuts;
    }

    /** Moves the entries up to the last cut out of a run into new pages, and adds those to their parent. */
    private void store(Run run, Run parent, List<Integer> cuts) {
        int from = 0;
        for (int to : cuts) {
            long page = pages.allocate();
            pages.write(page, run.encode(from, to));
            meter.recordPages++;
            parent.add(run.keys[from], page, run.entries(from, to), Node.NO_BYTES);
            from = to;
        }
        if (from > 0) {
            run.keepFrom(from);
        }
    }

    /** Reads a node and frees its page. */
    private Run take(long page) {
        Run run = Run.of(new Node(pages.map(page)));
        meter.recordPages++;
        pages.free(page);
        return run;
    }
}
