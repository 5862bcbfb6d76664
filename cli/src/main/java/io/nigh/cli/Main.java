package io.nigh.cli;

import io.nigh.cli.exit.Failures;
import io.nigh.cli.terminal.Console;

/** The entry point of the {@code nigh} command. */
public final class Main {
    private Main() {}

    /** Runs one command and exits with its status. */
    public static void main(String[] args) {
        VectorModule.load();
        int status = Cli.run(Console.system(), args);
        // System.exit starts the JDK's logging, which a quick command need not wait for.
        if (status != Failures.DONE) {
            System.exit(status);
        }
    }
}
