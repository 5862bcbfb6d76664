package io.nigh.index.mtree.node;

import io.nigh.util.Rounding;

/**
 * The component signatures of the M³-tree (section 4.1). A code k of b bits says that a component lies between
 * k ÷ 2^b and (k + 1) ÷ 2^b of the stored total. Both ends are exact in a double, so reading a code rounds nothing.
 * With 0 bits a component is known only to lie between 0 and the total.
 */
public final class Signatures {
    /** For an M-tree, which knows of no components. */
    public static final Signatures NONE = new Signatures(0, 0);

    private final int components;
    private final int bits;
    private final double unit;
    private final StoredDistance zero;

    public Signatures(int components, int bits) {
        this.components = components;
        this.bits = bits;
        this.unit = Math.scalb(1.0, -bits);
        this.zero = new StoredDistance(0, new byte[bytes()]);
    }

    public int bytes() {
        return Math.ceilDiv(components * bits, Byte.SIZE);
    }

    public StoredDistance zero() {
        return zero;
    }

    /** Rounds outward. A component above the total is cut down to it, since no object's component can be larger. */
    public StoredDistance encode(Distance distance) {
        float total = Rounding.up(distance.total());
        if (bytes() == 0) {
            return new StoredDistance(total, StoredDistance.NO_SIGNATURE);
        }
        byte[] signature = new byte[bytes()];
        double step = total * unit;
        for (int j = 0; j < components; j++) {
            double component = distance.components()[j];
            int below = (int) Math.min(component / step, 1 << bits);
            // A component on a boundary takes the code under it, so that encoding an upper bound again changes nothing.
            int code = Math.clamp(below * step < component ? below : below - 1L, 0, (1 << bits) - 1);
            for (int rest = code << ((j * bits) & 7), at = (j * bits) >>> 3; rest != 0; rest >>>= 8) {
                signature[at++] |= (byte) rest;
            }
        }
        return new StoredDistance(total, signature);
    }

    /** Returns the largest distance that a length can stand for. */
    public Distance upper(StoredDistance length) {
        double[] upper = components == 0 ? Distance.NO_COMPONENTS : new double[components];
        for (int j = 0; j < components; j++) {
            upper[j] = length.total() == 0 ? 0 : upper(length.signature(), 0, length.total(), j);
        }
        return new Distance(length.total(), upper);
    }

    /** Returns the most that component j can be, given the signature at an offset. */
    public double upper(byte[] data, int offset, float total, int j) {
        return (code(data, offset, j) + 1) * unit * total;
    }

    /** Returns the least that component j can be, given the signature at an offset. */
    public double lower(byte[] data, int offset, float total, int j) {
        int code = code(data, offset, j);
        return code == 0 ? 0 : code * unit * total;
    }

    private int code(byte[] data, int offset, int j) {
        int skipped = (j * bits) & 7;
        int window = 0;
        for (int have = 0, at = offset + ((j * bits) >>> 3); have < skipped + bits; have += 8) {
            window |= (data[at++] & 0xFF) << have;
        }
        return (window >>> skipped) & ((1 << bits) - 1);
    }
}
