package io.nigh.index.sieve;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** Brings equal objects together in a cluster, so that a search measures only the first of them. */
final class Repeats {
    private static final Comparator<Member> BY_OBJECT =
            Comparator.comparing(Member::object, Arrays::compare).thenComparingLong(Member::id);

    private Repeats() {}

    /**
     * Reorders members so that equal objects follow one another, by rising id. Returns for each member the id of the
     * first that equals it, which is its own for most.
     */
    static long[] gather(List<Member> members) {
        boolean mayRepeat = mayRepeat(members);
        if (mayRepeat) {
            members.sort(BY_OBJECT);
        }
        long[] originals = new long[members.size()];
        for (int i = 0; i < originals.length; i++) {
            boolean repeats = mayRepeat
                    && i > 0
                    && Arrays.equals(members.get(i - 1).object(), members.get(i).object());
            originals[i] = repeats ? originals[i - 1] : members.get(i).id();
        }
        return originals;
    }

    private static boolean mayRepeat(List<Member> members) {
        int[] seen = new int[4 * Integer.highestOneBit(members.size() + 1)];
        int mask = seen.length - 1;
        for (Member member : members) {
            int hash = (Arrays.hashCode(member.object()) * 0x9E3779B9) | 1;
            int at = hash >>> Integer.numberOfLeadingZeros(mask);
            for (; seen[at] != 0; at = (at + 1) & mask) {
                if (seen[at] == hash) {
                    return true;
                }
            }
            seen[at] = hash;
        }
        return false;
    }
}
