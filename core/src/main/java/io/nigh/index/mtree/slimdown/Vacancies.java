package io.nigh.index.mtree.slimdown;

import io.nigh.index.mtree.node.NodeEntry;
import java.util.BitSet;
import java.util.function.LongPredicate;

/**
 * Spares the later passes of a {@link SlimDown} over one level most of their work, without changing a move.
 *
 * <p>Regions only shrink while a level is slimmed. So an entry that found no nearer node never will, and one that found
 * only full ones need look only at nodes that have lost an entry since. This is kept in memory; without it, every entry
 * looks everywhere.
 */
final class Vacancies {
    /** Bounds each set to 4 MB. Larger ids and pages are not remembered. */
    private static final long MOST = 1 << 25;

    private final BitSet tried = new BitSet();
    private final BitSet waiting = new BitSet();

    /** The nodes that have lost an entry in this pass, and their ancestors. */
    private BitSet opened = new BitSet();

    private BitSet openedLastPass = new BitSet();

    void nextPass() {
        openedLastPass = opened;
        opened = new BitSet();
    }

    /** Returns true if an entry has no nearer node, full or not. */
    boolean isSettled(NodeEntry entry) {
        return has(tried, entry.ref()) && !has(waiting, entry.ref());
    }

    /** Begins an entry's turn, and returns the test for the pages that it has to look at. */
    LongPredicate search(NodeEntry entry) {
        if (has(tried, entry.ref())) {
            return page -> page >= MOST || has(opened, page) || has(openedLastPass, page);
        }
        put(tried, entry.ref(), true);
        return _ -> true;
    }

    /** Notes that an entry found a nearer node full. */
    void refused(NodeEntry entry) {
        put(waiting, entry.ref(), true);
    }

    /** Notes that an entry has missed its turn, and with it the vacancies of this pass. */
    void skipped(NodeEntry entry) {
        put(tried, entry.ref(), false);
        put(waiting, entry.ref(), false);
    }

    void opened(long page) {
        put(opened, page, true);
    }

    void filled(long page) {
        put(opened, page, false);
        put(openedLastPass, page, false);
    }

    private static boolean has(BitSet set, long number) {
        return number < MOST && set.get((int) number);
    }

    private static void put(BitSet set, long number, boolean value) {
        if (number < MOST) {
            set.set((int) number, value);
        }
    }
}
