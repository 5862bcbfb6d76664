package io.nigh.records;

import io.nigh.storage.Pages;
import io.nigh.storage.WritablePages;
import io.nigh.util.Meter;
import org.jspecify.annotations.Nullable;

/**
 * A tree that gathers changes, in the heap and from commit to commit in its {@link Overlay}, and merges them in sorted
 * batches, so that a page is rewritten once for many.
 */
final class BufferedTree extends Tree {
    private static final int MOST_WAITING = 8192;

    /** A full overlay gives up one change in so many, which bounds what one commit rewrites. */
    private static final int SHARE_MERGED = 4;

    private final WritablePages pages;
    private final Meter writes;
    private final long bufferBytes;
    private Changes changes = new Changes();

    BufferedTree(WritablePages pages, Roots roots, Meter writes, long bufferBytes) {
        super(pages, roots);
        this.pages = pages;
        this.writes = writes;
        this.bufferBytes = bufferBytes;
    }

    @Override
    long number(long key, Meter meter) {
        int index = changes.indexOf(key);
        return index < 0 ? super.number(key, meter) : changes.numbers[index];
    }

    @Override
    @Nullable
    Entry get(long key, Meter meter) {
        int index = changes.indexOf(key);
        if (index < 0) {
            return super.get(key, meter);
        }
        return changes.numbers[index] == ABSENT ? null : new Entry(key, changes.numbers[index], changes.bytes[index]);
    }

    void put(long key, long number, byte[] bytes) {
        changes.put(key, number, bytes);
        if (changes.heapBytes() >= bufferBytes) {
            settle();
        }
    }

    void remove(long key) {
        put(key, ABSENT, Node.NO_BYTES);
    }

    @Override
    long settledRoot() {
        if (changes.count > 0) {
            settle();
        }
        return root;
    }

    /** Writes every page anew, full, and leaves no overlay. */
    void repack() {
        merge(withOverlay(), true);
    }

    /** Stores the changes in the heap: a few in the overlay, and many in the leaves together with the overlay's. */
    private void settle() {
        int limit = overlayLimit();
        if (changes.count > limit) {
            merge(withOverlay(), false);
            return;
        }
        changes.sort();
        Run waiting = takeOverlay();
        Run staying = new Run(0);
        Changes due = new Changes();
        int kept = 0;
        for (int i = 0; i < changes.count; i++) {
            long key = changes.keys[i];
            kept = staying.addUpTo(key, waiting, kept);
            if (!isRanked || (changes.numbers[i] == ABSENT && stored(key, writes) != ABSENT)) {
                staying.add(key, changes.numbers[i] + 1, changes.bytes[i].length, changes.bytes[i]);
            } else {
                due.put(key, changes.numbers[i], changes.bytes[i]);
            }
        }
        staying.add(waiting, kept, waiting.count);
        if (staying.count > limit) {
            staying = withoutDensest(staying, Math.max(staying.count - limit, limit / SHARE_MERGED), due);
        }
        if (staying.count > 0) {
            overlay = pages.allocate();
            pages.write(overlay, staying.encode(0, staying.count));
            writes.recordPages++;
        }
        due.sort();
        merge(due, false);
    }

    /**
     * Returns how many changes may wait. Each commit rewrites them all, and the more there are, the more a leaf takes at
     * once; the sum of the two costs is least at a multiple of the square root of the entries.
     */
    private int overlayLimit() {
        if (root == Pages.NONE) {
            return 0;
        }
        Node top = new Node(pages.map(root));
        long entries = top.level() == 0 ? 0 : top.start(top.count());
        return (int) Math.min(MOST_WAITING, Math.min(entries / 16.0, 8 * Math.sqrt((double) entries)));
    }

    /** Makes so many neighbouring changes due, where they lie closest together, and returns the others. */
    private static Run withoutDensest(Run waiting, int count, Changes due) {
        long[] keys = waiting.keys;
        int first = 0;
        for (int i = 1; i + count <= waiting.count; i++) {
            first = keys[i + count - 1] - keys[i] < keys[first + count - 1] - keys[first] ? i : first;
        }
        makeDue(waiting, first, first + count, due);
        Run others = new Run(0);
        others.add(waiting, 0, first);
        others.add(waiting, first + count, waiting.count);
        return others;
    }

    private static void makeDue(Run waiting, int from, int to, Changes due) {
        for (int i = from; i < to; i++) {
            due.put(waiting.keys[i], waiting.numbers[i] - 1, waiting.bytes[i]);
        }
    }

    /** Returns the sorted changes of the heap and of the overlay, which it frees. */
    private Changes withOverlay() {
        Run waiting = takeOverlay();
        for (int i = 0; i < waiting.count; i++) {
            if (changes.indexOf(waiting.keys[i]) < 0) {
                makeDue(waiting, i, i + 1, changes);
            }
        }
        changes.sort();
        return changes;
    }

    private Run takeOverlay() {
        if (overlay == Pages.NONE) {
            return new Run(0);
        }
        Run waiting = Run.of(new Node(pages.map(overlay)));
        writes.recordPages++;
        pages.free(overlay);
        overlay = Pages.NONE;
        return waiting;
    }

    private void merge(Changes due, boolean everyPage) {
        if (due.count > 0 || everyPage) {
            root = new TreeMerge(pages, writes, due, everyPage).into(root);
        }
        changes = new Changes();
    }
}
