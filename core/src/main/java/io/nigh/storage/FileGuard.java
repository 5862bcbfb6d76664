package io.nigh.storage;

import io.nigh.error.NighException;
import io.nigh.error.NighException.Reason;
import io.nigh.util.Bytes;
import java.io.IOException;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * Notices what other programs do to an open file, which no lock keeps them from. Any thread may ask.
 *
 * <p>Reading a mapping past the end of its file can end the JVM, and a page is verified only once, so a reader must
 * know before it starts that the file is neither shorter nor another. A writer must also know that the file still has
 * its name, or its commit would be acknowledged and lost.
 */
final class FileGuard {
    /** The checksum of the last commit's header. Instances are told apart by identity. */
    private static final class Mark {
        final int checksum;

        Mark(int checksum) {
            this.checksum = checksum;
        }
    }

    private final DiskFile file;
    private final String name;

    /** Null while the headers are being changed. */
    private volatile @Nullable Mark mark;

    /** What was done to the content. It stays, since pages that were verified cannot be trusted again. */
    private volatile @Nullable String harm;

    FileGuard(DiskFile file, String name) {
        this.file = file;
        this.name = name;
    }

    /** Stops comparing the headers, which the writer is about to change. */
    void expectAnyHeader() {
        mark = null;
    }

    /** Notes the header that a slot holds now. */
    void expectHeader(FileView view, int slot) {
        mark = holdsHeader(view, slot) ? new Mark(checksum(view, slot)) : null;
    }

    /** Throws a damage error if the file has fewer bytes than a commit needs, or another header. It costs one system call. */
    void requireIntact(FileView view, long bytes) {
        if (harm == null && file.isShared()) {
            String found = inspect(view, bytes);
            if (found != null) {
                harm = found;
            }
        }
        if (harm != null) {
            throw Failures.damaged(
                    name,
                    "another program " + harm
                            + " while it was open. Close it, and open it again or restore it from a backup.");
        }
    }

    private @Nullable String inspect(FileView view, long bytes) {
        long size;
        try {
            size = file.size();
        } catch (IOException e) {
            if (!view.memory().scope().isAlive()) {
                throw new IllegalStateException(name + " is closed", e);
            }
            throw Failures.io("read " + name, e);
        }
        if (size < bytes) {
            return "cut it short, to " + size + " of " + bytes + " bytes,";
        }
        Mark expected = mark;
        if (expected == null || has(view, 0, expected) || has(view, 1, expected)) {
            return null;
        }
        // A commit that began meanwhile has dropped the mark before it wrote a header.
        VarHandle.acquireFence();
        return mark == expected ? "wrote over it" : null;
    }

    /** Throws if the path that was opened no longer leads to the file. */
    void requireInPlace() {
        if (!file.isInPlace()) {
            throw new NighException(
                    Reason.IO,
                    name + " was removed, moved or replaced while it was open, so changes to it would be lost."
                            + " Close it and open it again.");
        }
    }

    private static boolean has(FileView view, int slot, Mark expected) {
        return holdsHeader(view, slot) && checksum(view, slot) == expected.checksum;
    }

    private static boolean holdsHeader(FileView view, int slot) {
        return Extent.offsetOf(slot) + Header.BYTES <= view.size();
    }

    private static int checksum(FileView view, int slot) {
        return view.memory().get(Bytes.INT, Extent.offsetOf(slot) + Header.BYTES - Integer.BYTES);
    }
}
