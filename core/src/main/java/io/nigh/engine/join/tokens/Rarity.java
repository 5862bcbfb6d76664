package io.nigh.engine.join.tokens;

import io.nigh.metric.space.SetSpace;
import io.nigh.metric.space.SetSpace.Members;
import java.util.List;

/** An order of the members of sets, the rarest first. Any order would be right, so a sample and hashed counts do. */
final class Rarity {
    /** A rank has so many bits. */
    static final int BITS = 35;

    private static final int COUNT_BITS = 15;

    private final short[] counts;
    private final double meanWeight;

    Rarity(SetSpace sets, List<byte[]> sample) {
        this.counts = new short[Math.clamp(Long.highestOneBit(16L * sample.size()), 1 << 10, 1 << 18)];
        double weight = 0;
        long seen = 0;
        for (byte[] value : sample) {
            if (value.length > 0) {
                Members members = sets.members(value);
                weight += members.totalWeight();
                seen += members.hashes().length;
                for (int hash : members.hashes()) {
                    int slot = (int) TokenBatch.mix(hash) & (counts.length - 1);
                    counts[slot] = (short) Math.min(counts[slot] + 1, Short.MAX_VALUE);
                }
            }
        }
        this.meanWeight = seen == 0 ? 1 : weight / seen;
    }

    /** Returns a member's rank, which depends on its hash alone. Two members may have the same. */
    long rank(int hash) {
        long mixed = TokenBatch.mix(hash);
        return (long) counts[(int) mixed & (counts.length - 1)] << (BITS - COUNT_BITS) | mixed >>> -(BITS - COUNT_BITS);
    }

    double meanWeight() {
        return meanWeight;
    }
}
