package io.nigh.util;

/** What a buffer may take of the heap. */
public final class Heap {
    /** For a buffer that saves more work the larger it is: a sixteenth of the heap, from 2 to 256 MiB. */
    public static final int READ_AHEAD_BYTES = Math.clamp(Runtime.getRuntime().maxMemory() / 16, 2 << 20, 256 << 20);

    private Heap() {}
}
