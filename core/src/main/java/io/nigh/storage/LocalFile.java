package io.nigh.storage;

import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.AccessMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;

/**
 * A real file. An interrupt closes a {@link FileChannel} for good, so this reads and writes through a {@link
 * RandomAccessFile}, syncs through an asynchronous channel, and maps on a thread of its own.
 */
final class LocalFile implements DiskFile {
    private static final long LEAST_MAPPING = 4 << 20;

    private static final long NO_CUT = -1;

    /** The path that was opened, and the file that it led to. */
    private record Name(Path path, FileIdentity identity) {}

    private final RandomAccessFile file;

    /** Closes the descriptor, or lets go of the lock that owns it. */
    private final Closeable owner;

    private final @Nullable AsynchronousFileChannel syncer;
    private final @Nullable Name name;
    private final boolean cutsWhileMapped;
    private @Nullable Path deleteOnClose;
    private @Nullable Arena arena;
    private MemorySegment mapping = MemorySegment.NULL.asReadOnly();
    private boolean closed;

    /** The length that the file will be cut to once it is unmapped, and that it is taken to have until then. */
    private volatile long cutTo = NO_CUT;

    private LocalFile(
            RandomAccessFile file,
            Closeable owner,
            @Nullable AsynchronousFileChannel syncer,
            @Nullable Name name,
            boolean cutsWhileMapped) {
        this.file = file;
        this.owner = owner;
        this.syncer = syncer;
        this.name = name;
        this.cutsWhileMapped = cutsWhileMapped;
    }

    /** Opens a file that exists. If this process has locked it, the lock's descriptor is used, and never closed here. */
    static LocalFile open(Path path, boolean readOnly, boolean cutsWhileMapped) throws IOException {
        Name name = new Name(path.toAbsolutePath(), FileIdentity.of(path));
        LockedFile lock = LockedFile.join(name.identity);
        RandomAccessFile file = lock != null ? lock.descriptor() : descriptor(path, !readOnly);
        Closeable owner = lock != null ? lock : file;
        try {
            AsynchronousFileChannel syncer =
                    readOnly ? null : AsynchronousFileChannel.open(path, StandardOpenOption.WRITE);
            return new LocalFile(file, owner, syncer, name, cutsWhileMapped);
        } catch (IOException e) {
            owner.close();
            throw e;
        }
    }

    /** Opens a descriptor. {@link RandomAccessFile} alone would create a missing file, and has one error for all causes. */
    static RandomAccessFile descriptor(Path path, boolean writable) throws IOException {
        path.getFileSystem().provider().checkAccess(path, writable ? AccessMode.WRITE : AccessMode.READ);
        return new RandomAccessFile(path.toFile(), writable ? "rw" : "r");
    }

    /** Opens a file and takes its name away, at once if the system allows it. */
    static LocalFile nameless(Path path, boolean cutsWhileMapped) throws IOException {
        RandomAccessFile file = descriptor(path, true);
        LocalFile opened = new LocalFile(file, file, null, null, cutsWhileMapped);
        if (!path.toFile().delete()) {
            opened.deleteOnClose = path;
        }
        return opened;
    }

    @Override
    public boolean isShared() {
        return name != null;
    }

    @Override
    public boolean isInPlace() {
        try {
            return name == null || name.identity.equals(FileIdentity.of(name.path));
        } catch (AccessDeniedException cannotTell) {
            return true;
        } catch (IOException gone) {
            return false;
        }
    }

    @Override
    public long size() throws IOException {
        long length = cutTo;
        return length == NO_CUT ? file.length() : length;
    }

    @Override
    public void read(long position, byte[] into) throws IOException {
        // Readers share a descriptor, and with it its position.
        synchronized (file) {
            file.seek(position);
            file.readFully(into);
        }
    }

    @Override
    public void write(long position, byte[] data, int length) throws IOException {
        file.seek(position);
        file.write(data, 0, length);
        if (cutTo != NO_CUT) {
            cutTo = Math.max(cutTo, position + length);
        }
    }

    @Override
    public void sync() throws IOException {
        if (syncer != null) {
            syncer.force(false);
        }
    }

    @Override
    public void truncate(long size) throws IOException {
        if (arena == null || cutsWhileMapped) {
            file.setLength(size);
        } else {
            cutTo = size;
        }
    }

    /** Earlier mappings stay, for the snapshots that use them. They double, so there are few. */
    @Override
    public MemorySegment map(long size) throws IOException {
        if (size > mapping.byteSize()) {
            mapping = arena == null ? mapExactly(size) : mapWithRoomToGrow(size);
        }
        return mapping;
    }

    /** Java maps no further than the end of a file, so the file is made longer for a moment, by a hole. */
    private MemorySegment mapWithRoomToGrow(long size) throws IOException {
        long length = size();
        try {
            return mapExactly(Math.max(LEAST_MAPPING, 2 * size));
        } catch (IOException noRoom) {
            return mapExactly(size);
        } finally {
            truncate(length);
        }
    }

    private MemorySegment mapExactly(long size) throws IOException {
        if (arena == null) {
            arena = Arena.ofShared();
        }
        Arena owner = arena;
        try {
            return CompletableFuture.supplyAsync(() -> mapInto(owner, size), task -> new Thread(task).start())
                    .join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof UncheckedIOException failure) {
                throw failure.getCause();
            }
            throw e;
        }
    }

    private MemorySegment mapInto(Arena owner, long size) {
        try {
            return file.getChannel().map(FileChannel.MapMode.READ_ONLY, 0, size, owner);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A thread that still reads a mapping gets an {@link IllegalStateException}. */
    @Override
    public void close() throws IOException {
        if (closed) {
            return;
        }
        closed = true;
        try (owner;
                syncer) {
            if (arena != null && arena.scope().isAlive()) {
                arena.close();
            }
            cutOnceUnmapped();
        }
        if (deleteOnClose != null) {
            Files.deleteIfExists(deleteOnClose);
        }
    }

    private void cutOnceUnmapped() {
        try {
            if (cutTo != NO_CUT) {
                file.setLength(cutTo);
            }
        } catch (IOException e) {
            // Another program has it mapped. Nothing depends on the cut, and the next writer makes it.
        }
    }
}
