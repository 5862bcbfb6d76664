package io.nigh.storage;

import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A file that this process has locked, under any of its names.
 *
 * <p>POSIX drops a process's lock on a file as soon as the process closes any descriptor of it. So there is one
 * descriptor, which all holders share and the last one closes, and a request that must be refused opens none.
 */
final class LockedFile implements Closeable {
    /** Thrown when this process itself is in the way, so that waiting is of no use. */
    static final class HeldHere extends IOException {}

    /** A byte that no file has, since on Windows a lock also bars reading. */
    private static final long LOCKED_BYTE = Long.MAX_VALUE - 1;

    /** Guards all state of this class. */
    private static final Map<FileIdentity, LockedFile> HELD = new HashMap<>();

    /** Descriptors of files that a copy of Nigh in another class loader has locked. They are closed once it lets go. */
    private static final Map<FileIdentity, FileChannel> PARKED = new HashMap<>();

    private final FileIdentity identity;
    private final RandomAccessFile descriptor;
    private final FileLock lock;
    private final boolean shared;
    private int holders = 1;

    private LockedFile(FileIdentity identity, RandomAccessFile descriptor, FileLock lock, boolean shared) {
        this.identity = identity;
        this.descriptor = descriptor;
        this.lock = lock;
        this.shared = shared;
    }

    /** Makes an empty file. That opens and closes a descriptor, so no other thread may lock the file meanwhile. */
    static void create(Path path) throws IOException {
        synchronized (HELD) {
            Files.createFile(path);
        }
    }

    /** Locks a file that exists, or returns null if another process is in the way. Each holder closes it once. */
    static @Nullable LockedFile tryLock(Path path, boolean writable, boolean shared) throws IOException {
        synchronized (HELD) {
            PARKED.values().removeIf(LockedFile::closeUnlessLockedHere);
            FileIdentity identity = FileIdentity.of(path);
            LockedFile held = HELD.get(identity);
            if (PARKED.containsKey(identity) || (held != null && !(held.shared && shared))) {
                throw new HeldHere();
            }
            if (held != null) {
                held.holders++;
                return held;
            }
            RandomAccessFile descriptor = LocalFile.descriptor(path, writable);
            FileLock lock = null;
            try {
                lock = descriptor.getChannel().tryLock(LOCKED_BYTE, 1, shared);
            } catch (OverlappingFileLockException e) {
                PARKED.put(identity, descriptor.getChannel());
                throw new HeldHere();
            } finally {
                if (lock == null && !PARKED.containsKey(identity)) {
                    descriptor.close();
                }
            }
            if (lock == null) {
                return null;
            }
            LockedFile locked = new LockedFile(identity, descriptor, lock, shared);
            HELD.put(identity, locked);
            return locked;
        }
    }

    /** Adds a holder to the lock that this process has on a file, or returns null if it has none. */
    static @Nullable LockedFile join(FileIdentity identity) {
        synchronized (HELD) {
            LockedFile held = HELD.get(identity);
            if (held != null) {
                held.holders++;
            }
            return held;
        }
    }

    private static boolean closeUnlessLockedHere(FileChannel channel) {
        try {
            channel.tryLock(LOCKED_BYTE, 1, true);
            channel.close();
            return true;
        } catch (OverlappingFileLockException | IOException stillLocked) {
            return !channel.isOpen();
        }
    }

    FileIdentity identity() {
        return identity;
    }

    RandomAccessFile descriptor() {
        return descriptor;
    }

    /** Lets go. If no holder is left in any process, it first runs an action while it has the file to itself. */
    void closeAfter(Runnable ifLast) throws IOException {
        synchronized (HELD) {
            try (LockedFile _ = this) {
                if (holders == 1 && (!shared || upgrade())) {
                    ifLast.run();
                }
            }
        }
    }

    private boolean upgrade() throws IOException {
        lock.release();
        try {
            return descriptor.getChannel().tryLock(LOCKED_BYTE, 1, false) != null;
        } catch (IllegalStateException readOnlyOrLockedHere) {
            return false;
        }
    }

    @Override
    public void close() throws IOException {
        synchronized (HELD) {
            if (--holders == 0) {
                HELD.remove(identity);
                descriptor.close();
            }
        }
    }
}
