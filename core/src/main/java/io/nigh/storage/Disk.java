package io.nigh.storage;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;

/** All access to files. Tests replace it with a disk that drops, tears and reorders what was not synced. */
public interface Disk {
    /** The real file system. */
    Disk LOCAL = new LocalDisk(System.getProperty("os.name", "").startsWith("Windows"));

    boolean exists(Path path);

    /** Opens a file that exists. */
    DiskFile open(Path path, boolean readOnly) throws IOException;

    /** Makes a file that does not exist yet. */
    DiskFile create(Path path) throws IOException;

    /** Makes a nameless file near another, which is gone once it is closed or the process ends. */
    DiskFile temporary(Path beside) throws IOException;

    /** Gives a file a name that is not taken, or fails. */
    void rename(Path from, Path to) throws IOException;

    /** Removes a file if there is one. */
    void delete(Path path) throws IOException;

    /** Makes the names in the folder of this file durable. Returns false if the user should know that it cannot. */
    boolean syncDirectoryOf(Path path) throws IOException;

    /** Takes the lock on a database, which need not exist yet, or throws a {@code LOCKED} error. */
    Closeable lock(Path path, boolean shared) throws IOException;
}
