package io.nigh.cli.commands;

import io.nigh.Nigh;
import io.nigh.cli.exit.Failures;
import io.nigh.cli.options.DatabaseFile;
import io.nigh.cli.terminal.Console;
import io.nigh.cli.terminal.Progress;
import io.nigh.cli.terminal.Text;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code nigh check}. */
@Command(
        description = {
            "Verify every checksum and index invariant, and sample the metric's axioms.",
            "It prints each problem, and its status is 1 if there is any."
        },
        footer = "  nigh check words.nigh")
public final class CheckCommand extends Subcommand {
    @Mixin
    DatabaseFile file = new DatabaseFile();

    @Override
    public int run(Console console) {
        try (Nigh<?> database = file.read(console)) {
            List<String> problems = Progress.during(console, "Checking", database::check);
            if (problems.isEmpty()) {
                console.out().line(Text.harmless(file + " is sound: " + Text.count(database.size(), "object") + "."));
                return Failures.DONE;
            }
            problems.forEach(problem -> console.out().line(Text.harmless(problem)));
            console.note("nigh: " + file + " has " + Text.count(problems.size(), "problem"));
            console.note("Restore a backup, or rescue what is left: nigh export " + file + " --salvage");
            return Failures.FAILED;
        }
    }
}
