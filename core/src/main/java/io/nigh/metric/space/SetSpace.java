package io.nigh.metric.space;

import org.jspecify.annotations.Nullable;

/**
 * A space of sets under Jaccard's distance, 1 − w(A ∩ B) ÷ w(A ∪ B), where w sums the members' weights. Two empty sets
 * are 0 apart. A probe works it out as one division of whole numbers, so that a bound can round alike and settle ties.
 */
public interface SetSpace {
    /**
     * The distinct members of one set, in any order. Both the hash and the weight of a member are stored in postings,
     * so they never change in the life of a database.
     *
     * @param hashes different members may have the same, which costs time and no answer
     * @param weights all above 0, or null in a space where every member weighs 1
     */
    record Members(int[] hashes, int @Nullable [] weights) {
        public int weight(int member) {
            return weights == null ? 1 : weights[member];
        }

        public long totalWeight() {
            long sum = 0;
            for (int member = 0; member < hashes.length; member++) {
                sum += weight(member);
            }
            return sum;
        }
    }

    /** Returns a space as one of sets, or null if it is none. Tanimoto's sets are the places of the set bits. */
    static @Nullable SetSpace of(Space<?> space) {
        return switch (space) {
            case SetSpace sets -> sets;
            case JaccardSpace<?> _ -> object -> new Members(JaccardSpace.hashes(object), null);
            case BitSpace bits when !bits.isIntegral() -> SetSpace::setBits;
            default -> null;
        };
    }

    /** Returns the members of an encoded object. */
    Members members(byte[] object);

    private static Members setBits(byte[] bits) {
        int count = 0;
        for (byte eight : bits) {
            count += Integer.bitCount(eight & 0xFF);
        }
        int[] places = new int[count];
        for (int at = 0, found = 0; found < count; at++) {
            for (int rest = bits[at] & 0xFF; rest != 0; rest &= rest - 1) {
                places[found++] = at * Byte.SIZE + Integer.numberOfTrailingZeros(rest);
            }
        }
        return new Members(places, null);
    }
}
