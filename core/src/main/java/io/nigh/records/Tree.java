package io.nigh.records;

import io.nigh.error.NighException;
import io.nigh.storage.Pages;
import io.nigh.util.Meter;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** A B+ tree from keys to a number and some bytes each. Keys and numbers are not negative. */
sealed class Tree permits BufferedTree {
    /** The number of a key that is not there. */
    static final long ABSENT = -1;

    record Entry(long key, long number, byte[] bytes) {}

    /**
     * Where a tree is.
     *
     * @param overlay the page of its {@link Overlay}, if it has one
     * @param isRanked whether it is read in order and by rank. Only removals of stored entries then wait in the overlay
     */
    record Roots(long root, long overlay, boolean isRanked) {}

    final boolean isRanked;
    private final Pages pages;

    /** Only a {@link BufferedTree} changes these two. */
    long root;

    long overlay;

    Tree(Pages pages, Roots roots) {
        this.pages = pages;
        this.root = roots.root;
        this.overlay = roots.overlay;
        this.isRanked = roots.isRanked;
    }

    /** Returns the root of a tree whose leaves and overlay have every change between them. */
    long settledRoot() {
        return root;
    }

    long number(long key, Meter meter) {
        Overlay waiting = overlay(meter);
        int index = waiting == null ? -1 : waiting.indexOf(key);
        return waiting != null && index >= 0 ? waiting.number(index) : stored(key, meter);
    }

    /** Returns the number that the leaves have for a key. */
    final long stored(long key, Meter meter) {
        if (root == Pages.NONE) {
            return ABSENT;
        }
        Node leaf = node(leafFor(key, meter));
        int index = leaf.floor(Node.KEYS, key);
        return index >= 0 && leaf.key(index) == key ? leaf.number(index) : ABSENT;
    }

    @Nullable
    Entry get(long key, Meter meter) {
        Overlay waiting = overlay(meter);
        int change = waiting == null ? -1 : waiting.indexOf(key);
        if (waiting != null && change >= 0) {
            return waiting.number(change) == ABSENT ? null : waiting.entry(change);
        }
        if (root == Pages.NONE) {
            return null;
        }
        Node leaf = node(leafFor(key, meter));
        int index = leaf.floor(Node.KEYS, key);
        return index >= 0 && leaf.key(index) == key ? new Entry(key, leaf.number(index), leaf.bytes(index)) : null;
    }

    /** Returns the entry of a ranked tree that has so many before it. */
    Entry select(long rank, Meter meter) {
        settledRoot();
        Overlay removed = overlay(meter);
        if (removed == null) {
            return selectStored(rank, meter);
        }
        // The least number of skipped entries that makes up for all the removed ones up to there.
        int least = 0;
        for (int most = removed.node().count(); least < most; ) {
            int skipped = (least + most) >>> 1;
            if (removed.countUpTo(selectStored(rank + skipped, meter).key) <= skipped) {
                most = skipped;
            } else {
                least = skipped + 1;
            }
        }
        return selectStored(rank + least, meter);
    }

    private Entry selectStored(long rank, Meter meter) {
        long rest = rank;
        Node node = node(root);
        for (meter.recordPages++; node.level() > 0; meter.recordPages++) {
            int child = node.floor(Node.ENDS, rest) + 1;
            rest -= node.start(child);
            node = node(node.number(child));
        }
        int index = (int) rest;
        return new Entry(node.key(index), node.number(index), node.bytes(index));
    }

    /** Returns a ranked tree's entries from a key on, as far as one leaf has them. It is empty only if there are none. */
    Run from(long key, Meter meter) {
        if (settledRoot() == Pages.NONE) {
            return new Run(0);
        }
        Overlay removed = overlay(meter);
        for (long first = key; ; ) {
            Run leaf = from(root, first, meter);
            Run left = removed == null ? leaf : removed.hideIn(leaf);
            if (left.count > 0 || leaf.count == 0) {
                return left;
            }
            first = leaf.keys[leaf.count - 1] + 1;
        }
    }

    private Run from(long page, long key, Meter meter) {
        meter.recordPages++;
        Node node = node(page);
        if (node.level() == 0) {
            Run leaf = Run.of(node);
            leaf.keepFrom(leaf.ceiling(key, 0));
            return leaf;
        }
        int child = Math.max(0, node.floor(Node.KEYS, key));
        Run found = from(node.number(child), key, meter);
        return found.count > 0 || child + 1 == node.count() ? found : from(node.number(child + 1), key, meter);
    }

    /** Names every page. It reads only the branches. */
    void forEachPage(LongConsumer action) {
        if (settledRoot() != Pages.NONE) {
            forEachPage(root, node(root).level(), action);
        }
        if (overlay != Pages.NONE) {
            action.accept(overlay);
        }
    }

    private void forEachPage(long page, int level, LongConsumer action) {
        action.accept(page);
        if (level > 0) {
            Run branch = Run.of(node(page));
            for (int i = 0; i < branch.count; i++) {
                forEachPage(branch.numbers[i], level - 1, action);
            }
        }
    }

    /**
     * Visits every entry, those of a ranked tree in order. It steps over pages that are damaged or out of order, and
     * returns the count.
     */
    long walk(Consumer<Entry> action, Consumer<String> problems) {
        if (settledRoot() == Pages.NONE) {
            return 0;
        }
        Overlay waiting = soundOverlay(problems);
        long[] visited = {0};
        Consumer<Entry> counted = action.andThen(_ -> visited[0]++);
        Consumer<Entry> unlessChanged = entry -> {
            if (waiting == null || waiting.indexOf(entry.key) < 0) {
                counted.accept(entry);
            }
        };
        walk(root, null, 0, Long.MAX_VALUE, unlessChanged, problems);
        if (waiting != null) {
            waiting.puts().mapToObj(waiting::entry).forEach(counted);
        }
        return visited[0];
    }

    private @Nullable Overlay soundOverlay(Consumer<String> problems) {
        try {
            Overlay waiting = overlay(new Meter());
            if (waiting != null && !isInOrder(Run.of(waiting.node()), Long.MAX_VALUE)) {
                problems.accept("record page " + overlay + " is out of order");
            }
            return waiting;
        } catch (NighException damage) {
            problems.accept(damage.getMessage() + " (it has recent changes to the records)");
            return null;
        }
    }

    private void walk(
            long page, @Nullable Run parent, int slot, long limit, Consumer<Entry> action, Consumer<String> problems) {
        Run node;
        try {
            node = Run.of(node(page));
        } catch (NighException damage) {
            String lost = parent == null ? "all" : String.valueOf(parent.sizes[slot]);
            problems.accept(damage.getMessage() + " (it leads to " + lost + " records)");
            return;
        }
        if (!isInOrder(node, limit) || (parent != null && !agrees(parent, slot, node))) {
            problems.accept("record page " + page + " does not fit its place in the tree");
            return;
        }
        for (int i = 0; i < node.count; i++) {
            if (node.level == 0) {
                action.accept(new Entry(node.keys[i], node.numbers[i], node.bytes[i]));
            } else {
                long next = i + 1 < node.count ? node.keys[i + 1] : limit;
                walk(node.numbers[i], node, i, next, action, problems);
            }
        }
    }

    private static boolean isInOrder(Run node, long limit) {
        for (int i = 1; i < node.count; i++) {
            if (node.keys[i - 1] >= node.keys[i]) {
                return false;
            }
        }
        return node.count > 0 && node.keys[node.count - 1] < limit;
    }

    private static boolean agrees(Run parent, int slot, Run child) {
        return child.level == parent.level - 1
                && child.keys[0] == parent.keys[slot]
                && child.entries(0, child.count) == parent.sizes[slot];
    }

    private long leafFor(long key, Meter meter) {
        long page = root;
        int level;
        do {
            Node node = node(page);
            level = node.level();
            if (level > 0) {
                page = node.number(Math.max(0, node.floor(Node.KEYS, key)));
                meter.recordPages++;
            }
        } while (level > 1);
        meter.recordPages++;
        return page;
    }

    private @Nullable Overlay overlay(Meter meter) {
        if (overlay == Pages.NONE) {
            return null;
        }
        meter.recordPages++;
        return new Overlay(node(overlay));
    }

    private Node node(long page) {
        return new Node(pages.map(page));
    }
}
