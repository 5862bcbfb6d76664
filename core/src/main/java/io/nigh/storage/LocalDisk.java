package io.nigh.storage;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;

/**
 * The real file system.
 *
 * @param windows true where a mapped file cannot be shortened, and no folder can be synced
 */
record LocalDisk(boolean windows) implements Disk {
    @Override
    public boolean exists(Path path) {
        return !Files.notExists(path);
    }

    @Override
    public DiskFile open(Path path, boolean readOnly) throws IOException {
        return LocalFile.open(path, readOnly, !windows);
    }

    @Override
    public DiskFile create(Path path) throws IOException {
        return LocalFile.open(Files.createFile(path), false, !windows);
    }

    @Override
    public DiskFile temporary(Path beside) throws IOException {
        return LocalFile.nameless(Files.createTempFile(directoryOf(beside), ".nigh-", ".scratch"), !windows);
    }

    /** A hard link is the only portable way to take a name atomically without replacing what has it. */
    @Override
    public void rename(Path from, Path to) throws IOException {
        try {
            Files.createLink(to, from);
        } catch (FileAlreadyExistsException e) {
            throw e;
        } catch (FileSystemException | UnsupportedOperationException noHardLinks) {
            Files.move(from, to);
            return;
        }
        Files.delete(from);
    }

    @Override
    public void delete(Path path) throws IOException {
        Files.deleteIfExists(path);
    }

    @Override
    public boolean syncDirectoryOf(Path path) throws IOException {
        return windows || FolderSync.sync(directoryOf(path));
    }

    @Override
    public Closeable lock(Path path, boolean shared) throws IOException {
        Path real = Files.exists(path)
                ? path.toRealPath()
                : directoryOf(path).toRealPath().resolve(path.getFileName());
        if (Files.isDirectory(real)) {
            throw Failures.notADatabase(path.toString(), "it is a folder");
        }
        return ProcessLock.acquire(real, path.toString(), shared);
    }

    private static Path directoryOf(Path path) {
        return Objects.requireNonNull(path.toAbsolutePath().getParent());
    }
}
