package io.nigh.linkage.pairs;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;

/** A temporary folder that only its owner can read. Closing it removes it, and so does a signal that ends the process. */
final class ScratchFolder implements AutoCloseable {
    private final Path folder;
    private final Thread hook = new Thread(this::remove, "nigh-linkage-stop");

    ScratchFolder() {
        try {
            folder = Files.createTempDirectory("nigh-linkage-");
        } catch (IOException e) {
            throw new UncheckedIOException(
                    "cannot make a scratch folder in " + System.getProperty("java.io.tmpdir")
                            + "; -Djava.io.tmpdir names another place",
                    e);
        }
        Runtime.getRuntime().addShutdownHook(hook);
    }

    Path file(String name) {
        return folder.resolve(name);
    }

    private void remove() {
        for (File file : Objects.requireNonNullElse(folder.toFile().listFiles(), new File[0])) {
            file.delete();
        }
        folder.toFile().delete();
    }

    @Override
    public void close() {
        remove();
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException stopping) {
            // The signal came first, and the hook is running.
        }
    }
}
