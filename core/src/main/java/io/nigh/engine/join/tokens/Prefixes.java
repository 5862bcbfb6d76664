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
        Arrays.sort(order, 0, hashes.length);
        double reach = Math.min(1, radius + SLACK);
        double longPrefix = reach * members.totalWeight();
        double shortPrefix = longPrefix / (2 - reach);
        double passed = 0;
        double before = 0;
        for (int i = 0; i < hashes.length; i++) {
            // Members of one rank may stand in another order in another set, so they all count as the first of them.
            before = i > 0 && (order[i] ^ order[i - 1]) >>> PLACE_BITS == 0 ? before : passed;
            if (before > longPrefix) {
                break;
            }
            int place = (int) order[i] & ((1 << PLACE_BITS) - 1);
            long inShort = Integer.toUnsignedLong(hashes[place]) << 1;
            boolean isShort = before <= shortPrefix;
            out.add(isShort || seeking ? inShort : inShort + 1);
            if (isShort && seeking) {
                out.add(inShort + 1);
            }
            passed += members.weight(place);
        }
    }

    @Override
    public String toString() {
        return "prefixes for " + radius;
    }
}
