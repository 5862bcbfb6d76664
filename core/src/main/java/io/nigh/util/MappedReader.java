package io.nigh.util;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import java.lang.foreign.MemorySegment;

/** Reads what a {@link ByteWriter} wrote from a page in place, so that what is skipped is never copied. */
public final class MappedReader {
    private final MemorySegment data;
    private long position;

    public MappedReader(MemorySegment data) {
        this.data = data;
    }

    public boolean hasMore() {
        return position < data.byteSize();
    }

    public long position() {
        return position;
    }

    public void skip(long length) {
        position += length;
    }

    public long getVarLong() {
        long value = 0;
        for (int shift = 0; ; shift += 7) {
            byte next = data.get(JAVA_BYTE, position++);
            value |= (next & 0x7FL) << shift;
            if (next >= 0) {
                return value;
            }
        }
    }

    public byte[] getBytes() {
        return getRaw(getVarLong());
    }

    public byte[] getRaw(long length) {
        position += length;
        return data.asSlice(position - length, length).toArray(JAVA_BYTE);
    }
}
