package io.nigh.storage;

import java.lang.foreign.MemorySegment;

/** Temporary bytes outside the heap and outside the database file. Nothing is left of them after a crash. */
public interface Scratch extends AutoCloseable {
    /** Appends the bytes and returns where they start. */
    long append(byte[] data);

    /** Reads back bytes that were appended. */
    byte[] read(long position, int length);

    /** Returns a read-only view of what has been appended, which any thread may read until the area is closed. */
    MemorySegment map();

    @Override
    void close();
}
