package io.nigh.tokens;

import io.nigh.postings.PostingCursor;
import io.nigh.util.Simd;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReferenceArray;

/**
 * For each object in one {@linkplain PostingCursor#WINDOW window} of ids, the weight that it shares with a query. A window's
 * counts stay in the processor's cache, and the heap does not grow with the database.
 */
final class WindowCounts implements AutoCloseable {
    /** The objects of a window are looked at in groups of so many: those of one word of a bitmap. */
    static final int GROUP = 64;

    /** Making one costs as much as a quick search, so a few are kept. */
    private static final AtomicReferenceArray<WindowCounts> SPARE = new AtomicReferenceArray<>(16);

    /** All 0 between windows. */
    final int[] counts = new int[PostingCursor.WINDOW];

    /** Each object's size, once {@link #countAll} has run. */
    final int[] sizes = new int[PostingCursor.WINDOW];

    /** The greatest similarity in each group, once {@link #countAll} has run. */
    final float[] best = new float[PostingCursor.WINDOW / GROUP];

    /** A bit for each count that {@link #countFew} has raised. */
    final long[] raised = new long[PostingCursor.WINDOW / Long.SIZE];

    private final int[] offsets = new int[PostingCursor.WINDOW];
    private final BitmapSum bitmaps = new BitmapSum();

    /** False while the counts may not all be 0, as when a search was stopped by an exception. */
    private boolean clean = true;

    static WindowCounts borrow() {
        WindowCounts spare = SPARE.getAndSet(slot(), null);
        return spare != null ? spare : new WindowCounts();
    }

    @Override
    public void close() {
        if (clean) {
            SPARE.set(slot(), this);
        }
    }

    private static int slot() {
        return (int) (Thread.currentThread().threadId() % SPARE.length());
    }

    /** Counts the first lists for the objects of a prefix of them. The caller then visits the counts that were raised. */
    long countFew(MemberLists lists, int prefix, int counted, long window) {
        clean = false;
        long postings = 0;
        for (int list = 0; list < counted; list++) {
            int weight = lists.weights[list];
            int count = lists.cursors[list].readOffsets(window, offsets);
            for (int i = 0; i < count && list < prefix; i++) {
                counts[offsets[i]] += weight;
                raised[offsets[i] >>> 6] |= 1L << offsets[i];
            }
            for (int i = 0; i < count && list >= prefix; i++) {
                counts[offsets[i]] += weight * (int) (raised[offsets[i] >>> 6] >>> offsets[i] & 1);
            }
            postings += count;
        }
        return postings;
    }

    /** Returns a count that was raised, and sets it back to 0. */
    int take(int offset) {
        int count = counts[offset];
        counts[offset] = 0;
        return count;
    }

    /** Ends {@link #countFew}, once each count that it raised has been taken. */
    void endFew() {
        Arrays.fill(raised, 0);
        clean = true;
    }

    /** Counts all lists in the first groups of a window, and rates the groups. Returns about how many bytes it read. */
    long countAll(MemberLists lists, long window, int groups, float ownSize) {
        clean = false;
        long bytes = (long) groups * GROUP;
        for (int list = 0; list < lists.count(); list++) {
            PostingCursor cursor = lists.cursors[list];
            int weight = lists.weights[list];
            if (cursor.readBits(window, bitmaps.next())) {
                bytes += groups * GROUP / Byte.SIZE;
                if (bitmaps.take(weight)) {
                    bitmaps.addTo(counts, groups);
                }
            } else {
                int count = cursor.readOffsets(window, offsets);
                for (int i = 0; i < count; i++) {
                    counts[offsets[i]] += weight;
                }
                bytes += 3L * count;
            }
        }
        bitmaps.addTo(counts, groups);
        lists.sizes.readPayloads(window, sizes);
        rate(groups, ownSize);
        return bytes;
    }

    /** Ends {@link #countAll}. */
    void endAll(int groups) {
        Arrays.fill(counts, 0, groups * GROUP, 0);
        clean = true;
    }

    /** Returns w(A ∩ B) ÷ w(A ∪ B), rounded exactly as {@link #best} is. */
    float similarity(int offset, float ownSize) {
        float shared = (float) counts[offset];
        return shared / ((float) sizes[offset] + ownSize - shared);
    }

    private void rate(int groups, float ownSize) {
        if (Simd.ENABLED) {
            SimdTokens.bestOfGroups(counts, sizes, groups * GROUP, ownSize, best);
            return;
        }
        for (int group = 0; group < groups; group++) {
            int most = 0;
            for (int offset = group * GROUP; offset < (group + 1) * GROUP; offset++) {
                most = Math.max(most, Float.floatToRawIntBits(similarity(offset, ownSize)));
            }
            best[group] = Float.intBitsToFloat(most);
        }
    }
}
