package io.nigh.formats.input.array;

import io.nigh.formats.input.source.ReadSettings;
import io.nigh.formats.values.BitLayout;
import io.nigh.formats.values.BitSpelling;
import io.nigh.metric.Metric;
import io.nigh.metric.Metrics;
import io.nigh.metric.ObjectType;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * The type of the numbers in a binary array.
 *
 * @param size its bytes: 1, 2, 4 or 8
 */
record ElementType(Kind kind, int size, ByteOrder order) {
    enum Kind {
        FLOAT,
        BFLOAT,
        INT,
        UINT,
        BOOL
    }

    static boolean exists(Kind kind, int size) {
        return switch (kind) {
            case BOOL -> size == 1;
            case BFLOAT -> size == 2;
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

    /** Decodes a row without loss up to 2^53. Unsigned bytes stay bytes. */
    private Object decode(byte[] row) {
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

    /**
     * Returns true if each integer is to give all its bits, and not just one. Unsigned bytes always do.
     *
     * @param start the first elements
     * @param count the elements of a row, by which a database's length of bit strings settles it
     */
    boolean isPacked(byte[] start, long count, ReadSettings options) {
        if (!options.wants(ObjectType.BITS) || (kind != Kind.INT && kind != Kind.UINT)) {
            return false;
        }
        if (options.bits() != null) {
            return options.bits() != BitSpelling.BINARY;
        }
        BitLayout saved = options.savedBits().get("");
        if (saved != null && (saved.bits() + 7) / 8 == (count + 7) / 8 && count > size) {
            return false;
        }
        return (kind == Kind.UINT && size == 1)
                || (saved != null && saved.bits() == count * size * Byte.SIZE)
                || !isZerosAndOnes(start);
    }

    boolean isZerosAndOnes(byte[] elements) {
        for (ByteBuffer bytes = ByteBuffer.wrap(elements).order(order); bytes.remaining() >= size; ) {
            double element = next(bytes);
            if (element != 0 && element != 1) {
                return false;
            }
        }
        return true;
    }

    /** Decodes a row as {@link #isPacked} has decided, or as numbers if the metric is not one of bits. */
    Object decode(byte[] row, boolean packed, ReadSettings options) {
        if (!packed) {
            Object numbers = decode(row);
            return numbers instanceof byte[] bytes && options.wants(ObjectType.BITS)
                    ? IntStream.range(0, bytes.length)
                            .mapToDouble(i -> bytes[i] & 0xff)
                            .toArray()
                    : numbers;
        }
        // The highest byte comes first, as in the hex digits of the same number.
        byte[] bits = new byte[row.length];
        for (int i = 0; i < bits.length; i++) {
            bits[i] = row[order == ByteOrder.BIG_ENDIAN ? i : i ^ (size - 1)];
        }
        return bits;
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
            case BFLOAT -> Float.intBitsToFloat((int) signed << 16);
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
