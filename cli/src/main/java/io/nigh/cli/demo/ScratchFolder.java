package io.nigh.cli.demo;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.nigh.cli.exit.Failures;
import io.nigh.cli.exit.OnSignal;
import io.nigh.cli.terminal.Console;
import io.nigh.cli.terminal.Screen;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A temporary folder in which commands run as if it were the current one. Closing it, or a signal, removes it. */
public final class ScratchFolder implements AutoCloseable {
    /** What a command printed, with the folder's name taken out. */
    public record Printed(String out, String err) {}

    /** Runs a command line and returns its exit status. */
    public interface Runner {
        int run(Console console, String... args);
    }

    private final Runner runner;
    private final Path folder;
    private final OnSignal onSignal = new OnSignal(this::remove);

    public ScratchFolder(Runner runner) throws IOException {
        this.runner = runner;
        this.folder = Files.createTempDirectory("nigh-");
    }

    public Path file(String name) {
        return folder.resolve(name);
    }

    /** Runs a command that is known to be right. A word that ends like a file's name is a file in the folder. */
    public Printed run(List<String> words) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        String[] args = words.stream()
                .map(word -> word.matches("\\w+\\.(nigh|csv|txt)") ? file(word).toString() : word)
                .toArray(String[]::new);
        if (runner.run(new Console(InputStream.nullInputStream(), out, err, Screen.NONE, Map.of()), args)
                != Failures.DONE) {
            throw new UncheckedIOException(
                    "'" + String.join(" ", words) + "' failed\n"
                            + err.toString(UTF_8).strip(),
                    new IOException());
        }
        String prefix = folder + File.separator;
        return new Printed(
                out.toString(UTF_8).replace(prefix, ""), err.toString(UTF_8).replace(prefix, ""));
    }

    synchronized void remove() {
        if (Files.exists(folder)) {
            try (Stream<Path> files = Files.list(folder)) {
                for (Path file : files.toList()) {
                    Files.deleteIfExists(file);
                }
                Files.delete(folder);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    @Override
    public void close() {
        try (onSignal) {
            remove();
        }
    }
}
