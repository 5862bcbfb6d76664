package io.nigh.postings;

import java.util.Arrays;

/** Sorts items by unsigned keys, keeping equal ones in their order. It is a radix sort over the bytes that vary. */
final class KeySort {
    private static final int FEW = 40;

    final int[] items;
    final long[] keys;
    private final int[] otherItems;
    private final long[] otherKeys;
    private final int[] starts = new int[256];

    /** Takes the items over. Their keys are for the caller to fill in. */
    KeySort(int[] items) {
        this.items = items;
        this.keys = new long[items.length];
        this.otherItems = new int[items.length];
        this.otherKeys = new long[items.length];
    }

    void sort(int from, int to) {
        if (to - from <= FEW) {
            sortByInsertion(from, to);
            return;
        }
        long varying = 0;
        boolean sorted = true;
        for (int i = from + 1; i < to; i++) {
            varying |= keys[i] ^ keys[i - 1];
            sorted &= Long.compareUnsigned(keys[i - 1], keys[i]) <= 0;
        }
        boolean inOther = false;
        while (varying != 0 && !sorted) {
            int shift = Long.numberOfTrailingZeros(varying);
            varying &= ~(0xFFL << shift);
            if (inOther) {
                spread(otherKeys, otherItems, keys, items, from, to, shift);
            } else {
                spread(keys, items, otherKeys, otherItems, from, to, shift);
            }
            inOther = !inOther;
        }
        if (inOther) {
            System.arraycopy(otherKeys, from, keys, from, to - from);
            System.arraycopy(otherItems, from, items, from, to - from);
        }
    }

    private void spread(long[] fromKeys, int[] fromItems, long[] toKeys, int[] toItems, int from, int to, int shift) {
        Arrays.fill(starts, 0);
        for (int i = from; i < to; i++) {
            starts[(int) (fromKeys[i] >>> shift) & 0xFF]++;
        }
        for (int digit = 0, sum = from; digit < starts.length; digit++) {
            sum += starts[digit];
            starts[digit] = sum - starts[digit];
        }
        for (int i = from; i < to; i++) {
            int at = starts[(int) (fromKeys[i] >>> shift) & 0xFF]++;
            toKeys[at] = fromKeys[i];
            toItems[at] = fromItems[i];
        }
    }

    private void sortByInsertion(int from, int to) {
        for (int i = from + 1; i < to; i++) {
            long key = keys[i];
            int item = items[i];
            int at = i;
            for (; at > from && Long.compareUnsigned(keys[at - 1], key) > 0; at--) {
                keys[at] = keys[at - 1];
                items[at] = items[at - 1];
            }
            keys[at] = key;
            items[at] = item;
        }
    }
}
