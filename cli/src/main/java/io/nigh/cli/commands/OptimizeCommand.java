package io.nigh.cli.commands;

import io.nigh.Cost;
import io.nigh.IndexSpec;
import io.nigh.Nigh;
import io.nigh.cli.exit.Failures;
import io.nigh.cli.options.DatabaseFile;
import io.nigh.cli.options.IndexOptions;
import io.nigh.cli.options.StatsOption;
import io.nigh.cli.terminal.Console;
import io.nigh.cli.terminal.Progress;
import io.nigh.cli.terminal.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code nigh optimize}. */
@Command(
        description = {
            "Tighten the index and give free space back.",
            "With --index or --set it first builds the index anew. It commits in steps, so it is safe to stop at any"
                    + " moment. Answers never change."
        },
        footer = {"  nigh optimize words.nigh --time-limit 5m", "  nigh optimize words.nigh --index mtree"})
public final class OptimizeCommand extends Subcommand {
    @Mixin
    DatabaseFile file = new DatabaseFile();

    @Mixin
    IndexOptions index = new IndexOptions();

    @Option(
            names = "--time-limit",
            paramLabel = "TIME",
            description = "Start no further step after so long, as in 30s or 5m. A rebuild always runs to its end.")
    @Nullable
    Duration timeLimit;

    @Mixin
    StatsOption stats = new StatsOption();

    @Override
    public int run(Console console) throws IOException {
        try (Nigh<?> database = file.write(console)) {
            long before = Files.size(file.path);
            IndexSpec spec = index.applyTo(database.index());
            stats.startClock();
            Cost rebuilding = index.given()
                    ? Progress.during(console, "Building " + spec.kind(), () -> database.rebuild(spec))
                    : Cost.ZERO;
            Cost tightening = Progress.during(
                    console,
                    "Optimizing",
                    () -> timeLimit == null ? database.optimize() : database.optimize(timeLimit));
            console.note((index.given() ? "Rebuilt " + file + " as " + spec.kind() : "Optimized " + file) + ": "
                    + Text.bytes(before) + " before, " + Text.bytes(Files.size(file.path)) + " now.");
            stats.report(console, database.size(), rebuilding.plus(tightening));
        }
        return Failures.DONE;
    }
}
