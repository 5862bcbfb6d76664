package io.nigh.index.mtree.node;

import java.util.Arrays;

/**
 * A {@link Distance} as an entry stores it.
 *
 * @param total the least float that is not below the distance
 * @param signature its components, packed by {@link Signatures}
 */
public record StoredDistance(float total, byte[] signature) {
    static final byte[] NO_SIGNATURE = {};

    /** Returns a number that is not above the distance that was stored as the given total. */
    public static double below(float total) {
        return total == 0 ? 0 : Math.nextDown(total);
    }

    public boolean sameAs(StoredDistance other) {
        return total == other.total && Arrays.equals(signature, other.signature);
    }
}
