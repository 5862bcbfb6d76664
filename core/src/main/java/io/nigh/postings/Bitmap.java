package io.nigh.postings;

import io.nigh.util.ByteWriter;
import io.nigh.util.Bytes;
import io.nigh.util.Simd;
import java.lang.foreign.MemorySegment;

/**
 * The ids that a list has in one {@linkplain PostingCursor#WINDOW window}, where they are dense: the id of its first bit, the
 * number of its words, the words, and a {@link PackedColumn} with a payload for each bit, set or not.
 *
 * @param first a multiple of 64
 * @param at where the words start
 */
record Bitmap(MemorySegment page, long first, int words, int at, PackedColumn payloads) {
    private static final int HEADER = Long.BYTES + Integer.BYTES;

    /** Fewer ids than this never pay for the headers. */
    private static final int LEAST_IDS = 32;

    static Bitmap read(MemorySegment page, int at) {
        int words = page.get(Bytes.INT, (long) at + Long.BYTES);
        return new Bitmap(
                page,
                page.get(Bytes.LONG, at),
                words,
                at + HEADER,
                PackedColumn.read(page, at + HEADER + words * Long.BYTES));
    }

    long word(int index) {
        return page.get(Bytes.LONG, at + (long) index * Long.BYTES);
    }

    /** Returns the first set bit from one on, or -1. */
    int nextBit(int from) {
        for (int index = from >>> 6; index < words; index++) {
            long word = word(index) & (index == from >>> 6 ? -1L << from : -1L);
            if (word != 0) {
                return index * Long.SIZE + Long.numberOfTrailingZeros(word);
            }
        }
        return -1;
    }

    /** Copies the payloads, which must fit an int. */
    void readPayloads(int[] into, int from) {
        int count = words * Long.SIZE;
        if (!Simd.ENABLED || !SimdPayloads.widen(payloads, count, into, from)) {
            for (int bit = 0; bit < count; bit++) {
                into[from + bit] = (int) payloads.get(bit);
            }
        }
    }

    /** Returns true if some ids are better off in a bitmap. It is quicker to read, so it may be a little larger. */
    static boolean suits(Longs ids, Longs payloads) {
        if (ids.size < LEAST_IDS) {
            return false;
        }
        long bits = 0;
        for (int i = 0; i < payloads.size; i++) {
            bits |= payloads.values[i];
        }
        long span = ids.last() - ids.values[0] + 1;
        return span / Byte.SIZE + span * PackedColumn.width(bits)
                <= (long) ids.size * (Integer.BYTES + PackedColumn.width(bits));
    }

    static void write(Longs ids, Longs payloads, ByteWriter out) {
        long first = ids.values[0] & -Long.SIZE;
        long[] words = new long[(int) (ids.last() - first) / Long.SIZE + 1];
        long anyPayload = 0;
        for (int i = 0; i < ids.size; i++) {
            int bit = (int) (ids.values[i] - first);
            words[bit >>> 6] |= 1L << bit;
            anyPayload |= payloads.values[i];
        }
        out.putLong(first).putInt(words.length);
        for (long word : words) {
            out.putLong(word);
        }
        Longs byBit = new Longs();
        if (anyPayload != 0) {
            byBit.size = words.length * Long.SIZE;
            byBit.values = new long[byBit.size];
            for (int i = 0; i < ids.size; i++) {
                byBit.values[(int) (ids.values[i] - first)] = payloads.values[i];
            }
        }
        PackedColumn.write(byBit, 0, 0, out);
    }
}
