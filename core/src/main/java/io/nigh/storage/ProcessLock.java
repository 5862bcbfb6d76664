package io.nigh.storage;

import io.nigh.error.NighException;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Many readers or one writer, between processes and within this one.
 *
 * <p>The application may open and close the database itself, say to copy it, which drops the process's lock on it. So
 * there is also a lock on a side file that nothing else opens. The lock on the database covers hard links, and readers
 * that may not create the side file. The system releases both when a process dies, so a side file that is left over
 * means nothing.
 */
final class ProcessLock implements Closeable {
    /** The last holder locks the side file for a moment to remove it, so one refusal is not final. */
    private static final int ATTEMPTS = 20;

    private static final long PAUSE_NANOS = 5_000_000;

    private final Path database;
    private final Path sidePath;
    private final boolean shared;
    private @Nullable LockedFile side;
    private @Nullable LockedFile main;

    private ProcessLock(Path database, boolean shared) {
        this.database = database;
        this.sidePath = database.resolveSibling(database.getFileName() + ".lock");
        this.shared = shared;
    }

    /** Locks the database with this real path, and calls it by a name in errors. */
    static Closeable acquire(Path database, String name, boolean shared) throws IOException {
        for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
            ProcessLock lock = new ProcessLock(database, shared);
            boolean taken = false;
            try {
                taken = lock.lockSide() && lock.lockMain();
            } catch (LockedFile.HeldHere e) {
                throw new NighException(
                        NighException.Reason.LOCKED,
                        name + " is locked: this process already has it open. Share that handle, or close it first.");
            } finally {
                if (!taken) {
                    lock.close();
                }
            }
            if (taken) {
                return lock;
            }
            LockSupport.parkNanos(PAUSE_NANOS);
        }
        throw new NighException(
                NighException.Reason.LOCKED,
                name + " is locked: another process " + (shared ? "is writing to it" : "has it open")
                        + ". Try again when that process has finished.");
    }

    private boolean lockSide() throws IOException {
        try {
            LockedFile.create(sidePath);
        } catch (FileAlreadyExistsException e) {
            // Another holder made it, or a killed process left it.
        } catch (FileSystemException readOnlyFolder) {
            return true;
        }
        try {
            boolean writable = Files.isWritable(sidePath);
            side = LockedFile.tryLock(sidePath, writable, shared || !writable);
            // A lock on a file that its last holder has just removed would keep nobody out.
            return side != null && side.identity().equals(FileIdentity.of(sidePath));
        } catch (NoSuchFileException justRemoved) {
            return false;
        }
    }

    private boolean lockMain() throws IOException {
        if (!Files.exists(database)) {
            return true;
        }
        main = LockedFile.tryLock(database, !shared, shared);
        return main != null;
    }

    @Override
    public synchronized void close() throws IOException {
        LockedFile held = side;
        side = null;
        try (Closeable _ = held == null ? null : () -> held.closeAfter(() -> remove(held));
                LockedFile _ = main) {
            main = null;
        }
    }

    private void remove(LockedFile held) {
        try {
            if (held.identity().equals(FileIdentity.of(sidePath)) && Files.size(sidePath) == 0) {
                Files.delete(sidePath);
            }
        } catch (IOException e) {
            // It is gone already or it stays, and neither does harm.
        }
    }
}
