package io.nigh.cli.commands;

import static io.nigh.cli.exit.Failures.require;

import io.nigh.Nigh;
import io.nigh.cli.exit.Failures;
import io.nigh.cli.options.DatabaseFile;
import io.nigh.cli.terminal.Console;
import io.nigh.cli.terminal.Progress;
import io.nigh.cli.terminal.Text;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code nigh backup}. */
@Command(
        description = {
            "Copy the latest commit to a new file.",
            "The copy appears whole or not at all, and is a database like any other. While a server is writing to the"
                    + " database, ask the server for the backup instead."
        },
        footer = "  nigh backup words.nigh words-monday.nigh")
public final class BackupCommand extends Subcommand {
    @Mixin
    DatabaseFile file = new DatabaseFile();

    @Parameters(index = "1", paramLabel = "COPY", description = "The file to create.")
    Path copy = Path.of("");

    @Override
    public int run(Console console) {
        require(!Files.exists(copy), copy + " exists already, and a backup overwrites nothing\nName a new file.");
        try (Nigh<?> database = file.read(console);
                Progress _ = Progress.counting(console, "Copying")) {
            database.backup(copy);
            console.note("Copied " + Text.count(database.size(), "object") + " to " + copy + ".");
        }
        return Failures.DONE;
    }
}
