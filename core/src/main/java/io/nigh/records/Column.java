package io.nigh.records;

import io.nigh.util.Bytes;

/**
 * Works out the narrowest form of some numbers: number i is {@code base + i * step + rest}, where the step is 0 or 1
 * and every rest takes the same few bytes. Equal numbers and running numbers take none at all.
 */
record Column(long min, long max, long steppedMin, long steppedMax, int count) {
    /** The base, then a byte with the step and the width. */
    static final int HEADER = Long.BYTES + 1;

    static final int STEP_SHIFT = 4;
    static final Column EMPTY = new Column(Long.MAX_VALUE, Long.MIN_VALUE, Long.MAX_VALUE, Long.MIN_VALUE, 0);

    /** Returns the form of these numbers and so many more, from an array in which the first of all has some index. */
    Column with(long[] numbers, int first, int more) {
        long least = min;
        long most = max;
        long steppedLeast = steppedMin;
        long steppedMost = steppedMax;
        for (int i = count; i < count + more; i++) {
            long number = numbers[first + i];
            least = Math.min(least, number);
            most = Math.max(most, number);
            steppedLeast = Math.min(steppedLeast, number - i);
            steppedMost = Math.max(steppedMost, number - i);
        }
        return new Column(least, most, steppedLeast, steppedMost, count + more);
    }

    /** Returns the form of one or more numbers of which each is above the one before, so that the ends alone decide. */
    static Column ofRising(long[] numbers, int first, int count) {
        long last = numbers[first + count - 1];
        return new Column(numbers[first], last, numbers[first], last - (count - 1), count);
    }

    int width() {
        return (Long.SIZE + 7 - Long.numberOfLeadingZeros(Math.min(max - min, steppedMax - steppedMin))) / Byte.SIZE;
    }

    /** Writes the header and the rests, and returns where they end. Seven bytes after that must be spare. */
    int write(long[] numbers, int from, byte[] page, int headerAt, int restsAt) {
        int step = steppedMax - steppedMin < max - min ? 1 : 0;
        long base = step == 1 ? steppedMin : min;
        int width = width();
        Bytes.putLong(page, headerAt, base);
        page[headerAt + Long.BYTES] = (byte) (step << STEP_SHIFT | width);
        for (int i = 0; i < count && width > 0; i++) {
            Bytes.putLong(page, restsAt + i * width, numbers[from + i] - base - (long) i * step);
        }
        return restsAt + count * width;
    }
}
