package io.nigh.util;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** Reads what a {@link ByteWriter} wrote, in the same order. */
public final class ByteReader {
    private final byte[] data;
    private int position;

    public ByteReader(byte[] data) {
        this.data = data;
    }

    public boolean hasMore() {
        return position < data.length;
    }

    /** Passes over some bytes and returns where they start, so that they can be used in place. */
    public int skip(int length) {
        int at = position;
        position += length;
        return at;
    }

    /** Reads one byte as a number from 0 to 255. */
    public int getByte() {
        return data[position++] & 0xFF;
    }

    public int getInt() {
        return Bytes.getInt(data, skip(Integer.BYTES));
    }

    public long getLong() {
        return Bytes.getLong(data, skip(Long.BYTES));
    }

    public float getFloat() {
        return Float.intBitsToFloat(getInt());
    }

    public double getDouble() {
        return Double.longBitsToDouble(getLong());
    }

    public long getVarLong() {
        long value = 0;
        for (int shift = 0; ; shift += 7) {
            byte next = data[position++];
            value |= (next & 0x7FL) << shift;
            if (next >= 0) {
                return value;
            }
        }
    }

    public int getVarInt() {
        return Math.toIntExact(getVarLong());
    }

    public byte[] getBytes() {
        int length = getVarInt();
        int at = skip(length);
        return Arrays.copyOfRange(data, at, at + length);
    }

    public String getString() {
        int length = getVarInt();
        return new String(data, skip(length), length, StandardCharsets.UTF_8);
    }

    public float[] getFloats() {
        float[] values = new float[getVarInt()];
        Bytes.wrap(data)
                .position(skip(values.length * Float.BYTES))
                .asFloatBuffer()
                .get(values);
        return values;
    }

    /** Reads what {@link ByteWriter#putMap} wrote, in its order. */
    public Map<String, String> getMap() {
        Map<String, String> map = new LinkedHashMap<>();
        for (int left = getVarInt(); left > 0; left--) {
            map.put(getString(), getString());
        }
        return Collections.unmodifiableMap(map);
    }
}
