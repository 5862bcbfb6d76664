package io.nigh.formats.input.array;

import io.nigh.metric.Metric;
import io.nigh.metric.Metrics;
import io.nigh.metric.ObjectType;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Locale;

/**
 * The type of the numbers in a binary array.
 *
 * @param size its bytes: 1, 2, 4 or 8
 */
record ElementType(Kind kind, int size, ByteOrder order) {
    enum Kind {
        FLOAT,
        INT,
        UINT,
        BOOL
    }

    static boolean exists(Kind kind, int size) {
        return switch (kind) {
            case BOOL -> size == 1;
            case FLOAT -> size == 2 || size == 4 || size == 8;
            case INT, UINT -> size == 1 || size == 2 || size == 4 || size == 8;
        };
    }

    Metric<?> metric() {
        return kind == Kind.BOOL ? Metrics.hamming() : Metrics.l2();
    }

    boolean suits(ObjectType type) {
        return type == ObjectType.VECTOR
                || type == ObjectType.PLACE
                || type == ObjectType.NUMBER
                || type == ObjectType.BITS;
    }

    /** Decodes a row without loss up to 2^53. Unsigned bytes stay bytes, which a metric of bits takes as packed. */
    Object decode(byte[] row) {
        if (kind == Kind.UINT && size == 1) {
            return row.clone();
        }
        ByteBuffer bytes = ByteBuffer.wrap(row).order(order);
        if (kind == Kind.FLOAT && size == Float.BYTES) {
            float[] floats = new float[row.length / size];
            bytes.asFloatBuffer().get(floats);
            return floats;
        }
        double[] doubles = new double[row.length / size];
        for (int i = 0; i < doubles.length; i++) {
            doubles[i] = next(bytes);
        }
        return doubles;
    }

    double next(ByteBuffer bytes) {
        long signed = switch (size) {
            case 1 -> bytes.get();
            case 2 -> bytes.getShort();
            case 4 -> bytes.getInt();
            default -> bytes.getLong();
        };
        return switch (kind) {
            case INT -> (double) signed;
            case BOOL -> signed == 0 ? 0 : 1;
            case UINT ->
                size < 8 ? (double) (signed & ((1L << (8 * size)) - 1)) : (double) signed + (signed < 0 ? 0x1p64 : 0);
            case FLOAT ->
                size == 2
                        ? Float.float16ToFloat((short) signed)
                        : size == 4 ? Float.intBitsToFloat((int) signed) : Double.longBitsToDouble(signed);
        };
    }

    @Override
    public String toString() {
        return kind == Kind.BOOL ? "bool" : kind.name().toLowerCase(Locale.ROOT) + 8 * size;
    }
}
