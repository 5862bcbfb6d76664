package io.nigh.postings;

import java.util.Arrays;

/** A growing list of numbers. */
final class Longs {
    long[] values = new long[16];
    int size;

    void add(long value) {
        if (size == values.length) {
            values = Arrays.copyOf(values, 2 * size);
        }
        values[size++] = value;
    }

    /** Returns the last number, or 0 if there is none. */
    long last() {
        return size == 0 ? 0 : values[size - 1];
    }
}
