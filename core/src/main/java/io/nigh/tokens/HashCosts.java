package io.nigh.tokens;

import static io.nigh.tokens.HashParts.PART_BITS;
import static io.nigh.tokens.HashParts.PART_VALUES;

import io.nigh.util.Simd;

/**
 * What the steps of a {@link HashSearch} cost, in about nanoseconds, if the bits are random. On other bits the lists are
 * longer than this says, which the search finds out before it reads them.
 */
record HashCosts(int words, int parts, int bytes) {
    /** Reading one payload of a list. */
    static final double PAYLOAD = Simd.ENABLED ? 0.3 : 0.7;

    /** One random word in 1,300 differs in at most so many bits. Fetching more than those costs more than a sweep. */
    static final int LAST_STEP = 19;

    static final double LOOK_UP = 90;

    /** Looking more closely at a payload that is near enough. */
    static final double CANDIDATE = 15;

    private static final double SCANNED_PAYLOAD = Simd.ENABLED ? 0.2 : 0.6;
    private static final double SWEPT_BYTE = Simd.ENABLED ? 0.03 : 0.15;
    private static final double SWEPT_OBJECT = 0.15;

    /** What a search may spend on an uncertain way, as a share of the sure one, in the hope that its radius shrinks. */
    private static final double STAKE = 0.08;

    private static final double[] PART_CHOICES = binomials(PART_BITS);
    private static final double[] WORD_CHOICES = binomials(Long.SIZE);

    /** Returns true if a way is worth its next step: it can finish for less than the other, or has cost little so far. */
    static boolean isWorthIt(double spent, double next, double toFinish, double otherWay, boolean mayShrink) {
        return (toFinish <= otherWay && spent + next <= 2 * otherWay)
                || (mayShrink && spent + next <= STAKE * otherWay);
    }

    /** Returns the last step that a word needs for a radius, or -1 for none. */
    int lastStep(int word, double radius) {
        return Math.floorDiv((int) Math.min(radius, words * (Long.SIZE + 1)) - word, words);
    }

    /** Returns the cost of looking up some steps of one word in a segment. */
    double lookUps(int firstStep, int lastStep, long objects) {
        double lists = 0;
        for (int step = firstStep; step <= lastStep && step / parts <= PART_BITS; step++) {
            lists += PART_CHOICES[step / parts];
        }
        return lists * (LOOK_UP + PAYLOAD * objects / PART_VALUES);
    }

    double scan(long objects) {
        return 4 * LOOK_UP + SCANNED_PAYLOAD * objects;
    }

    /** Returns the cost of fetching the objects whose word differs in a range of counts of bits. */
    double fetches(int least, int most, long objects) {
        double share = 0;
        for (int bits = least; bits <= Math.min(most, Long.SIZE) && bytes > Long.BYTES; bits++) {
            share += WORD_CHOICES[bits] / 0x1p64;
        }
        return Verifier.FETCH_COST * share * objects;
    }

    double sweep(long objects) {
        return 40 * LOOK_UP + objects * (SWEPT_OBJECT + SWEPT_BYTE * Math.min(bytes, Long.SIZE));
    }

    private static double[] binomials(int n) {
        double[] row = new double[n + 1];
        row[0] = 1;
        for (int k = 1; k <= n; k++) {
            row[k] = row[k - 1] * (n - k + 1) / k;
        }
        return row;
    }
}
