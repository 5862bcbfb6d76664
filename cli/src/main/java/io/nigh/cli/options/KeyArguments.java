package io.nigh.cli.options;

import io.nigh.cli.terminal.Console;
import io.nigh.cli.terminal.Text;
import io.nigh.formats.input.Input;
import io.nigh.formats.input.InputFormat;
import io.nigh.formats.input.InputOptions;
import io.nigh.formats.input.Row;
import io.nigh.metric.Metric;
import io.nigh.metric.Metrics;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A database and keys of it, given as arguments or in a file. */
public final class KeyArguments {
    private static final int MOST_NAMED = 5;

    @Mixin
    public DatabaseFile database = new DatabaseFile();

    @Parameters(index = "1..*", paramLabel = "KEY", description = "The key of an object.")
    List<String> keys = new ArrayList<>();

    @Option(names = "--keys", paramLabel = "FILE", description = "A file with a key on each line; - is standard input.")
    @Nullable
    Path file;

    private final List<String> firstMissing = new ArrayList<>();
    private long missing;
    private long found;

    public boolean given() {
        return !keys.isEmpty() || file != null;
    }

    /** Hands each key to an action that returns whether the database has it. */
    public void forEach(Console console, Predicate<String> action) {
        keys.forEach(key -> count(key, action.test(key)));
        if (file != null) {
            Metric<String> text = Metrics.levenshtein();
            try (Input lines = ReadOptions.open(
                    console, file, InputOptions.DETECT.format(InputFormat.LINES).metric(text))) {
                for (Row<String> row = lines.next(text); row != null; row = lines.next(text)) {
                    count(row.value(), action.test(row.value()));
                }
            }
        }
    }

    private void count(String key, boolean present) {
        if (present) {
            found++;
        } else if (missing++ < MOST_NAMED) {
            firstMissing.add("'" + Text.harmless(key) + "'");
        }
    }

    public long found() {
        return found;
    }

    /** Names the keys that were not there, if there were any. */
    public Optional<String> describeMissing() {
        return missing == 0
                ? Optional.empty()
                : Optional.of(
                        database + " has no " + (missing == 1 ? "key " : "keys ") + String.join(", ", firstMissing)
                                + (missing > MOST_NAMED ? " and " + Text.count(missing - MOST_NAMED) + " more" : ""));
    }
}
