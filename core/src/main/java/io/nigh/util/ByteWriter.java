package io.nigh.util;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Map;

/** Builds a page of little-endian values. {@link ByteReader} reads them back. */
public final class ByteWriter {
    private byte[] data = new byte[256];
    private int size;

    /** Returns how many bytes {@link #putVarLong} takes for a value. */
    public static int varLongBytes(long value) {
        return (70 - Long.numberOfLeadingZeros(value | 1)) / 7;
    }

    public int size() {
        return size;
    }

    public ByteWriter putByte(int value) {
        int at = reserve(1);
        data[at] = (byte) value;
        return this;
    }

    public ByteWriter putInt(int value) {
        int at = reserve(Integer.BYTES);
        Bytes.putInt(data, at, value);
        return this;
    }

    public ByteWriter putLong(long value) {
        int at = reserve(Long.BYTES);
        Bytes.putLong(data, at, value);
        return this;
    }

    public ByteWriter putFloat(float value) {
        return putInt(Float.floatToRawIntBits(value));
    }

    public ByteWriter putDouble(double value) {
        return putLong(Double.doubleToRawLongBits(value));
    }

    /** Writes seven bits a byte, lowest first; the top bit says that more follow. */
    public ByteWriter putVarLong(long value) {
        long rest = value;
        for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
            putByte((int) rest | 0x80);
        }
        return putByte((int) rest);
    }

    public ByteWriter putRaw(byte[] bytes, int offset, int length) {
        int at = reserve(length);
        System.arraycopy(bytes, offset, data, at, length);
        return this;
    }

    /** Writes the length, then the bytes. */
    public ByteWriter putBytes(byte[] bytes) {
        return putVarLong(bytes.length).putRaw(bytes, 0, bytes.length);
    }

    public ByteWriter putString(String text) {
        return putBytes(text.getBytes(StandardCharsets.UTF_8));
    }

    /** Writes the count, then the values. */
    public ByteWriter putFloats(float[] values) {
        putVarLong(values.length);
        for (float value : values) {
            putFloat(value);
        }
        return this;
    }

    public byte[] toArray() {
        return Arrays.copyOf(data, size);
    }

    private int reserve(int length) {
        int at = size;
        size = Math.addExact(size, length);
        if (size > data.length) {
            data = Arrays.copyOf(data, Math.max(size, data.length * 2));
        }
        return at;
    }

    /** Writes a count, and then each name with its value. */
    public ByteWriter putMap(Map<String, String> map) {
        putVarLong(map.size());
        map.forEach((name, value) -> putString(name).putString(value));
        return this;
    }
}
