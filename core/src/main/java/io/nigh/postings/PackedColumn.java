package io.nigh.postings;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import io.nigh.util.ByteWriter;
import io.nigh.util.Bytes;
import java.lang.foreign.MemorySegment;

/**
 * Numbers in a page, read in place. Number i is {@code base + i × step + rest}, and each rest takes {@code width} bytes,
 * so numbers that rise evenly take none. A rest is read as a whole long, so a page ends with {@link #PADDING}.
 *
 * @param at where the rests start
 */
record PackedColumn(MemorySegment page, int at, long base, int step, int width, long mask) {
    static final int PADDING = Long.BYTES;

    private static final int HEADER = Long.BYTES + Integer.BYTES + 1;

    static PackedColumn read(MemorySegment page, int at) {
        int width = page.get(JAVA_BYTE, at + HEADER - 1L);
        long base = page.get(Bytes.LONG, at);
        return new PackedColumn(
                page, at + HEADER, base, page.get(Bytes.INT, (long) at + Long.BYTES), width, mask(width));
    }

    long get(int index) {
        long even = base + (long) index * step;
        return width == 0 ? even : even + (page.get(Bytes.LONG, at + (long) index * width) & mask);
    }

    /** Returns the number before an index, or 0 for the first: where an entry starts, in a column of ends. */
    int start(int index) {
        return index == 0 ? 0 : (int) get(index - 1);
    }

    /** Returns where a column of so many numbers ends. */
    int end(int count) {
        return at + count * width;
    }

    /** Returns the first index in a range of ascending numbers whose number is at least some value, or its end. */
    int ceiling(long value, int from, int to) {
        int low = from;
        for (int span = to - from; span > 0; span >>>= 1) {
            low += get(low + (span >>> 1)) < value ? span - (span >>> 1) : 0;
        }
        return low;
    }

    /** Writes numbers that never fall. Their rests then never fall either. */
    static void writeAscending(Longs numbers, ByteWriter out) {
        long step = numbers.size < 2 ? 0 : Integer.MAX_VALUE;
        for (int i = 1; i < numbers.size; i++) {
            step = Math.clamp(numbers.values[i] - numbers.values[i - 1], 0, step);
        }
        write(numbers, numbers.size == 0 ? 0 : numbers.values[0], (int) step, out);
    }

    /** Writes numbers of which none is below a base, as unsigned numbers go. */
    static void write(Longs numbers, long base, int step, ByteWriter out) {
        long bits = 0;
        for (int i = 0; i < numbers.size; i++) {
            bits |= numbers.values[i] - base - (long) i * step;
        }
        int width = width(bits);
        byte[] rests = new byte[numbers.size * width + PADDING];
        for (int i = 0; i < numbers.size && width > 0; i++) {
            Bytes.putLong(rests, i * width, numbers.values[i] - base - (long) i * step);
        }
        out.putLong(base).putInt(step).putByte(width).putRaw(rests, 0, numbers.size * width);
    }

    /** Returns how many bytes an unsigned number needs. */
    static int width(long bits) {
        return (Long.SIZE + 7 - Long.numberOfLeadingZeros(bits)) / Byte.SIZE;
    }

    private static long mask(int width) {
        return width == 0 ? 0 : -1L >>> (Long.SIZE - width * Byte.SIZE);
    }
}
