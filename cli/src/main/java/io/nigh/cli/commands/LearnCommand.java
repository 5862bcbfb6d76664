package io.nigh.cli.commands;

import static io.nigh.cli.exit.Failures.require;

import io.nigh.Learning;
import io.nigh.Nigh;
import io.nigh.Query;
import io.nigh.cli.batch.RowReader;
import io.nigh.cli.batch.SearchBatch;
import io.nigh.cli.exit.Failures;
import io.nigh.cli.options.DatabaseFile;
import io.nigh.cli.options.MatchOptions;
import io.nigh.cli.options.ReadOptions;
import io.nigh.cli.terminal.Console;
import io.nigh.cli.terminal.Text;
import io.nigh.formats.values.Values;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code nigh learn}. */
@Command(
        description = {
            "Train the inverted cache on past queries.",
            "'search --order learned' then looks first where their hits were, which matters under a --budget. Give -k"
                    + " or --radius as your searches do. Each run adds to what was learnt before."
        },
        footer = {
            "  nigh learn photos.nigh --queries log.npy -k 30",
            "  nigh learn photos.nigh --set half-life=10000",
            "  nigh learn photos.nigh --forget"
        })
public final class LearnCommand extends Subcommand {
    @Mixin
    DatabaseFile file = new DatabaseFile();

    @Option(
            names = "--queries",
            paramLabel = "FILE",
            description = "The queries, oldest first, in any input format; - is standard input.")
    @Nullable
    Path queries;

    @Option(
            names = "--set",
            paramLabel = "NAME=VALUE",
            description = "Change a setting of the cache: ordering, counting, base, power or half-life.")
    Map<String, String> settings = new LinkedHashMap<>();

    @Option(names = "--forget", description = "Empty the cache and set its settings back.")
    boolean forget;

    @Mixin
    MatchOptions match = new MatchOptions();

    @Mixin
    ReadOptions read = new ReadOptions();

    @Override
    public int run(Console console) {
        boolean learning = queries != null || !settings.isEmpty();
        require(learning || forget, "there is nothing to learn from\nGive --queries FILE.");
        require(!(learning && forget), "--forget goes with neither --queries nor --set");
        match.validate();
        try (Nigh<?> database = file.write(console)) {
            if (forget) {
                database.forget();
                console.note("Emptied the inverted cache of " + file + ".");
            } else {
                learn(console, database);
            }
        }
        return Failures.DONE;
    }

    private <T> void learn(Console console, Nigh<T> database) {
        Learning learning = database.learning();
        for (Map.Entry<String, String> setting : settings.entrySet()) {
            learning = learning.with(setting.getKey(), setting.getValue());
        }
        Values<T> values = Values.of(database);
        RowReader reader = new RowReader(console, read.skipBadRows);
        try (SearchBatch<T> batch = new SearchBatch<>(database, match.threads, (_, _) -> {})) {
            if (queries != null) {
                batch.addAll(console, queries, read, reader, start -> remembered(start, values));
            }
            batch.finish();
            database.learn(learning);
            reader.reportSkipped();
            console.note(
                    queries == null
                            ? "Changed the settings."
                            : "Learnt " + Text.count(batch.answered(), "answer") + ".");
        }
    }

    private <T> Query<T> remembered(Query<T> start, Values<T> values) {
        return match.applyTo(start, values).remember();
    }
}
