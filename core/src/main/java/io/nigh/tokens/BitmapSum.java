package io.nigh.tokens;

import io.nigh.postings.PostingCursor;
import io.nigh.util.Simd;

/**
 * Adds weighted bitmaps of one window into counts. Spreading a bitmap over the counts is the slow part, so three of one
 * weight are first made into two, their sum and their carry, as in a carry-save adder: twenty leave about six.
 */
final class BitmapSum {
    static final int WORDS = PostingCursor.WINDOW / Long.SIZE;

    private static final int MOST = 32;

    private final long[][] bitmaps = new long[MOST][WORDS];
    private final int[] weights = new int[MOST];
    private int count;

    /** Returns the array into which the next bitmap is to be read. */
    long[] next() {
        return bitmaps[count];
    }

    /** Takes the bitmap that was read, and returns true if there is no room for another before {@link #addTo}. */
    boolean take(int weight) {
        for (int carried = weight; ; carried *= 2) {
            int first = find(carried, 0);
            int second = find(carried, first + 1);
            if (second >= count) {
                weights[count++] = carried;
                return count == MOST;
            }
            add(bitmaps[first], bitmaps[second], bitmaps[count]);
            // The second is used up: the last but one takes its place, and the carry that one's.
            swap(second, count - 1);
            weights[second] = weights[count - 1];
            swap(count - 1, count);
            count--;
        }
    }

    /** Adds what was taken to the counts of the first words, and starts again. */
    void addTo(int[] counts, int words) {
        if (Simd.ENABLED && SimdTokens.hasMasks() && count > 0) {
            SimdTokens.addBitmaps(bitmaps, weights, count, counts, words * Long.SIZE);
            count = 0;
        }
        for (; count > 0; count--) {
            for (int word = 0; word < words; word++) {
                for (long bits = bitmaps[count - 1][word]; bits != 0; bits &= bits - 1) {
                    counts[word * Long.SIZE + Long.numberOfTrailingZeros(bits)] += weights[count - 1];
                }
            }
        }
    }

    /** Leaves the sum in the first and the carry in the third. */
    private static void add(long[] first, long[] second, long[] third) {
        for (int word = 0; word < WORDS; word++) {
            long either = first[word] ^ second[word];
            long carry = (first[word] & second[word]) | (either & third[word]);
            first[word] = either ^ third[word];
            third[word] = carry;
        }
    }

    private int find(int weight, int from) {
        int index = from;
        while (index < count && weights[index] != weight) {
            index++;
        }
        return index;
    }

    private void swap(int one, int other) {
        long[] bitmap = bitmaps[one];
        bitmaps[one] = bitmaps[other];
        bitmaps[other] = bitmap;
    }
}
