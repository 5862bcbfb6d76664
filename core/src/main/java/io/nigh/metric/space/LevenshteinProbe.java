package io.nigh.metric.space;

import io.nigh.util.Pacer;
import java.util.Arrays;

/**
 * Edit distance by the algorithm of Myers, "A Fast Bit-Vector Algorithm for Approximate String Matching Based on Dynamic
 * Programming". A column of the table is held as two sets of bits: the rows where it rises, and those where it falls.
 *
 * <p>The score is kept along the diagonal that ends in the table's last cell. No diagonal ever falls, so the work stops
 * as soon as the score passes the limit.
 */
final class LevenshteinProbe implements Probe {
    /** Texts of many blocks are first tried within this many edits, so that near copies cost little. */
    private static final int FIRST_BAND = 256;

    private static final int[] NONE = {};

    private final int rows;
    private final int blocks;

    private final MatchMasks masks;
    private final long[] matches;
    private final Pacer pacer = new Pacer();
    private int[] points = NONE;

    LevenshteinProbe(int[] query) {
        rows = query.length;
        blocks = Math.max(1, Math.ceilDiv(rows, Long.SIZE));
        masks = new MatchMasks(query, blocks);
        matches = masks.words;
    }

    @Override
    public double distance(byte[] data, int offset, int length, double limit) {
        int columns = EncodedText.keyLength(data, offset, length);
        int gap = Math.abs(rows - columns);
        if (gap > limit || rows == 0) {
            return gap;
        }
        int most = (int) limit;
        if (blocks == 1) {
            if (EncodedText.isPlain(data, offset, length)) {
                return ascii(data, offset, columns, most);
            }
            if (EncodedText.keyBytes(data, offset) == columns) {
                return ascii(data, EncodedText.keyStart(data, offset, length), columns, most);
            }
        }
        return distance(read(data, offset, length), columns, most);
    }

    /** Returns a text's code points, in an array that is used again and may be longer. */
    int[] read(byte[] data, int offset, int length) {
        if (points.length < length) {
            points = new int[Math.max(length, 2 * points.length)];
        }
        EncodedText.readKey(data, offset, length, points);
        return points;
    }

    /** Returns the distance if it is at most {@code most}, and otherwise a number above that. */
    int distance(int[] text, int columns, int most) {
        int gap = Math.abs(rows - columns);
        int widest = Math.min(most, Math.max(rows, columns));
        if (gap > most || rows == 0) {
            return gap;
        }
        if (blocks == 1) {
            return oneBlock(text, columns, most);
        }
        for (int band = Math.max(FIRST_BAND, gap); band < widest / 8; band *= 8) {
            int score = banded(text, columns, band);
            if (score <= band) {
                return score;
            }
        }
        return banded(text, columns, widest);
    }

    /** Returns the length of the longest common subsequence, or more than that if the query fills several blocks. */
    int commonAtMost(int[] text, int columns) {
        if (blocks > 1) {
            return Math.min(rows, columns);
        }
        long unmatched = -1;
        for (int j = 0; j < columns; j++) {
            long gained = unmatched & masks.word(text[j]);
            unmatched = (unmatched + gained) | (unmatched - gained);
        }
        return Long.bitCount(~unmatched);
    }

    private int ascii(byte[] data, int start, int columns, int most) {
        long rises = -1;
        long falls = 0;
        int score = Math.abs(rows - columns);
        for (int j = 0, row = rows - columns; j < columns; j++, row++) {
            long match = matches[data[start + j] & 0x7F];
            long level = (((match & rises) + rises) ^ rises) | match | falls;
            score += (int) (~level >>> row) & (~row >>> 31);
            if (score > most) {
                break;
            }
            long up = ((falls | ~(level | rises)) << 1) | 1;
            rises = ((rises & level) << 1) | ~(level | up);
            falls = up & level;
        }
        return score;
    }

    private int oneBlock(int[] text, int columns, int most) {
        long rises = -1;
        long falls = 0;
        int score = Math.abs(rows - columns);
        for (int j = 0, row = rows - columns; j < columns && score <= most; j++, row++) {
            long match = masks.word(text[j]);
            long level = (((match & rises) + rises) ^ rises) | match | falls;
            score += (int) (~level >>> row) & (~row >>> 31);
            long up = ((falls | ~(level | rises)) << 1) | 1;
            rises = ((rises & level) << 1) | ~(level | up);
            falls = up & level;
        }
        return score;
    }

    /**
     * Computes only the blocks within {@code most} rows of the main diagonal, which no cheaper path leaves. Cells outside
     * are taken to rise by one at each step, which can only overstate them.
     */
    private int banded(int[] text, int columns, int most) {
        long[] rises = new long[blocks];
        long[] falls = new long[blocks];
        Arrays.fill(rises, -1);
        int score = Math.abs(rows - columns);
        for (int j = 0, row = rows - columns; j < columns && score <= most; j++, row++) {
            int first = Math.max(0, j - most) / Long.SIZE;
            int last = Math.min(blocks - 1, (j + most) / Long.SIZE);
            int base = masks.line(text[j], first, last);
            pacer.spend(last - first + 1L);
            long carryUp = 1;
            long carryDown = 0;
            for (int block = first; block <= last; block++) {
                long match = matches[base + block] | carryDown;
                long rise = rises[block];
                long level = (((match & rise) + rise) ^ rise) | match | falls[block];
                if (block == row >> 6) {
                    score += (int) (~level >>> row) & 1;
                }
                long up = falls[block] | ~(level | rise);
                long down = rise & level;
                long shiftedUp = (up << 1) | carryUp;
                rises[block] = (down << 1) | carryDown | ~(level | shiftedUp);
                falls[block] = shiftedUp & level;
                carryUp = up >>> 63;
                carryDown = down >>> 63;
            }
        }
        return score;
    }
}
