package io.nigh.storage;

import io.nigh.error.NighException;
import io.nigh.error.NighException.Reason;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Opens and makes the files of page stores: the lock, the name, and what a crash may have left beside them. */
final class StoreFiles {
    private StoreFiles() {}

    static PageStore open(Disk disk, Path path, boolean readOnly) {
        if (!disk.exists(path)) {
            throw new NighException(Reason.NOT_FOUND, path + " does not exist");
        }
        Closeable lock = PageStore.NO_LOCK;
        DiskFile file = null;
        PageStore store = null;
        try {
            lock = disk.lock(path, readOnly);
            file = disk.open(path, readOnly);
            HeaderSlots headers = HeaderSlots.read(file, path.toString());
            // The process that made the file may have been killed before it had synced the name.
            boolean durable = readOnly || headers.current().commit() > 1 || disk.syncDirectoryOf(path);
            FileScratch.Source scratch =
                    readOnly ? FileScratch.Source.forReading(disk, path) : () -> disk.temporary(path);
            store = new PageStore(disk, path.toString(), file, headers, lock, scratch, readOnly);
            if (!durable) {
                store.warn("the folder of " + path + " cannot be synced, so a power cut soon after the file"
                        + " was made may lose it. Its commits are synced as usual.");
            }
            if (!readOnly) {
                quietly(() -> disk.delete(unfinished(path)));
            }
            return store;
        } catch (IOException e) {
            throw Failures.io("open " + path + (readOnly ? "" : " for writing"), e);
        } finally {
            if (store == null) {
                quietly(file);
                quietly(lock);
            }
        }
    }

    /** Writes a new file under another name, and gives it its own only once it is whole and durable. */
    static void publish(Disk disk, Path path, int version, Consumer<PageWriter> content) {
        Path unfinished = unfinished(path);
        try (Closeable _ = disk.lock(path, false)) {
            if (disk.exists(path)) {
                throw new FileAlreadyExistsException(path.toString());
            }
            disk.delete(unfinished);
            try {
                try (DiskFile file = disk.create(unfinished)) {
                    new PageStore(
                                    disk,
                                    path.toString(),
                                    file,
                                    HeaderSlots.BLANK,
                                    PageStore.NO_LOCK,
                                    () -> disk.temporary(path),
                                    false)
                            .firstCommit(version, content);
                }
                disk.rename(unfinished, path);
            } finally {
                quietly(() -> disk.delete(unfinished));
            }
            disk.syncDirectoryOf(path);
        } catch (IOException e) {
            throw Failures.io("create " + path, e);
        }
    }

    private static Path unfinished(Path path) {
        return path.resolveSibling(path.getFileName() + ".unfinished");
    }

    private static void quietly(@Nullable Closeable cleanUp) {
        try {
            if (cleanUp != null) {
                cleanUp.close();
            }
        } catch (IOException e) {
            // Cleaning up is a courtesy, and its failure must not hide the outcome.
        }
    }
}
