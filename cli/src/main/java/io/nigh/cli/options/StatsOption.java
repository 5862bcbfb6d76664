package io.nigh.cli.options;

import io.nigh.Cost;
import io.nigh.cli.terminal.Console;
import io.nigh.formats.values.Json;
import io.nigh.formats.values.Reports;
import picocli.CommandLine.Option;

/** {@code --stats}, with the clock behind it. */
public final class StatsOption {
    @Option(names = "--stats", description = "End standard error with a line of JSON on what the work cost.")
    boolean wanted;

    private long start = System.nanoTime();

    /** Leaves what came before, such as opening the database, out of the time. */
    public void startClock() {
        start = System.nanoTime();
    }

    /** Prints the line. Nothing may follow it. */
    public void report(Console console, long operations, Cost cost) {
        if (wanted) {
            console.note(Json.text(Reports.stats(operations, cost, (System.nanoTime() - start) / 1e6)));
        }
    }
}
