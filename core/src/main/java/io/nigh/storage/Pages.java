package io.nigh.storage;

import java.lang.foreign.MemorySegment;

/**
 * Numbered logical pages, each of any length, as they stand in one commit. A snapshot's pages never change, and any
 * number of threads may read them. A page whose checksum is wrong throws a damage error.
 */
public interface Pages {
    /** The number of no page. Real pages count from 1, and a freed number is given out again. */
    long NONE = 0;

    /** Returns how much of the file a page of some length takes. */
    static long storedBytes(int length) {
        return Extent.offsetOf(Extent.blocksFor(length));
    }

    /** Returns a copy of the page, exactly as long as it was written. */
    byte[] read(long page);

    /**
     * Returns the page in place: native, read-only, 64-byte aligned, and valid while the snapshot is open. Within a
     * transaction it is valid only until the next change, and {@link #read} is the cheaper call.
     */
    MemorySegment map(long page);

    /** Returns the page's length in bytes without reading it. */
    int length(long page);
}
