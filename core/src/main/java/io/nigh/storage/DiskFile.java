package io.nigh.storage;

import java.io.Closeable;
import java.io.IOException;
import java.lang.foreign.MemorySegment;

/** An open file, used by one thread at a time. Interrupting that thread does not harm it. */
public interface DiskFile extends Closeable {
    /** Any thread may ask, if the file {@linkplain #isShared is shared}. */
    long size() throws IOException;

    /** Returns true if other programs can get at the file. Any thread may ask. */
    default boolean isShared() {
        return false;
    }

    /** Returns false if the path that was opened now leads to another file, or to none. Any thread may ask. */
    default boolean isInPlace() {
        return true;
    }

    /** Fills the array, or fails. */
    void read(long position, byte[] into) throws IOException;

    /** Writes the start of an array, and grows the file if need be. */
    void write(long position, byte[] data, int length) throws IOException;

    /** Returns once everything written so far, and the file's length, would survive a power cut. */
    void sync() throws IOException;

    /** Shortens the file. */
    void truncate(long size) throws IOException;

    /**
     * Returns a native, read-only view of at least so many bytes, which the file must have. It is cheap to call again.
     * Any thread may read the view until the file is closed, but only the bytes that were not written or cut off since.
     */
    MemorySegment map(long size) throws IOException;
}
