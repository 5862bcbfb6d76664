package io.nigh.cli.commands;

import io.nigh.cli.terminal.Console;
import java.io.IOException;
import picocli.CommandLine.Option;

/** One thing that {@code nigh} does. The parser fills its fields, and it then runs once. */
public abstract class Subcommand {
    @Option(names = "--debug", order = 1000, description = "Show the stack trace of an error.")
    boolean debug;

    @Option(
            names = {"-h", "--help"},
            order = 1001,
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    /**
     * Does the work and returns the exit status.
     *
     * @throws IllegalArgumentException for bad usage or bad input, with the place, the cause and the remedy
     */
    public abstract int run(Console console) throws IOException;
}
