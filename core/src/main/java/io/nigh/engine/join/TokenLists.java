package io.nigh.engine.join;

import io.nigh.engine.join.tokens.SignatureScreen;
import io.nigh.util.Bytes;
import io.nigh.util.Meter;
import java.lang.foreign.MemorySegment;

/**
 * Lists of rows in mapped scratch areas. A token's hash picks a bucket, whose list has the rows of all the tokens that
 * fall there, the highest first, each with a signature.
 *
 * @param starts an int for each bucket, which says how many entries lie before its own, and one for the end
 * @param entries each an int and a long
 */
record TokenLists(MemorySegment starts, MemorySegment entries) {
    static final int ENTRY_BYTES = Integer.BYTES + Long.BYTES;

    /** Returns a token's bucket among a number that is a power of two. */
    static int bucket(long hash, int buckets) {
        return (int) hash & (buckets - 1);
    }

    int buckets() {
        return (int) (starts.byteSize() / Integer.BYTES) - 1;
    }

    int start(int bucket) {
        return starts.get(Bytes.INT, (long) bucket * Integer.BYTES);
    }

    int row(int entry) {
        return entries.get(Bytes.INT, (long) entry * ENTRY_BYTES);
    }

    long signature(int entry) {
        return entries.get(Bytes.LONG, (long) entry * ENTRY_BYTES + Integer.BYTES);
    }

    boolean isEmpty() {
        return entries.byteSize() == 0;
    }

    /** Writes the rows above a given one that pass a screen, from a stretch of one list, and returns their count. */
    int sift(int from, int to, int above, SignatureScreen screen, long own, int mostFlips, int[] rows, Meter meter) {
        MemorySegment list = entries;
        int count = 0;
        int entry = from;
        for (; entry < to; entry++) {
            int row = list.get(Bytes.INT, (long) entry * ENTRY_BYTES);
            if (row <= above) {
                break;
            }
            if (screen.passes(own, list.get(Bytes.LONG, (long) entry * ENTRY_BYTES + Integer.BYTES), mostFlips)) {
                rows[count++] = row;
            }
        }
        meter.sketchBounds += entry - from;
        return count;
    }
}
