package io.nigh.cli;

import io.nigh.cli.commands.Subcommand;
import io.nigh.cli.exit.Failures;
import io.nigh.cli.terminal.Console;
import picocli.AutoComplete;
import picocli.CommandLine.Command;

/** {@code nigh completion}. */
@Command(
        description = "Print a script that completes commands and options in bash and zsh.",
        footer = "  source <(nigh completion)")
final class CompletionCommand extends Subcommand {
    @Override
    public int run(Console console) {
        console.out().line(AutoComplete.bash("nigh", Cli.parser("")));
        return Failures.DONE;
    }
}
