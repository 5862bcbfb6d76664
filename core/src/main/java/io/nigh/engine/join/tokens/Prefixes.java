package io.nigh.engine.join.tokens;

import io.nigh.metric.space.SetSpace;
import io.nigh.metric.space.SetSpace.Members;
import java.util.Arrays;

/**
 * Tokens for Jaccard's distance: a set's rarest members, as in Bayardo, Ma and Srikant, "Scaling Up All Pairs Similarity
 * Search". Let A and B be within r &lt; 1, and take the rarest member that they share. All that A has before it is in
 * A ∖ B, which weighs at most r × w(A); and at most r ÷ (2 − r) × w(A) if B is no lighter than A.
 *
 * <p>So that member is in the long prefix of both sets and in the short prefix of one. The two kinds are listed apart,
 * and the members beyond the short prefixes, whose lists are the longest, never meet.
 */
record Prefixes(SetSpace sets, Rarity rarity, double radius) implements Scheme {
    /** More than a computed distance can stray from the true one. */
    private static final double SLACK = 1e-8;

    private static final int PLACE_BITS = Long.SIZE - 1 - Rarity.BITS;

    /** In a set of up to so many, seeking each member of the prefix is quicker than sorting all. */
    private static final int FEW = 32;

    private static final long EMPTY_SET = -1;

    @Override
    public void list(byte[] value, TokenBatch out) {
        add(value, false, out);
    }

    @Override
    public double seek(byte[] value, TokenBatch out) {
        add(value, true, out);
        return radius < 1 - SLACK ? radius + SLACK / 2 : 1 - SLACK / 2;
    }

    private void add(byte[] value, boolean seeking, TokenBatch out) {
        Members members = sets.members(value);
        int[] hashes = members.hashes();
        if (hashes.length == 0) {
            out.add(EMPTY_SET);
        }
        long[] order = out.work(hashes.length);
        for (int place = 0; place < hashes.length; place++) {
            order[place] = rarity.rank(hashes[place]) << PLACE_BITS | place;
        }
        boolean isSorted = hashes.length > FEW;
        if (isSorted) {
            Arrays.sort(order, 0, hashes.length);
        }
        double reach = Math.min(1, radius + SLACK);
        double longPrefix = reach * members.totalWeight();
        double shortPrefix = longPrefix / (2 - reach);
        double passed = 0;
        double before = 0;
        long member = -1;
        for (int i = 0; i < hashes.length; i++) {
            long last = member;
            member = isSorted ? order[i] : leastAbove(last, order, hashes.length);
            // Members of one rank may stand in another order in another set, so they all count as the first of them.
            before = (member ^ last) >>> PLACE_BITS == 0 ? before : passed;
            if (before > longPrefix) {
                break;
            }
            int place = (int) member & ((1 << PLACE_BITS) - 1);
            long inShort = Integer.toUnsignedLong(hashes[place]) << 1;
            boolean isShort = before <= shortPrefix;
            out.add(isShort || seeking ? inShort : inShort + 1);
            if (isShort && seeking) {
                out.add(inShort + 1);
            }
            passed += members.weight(place);
        }
    }

    /** Among numbers that are not negative. Those up to the given one wrap around to the top, so there is no branch. */
    private static long leastAbove(long last, long[] numbers, int count) {
        long least = Long.MAX_VALUE;
        for (int i = 0; i < count; i++) {
            long gap = ((numbers[i] - last - 1) & Long.MAX_VALUE) - least;
            least += gap & (gap >> 63);
        }
        return last + 1 + least;
    }

    @Override
    public String toString() {
        return "prefixes for " + radius;
    }
}
