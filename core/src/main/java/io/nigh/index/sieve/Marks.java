package io.nigh.index.sieve;

import io.nigh.storage.Pages;
import io.nigh.storage.WritablePages;
import io.nigh.util.ByteReader;
import io.nigh.util.ByteWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.LongConsumer;

/**
 * Which members of each cluster are deleted, a bit for each. A delete thus leaves the cluster's page alone, and the
 * member goes when the cluster is next written.
 *
 * <p>They are stored as a log, so that scattered deletes write one page and not one each. An entry is a slot, a number
 * of words and the words, and replaces any earlier entry for that slot.
 */
final class Marks {
    private static final long[] NONE = {};
    private static final int PAGE_BYTES = 4096;

    /** The log is written anew once it has this many entries more than twice those that count. */
    private static final int SLACK = 64;

    private final List<Long> pages = new ArrayList<>();

    /** The slots whose words differ from the log's. No copy shares those words. */
    private final BitSet changed = new BitSet();

    private long[][] bySlot = new long[0][];
    private byte[] lastPage = new byte[0];
    private int markedSlots;
    private long entries;

    static boolean has(long[] words, int member) {
        return member >>> 6 < words.length && (words[member >>> 6] & (1L << member)) != 0;
    }

    /** Returns a cluster's marks, for {@link #has}. */
    long[] of(int slot) {
        return slot < bySlot.length ? bySlot[slot] : NONE;
    }

    int count(int slot) {
        int count = 0;
        for (long word : of(slot)) {
            count += Long.bitCount(word);
        }
        return count;
    }

    boolean isEmpty() {
        return markedSlots == 0;
    }

    void mark(int slot, int member) {
        long[] words = of(slot);
        if (!changed.get(slot) || member >>> 6 >= words.length) {
            words = Arrays.copyOf(words, Math.max(words.length, (member >>> 6) + 1));
            put(slot, words);
            changed.set(slot);
        }
        words[member >>> 6] |= 1L << member;
    }

    void clear(int slot) {
        if (of(slot).length > 0) {
            put(slot, NONE);
            changed.set(slot);
        }
    }

    /** Logs what changed, and lists the log's pages in the root. */
    void save(WritablePages store, ByteWriter root) {
        if (isEmpty() || entries + changed.cardinality() > 2L * markedSlots + SLACK) {
            pages.forEach(store::free);
            pages.clear();
            lastPage = new byte[0];
            entries = 0;
            for (int slot = 0; slot < bySlot.length; slot++) {
                changed.set(slot, bySlot[slot].length > 0);
            }
        }
        if (!changed.isEmpty()) {
            append(store);
        }
        root.putVarLong(pages.size());
        pages.forEach(root::putVarLong);
    }

    private void append(WritablePages store) {
        if (pages.isEmpty()) {
            pages.add(store.allocate());
        }
        ByteWriter out = new ByteWriter().putRaw(lastPage, 0, lastPage.length);
        for (int slot = changed.nextSetBit(0); slot >= 0; slot = changed.nextSetBit(slot + 1)) {
            long[] words = bySlot[slot];
            int bytes = ByteWriter.varLongBytes(slot) + ByteWriter.varLongBytes(words.length) + words.length * 8;
            if (out.size() > 0 && out.size() + bytes > PAGE_BYTES) {
                store.write(pages.getLast(), out.toArray());
                pages.add(store.allocate());
                out = new ByteWriter();
            }
            out.putVarLong(slot).putVarLong(words.length);
            Arrays.stream(words).forEach(out::putLong);
            entries++;
        }
        lastPage = out.toArray();
        store.write(pages.getLast(), lastPage);
        changed.clear();
    }

    static Marks load(Pages store, ByteReader root) {
        Marks marks = new Marks();
        for (int left = root.getVarInt(); left > 0; left--) {
            marks.pages.add(root.getVarLong());
            marks.lastPage = store.read(marks.pages.getLast());
            for (ByteReader in = new ByteReader(marks.lastPage); in.hasMore(); marks.entries++) {
                int slot = in.getVarInt();
                long[] words = new long[in.getVarInt()];
                Arrays.setAll(words, _ -> in.getLong());
                marks.put(slot, words);
            }
        }
        return marks;
    }

    /** Returns a copy, for readers, of marks that were just saved. */
    Marks copy() {
        Marks copy = new Marks();
        copy.pages.addAll(pages);
        copy.bySlot = isEmpty() ? copy.bySlot : bySlot.clone();
        copy.markedSlots = markedSlots;
        return copy;
    }

    void forEachPage(LongConsumer action) {
        pages.forEach(action::accept);
    }

    private void put(int slot, long[] words) {
        int known = bySlot.length;
        if (slot >= known) {
            bySlot = Arrays.copyOf(bySlot, Math.max(slot + 1, known + known / 2));
            Arrays.fill(bySlot, known, bySlot.length, NONE);
        }
        markedSlots += Integer.signum(words.length) - Integer.signum(bySlot[slot].length);
        bySlot[slot] = words;
    }
}
