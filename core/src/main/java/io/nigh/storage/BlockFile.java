package io.nigh.storage;

import io.nigh.error.NighException;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Writes blocks to the database file, joining neighbours into one call. After a failed write or sync it refuses all
 * others: the system may have dropped the data, and a second sync would report success.
 */
final class BlockFile {
    private static final int BUFFER_BYTES = 256 << 10;

    private interface Action {
        void run() throws IOException;
    }

    private final DiskFile file;
    private final String name;
    private final Residency residency = new Residency();
    private byte[] buffer = new byte[0];
    private long bufferAt;
    private int buffered;
    private long size;
    private volatile @Nullable NighException failure;

    BlockFile(DiskFile file, String name) throws IOException {
        this.file = file;
        this.name = name;
        this.size = file.size();
    }

    long size() {
        return size;
    }

    void requireSound() {
        if (failure != null) {
            throw new NighException(
                    NighException.Reason.IO,
                    name + " takes no writes until it is reopened, because one has failed (" + failure.getMessage()
                            + ")",
                    failure);
        }
    }

    /** Refuses further writes. */
    void fail(NighException cause) {
        if (failure == null) {
            failure = cause;
        }
    }

    boolean hasFailed() {
        return failure != null;
    }

    /** Writes bytes from the start of a block on, padded with zeros to whole blocks. */
    void write(int block, byte[] content) {
        if (Extent.offsetOf(block) != bufferAt + buffered) {
            flush();
            bufferAt = Extent.offsetOf(block);
        }
        for (int done = 0, length; done < content.length; done += length) {
            if (buffered == BUFFER_BYTES) {
                flush();
            }
            length = Math.min(content.length - done, BUFFER_BYTES - buffered);
            int end = buffered + Extent.blocksFor(length) * Extent.BLOCK;
            if (end > buffer.length) {
                buffer = Arrays.copyOf(buffer, Math.min(BUFFER_BYTES, 2 * end));
            }
            System.arraycopy(content, done, buffer, buffered, length);
            Arrays.fill(buffer, buffered + length, end, (byte) 0);
            buffered = end;
        }
    }

    /** Forgets what has not reached the file yet. */
    void discard() {
        buffered = 0;
    }

    void sync() {
        flush();
        attempt("sync ", file::sync);
    }

    /** Returns a view of everything written so far. */
    FileView view() {
        flush();
        try {
            return new FileView(name, file.map(size), size, residency);
        } catch (IOException e) {
            throw Failures.io("map " + name, e);
        }
    }

    /** Cuts off what lies past some block. Nothing depends on it, so a failure only leaves the file longer. */
    void trim(int blocks) {
        try {
            if (file.size() > Extent.offsetOf(blocks)) {
                file.truncate(Extent.offsetOf(blocks));
                size = Math.min(size, Extent.offsetOf(blocks));
            }
        } catch (IOException e) {
            // The next commit tries again.
        }
    }

    void flush() {
        if (buffered > 0) {
            int length = buffered;
            buffered = 0;
            attempt("write to ", () -> file.write(bufferAt, buffer, length));
            bufferAt += length;
            size = Math.max(size, bufferAt);
        }
    }

    private void attempt(String verb, Action action) {
        requireSound();
        try {
            action.run();
        } catch (IOException e) {
            failure = Failures.io(verb + name, e);
            throw failure;
        }
    }
}
