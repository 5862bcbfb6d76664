package io.nigh.tokens;

import static io.nigh.tokens.HashParts.PART_BITS;
import static io.nigh.tokens.HashParts.PART_VALUES;

import io.nigh.util.Simd;
import java.util.stream.IntStream;

/**
 * What the steps of a {@link HashSearch} cost, in about nanoseconds, if the bits are random. On other bits the lists are
 * longer than this says, which the search finds out before it reads them.
 */
record HashCosts(int words, int parts, int bytes) {
    /** One random word in 1,300 differs in at most so many bits. Fetching more than those costs more than a sweep. */
    static final int LAST_STEP = 19;

    static final double LOOK_UP = 110;

    /** Looking more closely at a payload that is near enough. */
    static final double CANDIDATE = 15;

    private static final double PAYLOAD = Simd.ENABLED ? 0.3 : 0.7;
    private static final double SCANNED_PAYLOAD = Simd.ENABLED ? 0.2 : 0.6;
    private static final double SWEPT_BYTE = Simd.ENABLED ? 0.04 : 0.15;
    private static final double SWEPT_OBJECT = 0.3;

    /** The payloads of a hash shorter than a word are packed, and are read one at a time. */
    private static final double PACKED_PAYLOAD = 1.3;

    private static final int USUAL_MATCHES = 20;

    /** What a search may spend on an uncertain way, as a share of the sure one, in the hope that its radius shrinks. */
    private static final double STAKE = 0.05;

    /** By the count of parts, how many lists the steps before each one look up. */
    private static final double[][] FLIPS_BELOW_STEP = IntStream.rangeClosed(0, Long.SIZE / PART_BITS)
            .mapToObj(parts -> sumsOfBinomials(PART_BITS, parts))
            .toArray(double[][]::new);

    /** How many words differ from a given one in fewer than each count of bits. */
    private static final double[] WORDS_BELOW_BITS = sumsOfBinomials(Long.SIZE, 1);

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
        double lists = between(FLIPS_BELOW_STEP[parts], firstStep, lastStep);
        return lists * (LOOK_UP + payload() * objects / PART_VALUES);
    }

    /** Returns the cost of reading one payload of a list. */
    double payload() {
        return bytes < Long.BYTES ? PACKED_PAYLOAD : PAYLOAD;
    }

    double scan(long objects) {
        return 4 * LOOK_UP + (bytes < Long.BYTES ? PACKED_PAYLOAD : SCANNED_PAYLOAD) * objects;
    }

    /** Returns the cost of fetching the objects whose word differs in a range of counts of bits. */
    double fetches(int least, int most, long objects) {
        double share = bytes > Long.BYTES ? between(WORDS_BELOW_BITS, least, most) / 0x1p64 : 0;
        return Verifier.FETCH_COST * share * objects;
    }

    /** Returns what postings must beat: a sweep, which has its matches at hand where they must fetch them. */
    double sweep(long objects) {
        double matches = bytes > Long.BYTES ? USUAL_MATCHES * Verifier.FETCH_COST : 0;
        return 40 * LOOK_UP + objects * (SWEPT_OBJECT + SWEPT_BYTE * Math.min(bytes, Long.SIZE)) - matches;
    }

    private static double between(double[] sums, int first, int last) {
        return first > last ? 0 : sums[Math.min(last + 1, sums.length - 1)] - sums[Math.min(first, sums.length - 1)];
    }

    /** Returns the running sums, from 0, of n choose 0, n choose 1 and so on, with each taken so many times. */
    private static double[] sumsOfBinomials(int n, int times) {
        double[] sums = new double[(n + 1) * times + 1];
        double choices = 1;
        for (int i = 0; i + 1 < sums.length; i++) {
            int k = i / times;
            choices = k > 0 && i % times == 0 ? choices * (n - k + 1) / k : choices;
            sums[i + 1] = sums[i] + choices;
        }
        return sums;
    }
}
