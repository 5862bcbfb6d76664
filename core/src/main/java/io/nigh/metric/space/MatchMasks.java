package io.nigh.metric.space;

import java.util.Arrays;

/**
 * For each letter, the rows of a query that hold it, as one bit for each row in blocks of 64: the table Peq of Myers.
 *
 * <p>A full table takes letters × blocks words, which for a long text in a large alphabet is gigabytes. There only the
 * letters that occur at least once per block, on average, have a line in it, and those are at most 64. Each other one
 * keeps a list of its rows, from which its line is made when it is asked for. So memory follows the query's length.
 */
final class MatchMasks {
    static final int ASCII = 128;

    /** A full table is used up to this size. A query of one block always has one. */
    private static final int FULL_TABLE_WORDS = 1 << 11;

    private static final int LISTED = -1;
    private static final int[] NONE = {};

    /** Lines of one word for each block. In a full table, that of an ASCII letter has the letter's own number. */
    final long[] words;

    private final int blocks;

    /** The query's code points beyond ASCII, in order. Symbols are ASCII, then these, then one for all the rest. */
    private final int[] others;

    /** Where each symbol's line starts, or {@link #LISTED}. Empty for a full table. */
    private final int[] lines;

    /** The rows of symbol s ascend from {@code listed[starts[s]]} to just before {@code listed[starts[s + 1]]}. */
    private final int[] starts;

    private final int[] listed;

    /** The part of {@link #listed} that is now set in the spare line, which is the first. */
    private int spareFrom;

    private int spareTo;

    MatchMasks(int[] query, int blocks) {
        this.blocks = blocks;
        this.others = beyondAscii(query);
        int symbols = ASCII + others.length + 1;
        if ((long) symbols * blocks <= FULL_TABLE_WORDS) {
            lines = NONE;
            starts = NONE;
            listed = NONE;
            words = new long[symbols * blocks];
            for (int row = 0; row < query.length; row++) {
                set(symbol(query[row]) * blocks, row);
            }
            return;
        }
        int[] counts = new int[symbols];
        for (int point : query) {
            counts[symbol(point)]++;
        }
        lines = new int[symbols];
        starts = new int[symbols + 1];
        int size = blocks;
        for (int symbol = 0; symbol < symbols; symbol++) {
            boolean rare = counts[symbol] < blocks;
            lines[symbol] = rare ? LISTED : size;
            size += rare ? 0 : blocks;
            starts[symbol + 1] = starts[symbol] + (rare ? counts[symbol] : 0);
        }
        words = new long[size];
        listed = new int[starts[symbols]];
        for (int row = 0; row < query.length; row++) {
            int symbol = symbol(query[row]);
            if (lines[symbol] == LISTED) {
                listed[starts[symbol + 1] - counts[symbol]--] = row;
            } else {
                set(lines[symbol], row);
            }
        }
    }

    /** Returns a letter's rows in a query of one block. */
    long word(int point) {
        return words[symbol(point)];
    }

    /** Returns where a letter's line starts in {@link #words}. It holds for these blocks, and until the next call. */
    int line(int point, int firstBlock, int lastBlock) {
        int symbol = symbol(point);
        if (lines.length == 0) {
            return symbol * blocks;
        }
        if (lines[symbol] != LISTED) {
            return lines[symbol];
        }
        for (int at = spareFrom; at < spareTo; at++) {
            words[listed[at] / Long.SIZE] = 0;
        }
        int end = starts[symbol + 1];
        int found = Arrays.binarySearch(listed, starts[symbol], end, firstBlock * Long.SIZE);
        spareFrom = found < 0 ? -found - 1 : found;
        for (spareTo = spareFrom; spareTo < end && listed[spareTo] / Long.SIZE <= lastBlock; spareTo++) {
            set(0, listed[spareTo]);
        }
        return 0;
    }

    private void set(int line, int row) {
        words[line + row / Long.SIZE] |= 1L << row;
    }

    private int symbol(int point) {
        if (point < ASCII) {
            return point;
        }
        int rank = Arrays.binarySearch(others, point);
        return ASCII + (rank < 0 ? others.length : rank);
    }

    private static int[] beyondAscii(int[] query) {
        int count = 0;
        for (int point : query) {
            count += point >= ASCII ? 1 : 0;
        }
        if (count == 0) {
            return NONE;
        }
        int[] sorted = query.clone();
        Arrays.sort(sorted);
        int distinct = 0;
        for (int at = sorted.length - count; at < sorted.length; at++) {
            if (distinct == 0 || sorted[at] != sorted[distinct - 1]) {
                sorted[distinct++] = sorted[at];
            }
        }
        return Arrays.copyOf(sorted, distinct);
    }
}
