package io.nigh.cli.options;

import io.nigh.Nigh;
import io.nigh.cli.terminal.Console;
import java.nio.file.Path;
import picocli.CommandLine.Parameters;

/** The first argument of most commands. */
public final class DatabaseFile {
    @Parameters(index = "0", paramLabel = "DB", description = "The database file.")
    public Path path = Path.of("");

    /** Opens it beside any other readers. */
    public Nigh<?> read(Console console) {
        return read(console, path);
    }

    public static Nigh<?> read(Console console, Path path) {
        return withWarningsShown(console, Nigh.openReadOnly(path));
    }

    /** Opens it as the one writer. It must exist. */
    public Nigh<?> write(Console console) {
        return withWarningsShown(console, Nigh.open(path));
    }

    private static Nigh<?> withWarningsShown(Console console, Nigh<?> database) {
        database.warnings().forEach(warning -> console.error("nigh: warning: " + warning));
        return database;
    }

    @Override
    public String toString() {
        return path.toString();
    }
}
