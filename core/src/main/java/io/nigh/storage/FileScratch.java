package io.nigh.storage;

import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A scratch area in a nameless file, which is made at the first append. Threads may share it. */
final class FileScratch implements Scratch {
    /** Makes the file. */
    interface Source {
        DiskFile open() throws IOException;

        /** For a reader, who may have no right to write beside the file, and then uses the folder for temporaries. */
        static Source forReading(Disk disk, Path path) {
            return () -> {
                try {
                    return disk.temporary(path);
                } catch (IOException notBeside) {
                    return disk.temporary(Path.of(System.getProperty("java.io.tmpdir"), "nigh"));
                }
            };
        }
    }

    private final Source source;
    private final String database;
    private @Nullable DiskFile file;
    private long size;
    private boolean closed;

    FileScratch(Source source, String database) {
        this.source = source;
        this.database = database;
    }

    @Override
    public synchronized long append(byte[] data) {
        try {
            file().write(size, data, data.length);
        } catch (IOException e) {
            throw Failures.io("write temporary data beside " + database, e);
        }
        size += data.length;
        return size - data.length;
    }

    @Override
    public synchronized byte[] read(long position, int length) {
        byte[] data = new byte[length];
        try {
            file().read(position, data);
        } catch (IOException e) {
            throw Failures.io("read temporary data beside " + database, e);
        }
        return data;
    }

    @Override
    public synchronized MemorySegment map() {
        try {
            return size == 0 ? MemorySegment.NULL : file().map(size).asSlice(0, size);
        } catch (IOException e) {
            throw Failures.io("read temporary data beside " + database, e);
        }
    }

    @Override
    public synchronized void close() {
        closed = true;
        try (DiskFile _ = file) {
            file = null;
        } catch (IOException e) {
            // Its content is not wanted any more, so nothing is lost.
        }
    }

    private DiskFile file() throws IOException {
        if (closed) {
            throw new IllegalStateException("the scratch area is closed");
        }
        if (file == null) {
            file = source.open();
        }
        return file;
    }
}
