package io.nigh.cli.exit;

import io.nigh.IndexSpec;
import io.nigh.Nigh;
import io.nigh.metric.Metric;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A database that is being created. Unless it is kept, closing it or ending the process removes every trace. */
public final class NewDatabase implements AutoCloseable {
    private final Nigh<?> database;
    private final Path file;
    private final OnSignal onSignal;
    private boolean settled;

    public NewDatabase(Path path, Metric<?> metric, IndexSpec index) throws IOException {
        this.database = Nigh.open(path, metric, index);
        this.file = path.toRealPath();
        // Another process may have created and filled it since the caller looked.
        this.settled = database.size() > 0;
        this.onSignal = new OnSignal(() -> discard(file, file.resolveSibling(file.getFileName() + ".lock")));
    }

    public Nigh<?> database() {
        return database;
    }

    public synchronized void keep() {
        settled = true;
    }

    /** Removes the files while the lock is still held, so that no other process can have written to them. */
    private synchronized void discard(Path... files) {
        if (!settled) {
            settled = true;
            try {
                for (Path doomed : files) {
                    Files.deleteIfExists(doomed);
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    @Override
    public void close() {
        try (database;
                onSignal) {
            // Closing the database then removes its lock file.
            discard(file);
        }
    }
}
