package io.nigh.engine.join.tokens;

import io.nigh.metric.space.EditSpace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Tokens for edit distances. A text is cut into m segments, of which t edits leave at least m − t untouched, so it is
 * listed under what remains when any t are left out. With m = t + 1 that is the method of Li, Deng, Wang and Feng in
 * "Pass-Join: A Partition-based Method for Similarity Joins", and with a segment for each letter it is all deletions.
 *
 * <p>Edits shift what follows them. Count the edits of each segment less one, and sum from the left: the sum ends at
 * t − m and falls by at most 1 at a step. The segments at which it first reaches −1, −2, … are untouched, and a gap of c
 * segments between them has exactly c edits. So a left text need only try gaps that are up to c longer or shorter.
 */
final class Segments implements Scheme {
    private static final long BASE = 0x9E3779B97F4A7C15L;

    /**
     * One token to make.
     *
     * @param runs for each run of kept segments: the first, the one after the last, and how far the run has moved
     */
    @SuppressWarnings("ArrayRecordComponent")
    private record Cut(long choice, int[] runs) {}

    private final int edits;
    private final int segments;
    private final boolean swaps;
    private final boolean relative;
    private final List<Cut> listed = new ArrayList<>();

    /** The tokens to look up, by t + how much longer the left text is. */
    private final List<List<Cut>> sought = new ArrayList<>();

    /**
     * Makes a scheme.
     *
     * @param swaps whether swapping two neighbours is one edit
     * @param relative whether e edits are a distance of 2e ÷ (|a| + |b| + e)
     */
    Segments(int edits, int segments, boolean swaps, boolean relative) {
        this.edits = edits;
        this.segments = segments;
        this.swaps = swaps;
        this.relative = relative;
        for (int longer = -edits; longer <= edits; longer++) {
            sought.add(new ArrayList<>());
        }
        enumerate(0, edits, 0, 0, new int[0], true);
    }

    /** Chooses a gap, which only at either end may be empty, and the run that follows it. */
    private void enumerate(int from, int toLeaveOut, int shift, long choice, int[] runs, boolean unmoved) {
        int toKeep = segments - from - toLeaveOut;
        for (int gap = toKeep == 0 ? toLeaveOut : from == 0 ? 0 : 1; gap <= toLeaveOut; gap++) {
            for (int moved = shift - gap; moved <= shift + gap; moved++) {
                if (toKeep == 0) {
                    sought.get(edits + moved).add(new Cut(choice, runs));
                    if (unmoved && moved == 0) {
                        listed.add(new Cut(choice, runs));
                    }
                }
                for (int start = from + gap, end = start + 1; end <= start + toKeep; end++) {
                    int[] more = Arrays.copyOf(runs, runs.length + 3);
                    more[runs.length] = start;
                    more[runs.length + 1] = end;
                    more[runs.length + 2] = moved;
                    long chosen = TokenBatch.mix(choice + ((long) start << 32 | end));
                    enumerate(end, toLeaveOut - gap, moved, chosen, more, unmoved && moved == 0);
                }
            }
        }
    }

    @Override
    public void list(byte[] value, TokenBatch out) {
        int[] text = EditSpace.key(value);
        add(listed, text.length, text.length, prefixHashes(text, out), out);
    }

    @Override
    public double seek(byte[] value, TokenBatch out) {
        int[] text = EditSpace.key(value);
        long[] hashes = prefixHashes(text, out);
        for (int longer = -edits; longer <= Math.min(edits, text.length); longer++) {
            add(sought.get(edits + longer), text.length - longer, text.length, hashes, out);
        }
        // Since |b| ≤ |a| + e, the relative distance is at least e ÷ (|a| + e).
        return relative ? (edits + 1.0) / (text.length + edits + 1.0) : edits + 1;
    }

    /** Returns the polynomial hash of the first i letters at 2i, and the i-th power of its base at 2i + 1. */
    private long[] prefixHashes(int[] text, TokenBatch out) {
        long[] hashes = out.work(2 * (text.length + 1) + segments + 1);
        hashes[0] = 0;
        hashes[1] = 1;
        for (int i = 0; i < text.length; i++) {
            hashes[2 * i + 2] = (hashes[2 * i] + text[i] + 1) * BASE;
            hashes[2 * i + 3] = hashes[2 * i + 1] * BASE;
        }
        return hashes;
    }

    /** Makes the tokens of a listed text of some length, from the letters of the text at hand. */
    private void add(List<Cut> cuts, int listedLength, int length, long[] hashes, TokenBatch out) {
        int borders = 2 * (length + 1);
        for (int segment = 0; segment <= segments; segment++) {
            hashes[borders + segment] = (long) listedLength * segment / segments;
        }
        for (Cut cut : cuts) {
            long token = cut.choice + listedLength;
            boolean fits = true;
            for (int run = 0; run < cut.runs.length && fits; run += 3) {
                int start = (int) hashes[borders + cut.runs[run]];
                int end = (int) hashes[borders + cut.runs[run + 1]];
                // A swap across a border counts as an edit of the later segment, and the earlier loses a letter.
                end -= swaps && start < end && end < listedLength ? 1 : 0;
                start += cut.runs[run + 2];
                end += cut.runs[run + 2];
                fits = start >= 0 && end <= length;
                if (fits) {
                    token = TokenBatch.mix(token) + hashes[2 * end] - hashes[2 * start] * hashes[2 * (end - start) + 1];
                }
            }
            if (fits) {
                out.add(token);
            }
        }
    }

    @Override
    public String toString() {
        return edits + " edits in " + segments + " segments";
    }
}
