package io.nigh.metric.space;

import io.nigh.util.ByteReader;
import io.nigh.util.ByteWriter;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The frozen weight of each gram, by its hash: a whole number from 1 to 255, so that sums are exact. The commonest grams
 * are listed, and all others share one weight. A metric's name spells the table out, which is how a database keeps it.
 */
final class GramWeights {
    /** Every gram weighs the same. */
    static final GramWeights EQUAL = new GramWeights(1, new int[0], new byte[0]);

    /** Keeps the spelling, which each commit writes, under 45 kB. */
    private static final int MOST_LISTED = 8192;

    /** Steps of the weight for each unit of ln(1 + texts ÷ texts with the gram). */
    private static final int STEPS = 16;

    private final int unlisted;
    private final String spelling;

    /** An open-addressed table. A slot with the weight 0 is empty. */
    private final int[] slotHashes;

    private final byte[] slotWeights;

    /** Takes hashes that rise as unsigned numbers. */
    private GramWeights(int unlisted, int[] hashes, byte[] weights) {
        this.unlisted = unlisted;
        this.slotHashes = new int[4 * Integer.highestOneBit(hashes.length + 1)];
        this.slotWeights = new byte[slotHashes.length];
        ByteWriter out = new ByteWriter().putByte(unlisted).putVarLong(hashes.length);
        for (int i = 0; i < hashes.length; i++) {
            int slot = slot(hashes[i]);
            slotHashes[slot] = hashes[i];
            slotWeights[slot] = weights[i];
            out.putVarLong(Integer.toUnsignedLong(hashes[i] - (i == 0 ? 0 : hashes[i - 1])))
                    .putByte(weights[i]);
        }
        this.spelling = Base64.getUrlEncoder().withoutPadding().encodeToString(out.toArray());
    }

    /** Counts how many texts have each gram. */
    static final class Counter {
        private final Map<Integer, int[]> counts = new HashMap<>();
        private long texts;

        void add(int[] hashes) {
            texts++;
            for (int hash : hashes) {
                counts.computeIfAbsent(hash, _ -> new int[1])[0]++;
            }
        }

        GramWeights freeze() {
            int[] sorted = counts.values().stream()
                    .mapToInt(count -> count[0])
                    .sorted()
                    .toArray();
            int rare = sorted.length > MOST_LISTED ? sorted[sorted.length - 1 - MOST_LISTED] : 1;
            List<Integer> listed = counts.keySet().stream()
                    .filter(hash -> count(hash) > rare)
                    .sorted(Integer::compareUnsigned)
                    .toList();
            byte[] weights = new byte[listed.size()];
            for (int i = 0; i < weights.length; i++) {
                weights[i] = (byte) weight(count(listed.get(i)));
            }
            return new GramWeights(
                    weight(rare), listed.stream().mapToInt(Integer::intValue).toArray(), weights);
        }

        private int count(int hash) {
            return Objects.requireNonNull(counts.get(hash))[0];
        }

        private int weight(int count) {
            return Math.clamp(Math.round(STEPS * StrictMath.log(1 + (double) texts / count)), 1, 255);
        }
    }

    static GramWeights parse(String spelling) {
        try {
            ByteReader in = new ByteReader(Base64.getUrlDecoder().decode(spelling));
            int unlisted = in.getByte() & 0xFF;
            int[] hashes = new int[Math.min(in.getVarInt(), MOST_LISTED)];
            byte[] weights = new byte[hashes.length];
            boolean valid = unlisted > 0;
            for (int i = 0; i < hashes.length; i++) {
                hashes[i] = (int) in.getVarLong() + (i == 0 ? 0 : hashes[i - 1]);
                weights[i] = (byte) in.getByte();
                valid &= weights[i] != 0;
            }
            if (valid && !in.hasMore()) {
                return new GramWeights(unlisted, hashes, weights);
            }
        } catch (RuntimeException unreadable) {
            // Whatever is wrong with it, the remedy is the same.
        }
        throw new IllegalArgumentException(
                "cannot read the weights of weighted-jaccard; copy them whole from a fitted metric's name");
    }

    int of(int hash) {
        int weight = slotWeights[slot(hash)] & 0xFF;
        return weight == 0 ? unlisted : weight;
    }

    /** Returns the parameter that spells the table, or nothing for equal weights. */
    String parameter() {
        return spelling.equals(EQUAL.spelling) ? "" : "weights=" + spelling;
    }

    private int slot(int hash) {
        int mask = slotHashes.length - 1;
        int slot = hash & mask;
        while (slotWeights[slot] != 0 && slotHashes[slot] != hash) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }
}
