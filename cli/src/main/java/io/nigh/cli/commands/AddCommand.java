package io.nigh.cli.commands;

import static io.nigh.cli.exit.Failures.require;

import io.nigh.Cost;
import io.nigh.IndexKind;
import io.nigh.IndexSpec;
import io.nigh.Nigh;
import io.nigh.Transaction;
import io.nigh.cli.batch.FirstFile;
import io.nigh.cli.batch.RowLoader;
import io.nigh.cli.batch.RowReader;
import io.nigh.cli.exit.Failures;
import io.nigh.cli.exit.NewDatabase;
import io.nigh.cli.options.DatabaseFile;
import io.nigh.cli.options.IndexOptions;
import io.nigh.cli.options.ReadOptions;
import io.nigh.cli.options.StatsOption;
import io.nigh.cli.terminal.Console;
import io.nigh.cli.terminal.Progress;
import io.nigh.cli.terminal.Text;
import io.nigh.formats.input.Input;
import io.nigh.formats.input.InputOptions;
import io.nigh.metric.Metrics;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code nigh add}. */
@Command(
        description = {
            "Add the objects in files, creating the database if it is missing.",
            "All of them are stored, or none. An existing key is replaced. The metric, the fields and the index are"
                    + " fixed when the database is created."
        },
        footer = {
            "  nigh add words.nigh words.txt",
            "  nigh add photos.nigh embeddings.npy --metric cosine",
            "  nigh add towns.nigh towns.csv --key id --field name:levenshtein --field place:haversine:lat,lon"
        })
public final class AddCommand extends Subcommand {
    @Mixin
    DatabaseFile file = new DatabaseFile();

    @Parameters(index = "1..*", arity = "1..*", paramLabel = "FILE", description = "A file; - is standard input.")
    List<Path> inputs = new ArrayList<>();

    @Option(
            names = "--metric",
            paramLabel = "NAME",
            description =
                    "The distance: l2, l1, linf, minkowski, cosine, angular, dot, jensen-shannon, levenshtein,"
                            + " damerau, normalized-levenshtein, exact, hamming, tanimoto, jaccard, weighted-jaccard,"
                            + " haversine, number or date. Parameters go in brackets, as in"
                            + " 'minkowski(p=3)', 'levenshtein(fold=case+accents)' and 'jaccard(q=3)'. Left out, it follows the file.")
    @Nullable
    String metric;

    @Mixin
    ReadOptions read = new ReadOptions();

    @Mixin
    IndexOptions index = new IndexOptions();

    @Mixin
    StatsOption stats = new StatsOption();

    @Override
    public int run(Console console) throws IOException {
        require(inputs.stream().filter(ReadOptions::isStandardInput).count() <= 1, "- can be read only once");
        InputOptions options = inputOptions();
        stats.startClock();
        if (Files.exists(file.path)) {
            try (Nigh<?> database = file.write(console)) {
                index.requireSameAs(database.index(), file);
                Map<String, String> properties = database.properties();
                try (Input first = open(console, 0, options.addingTo(database.metric(), properties))) {
                    load(console, database, first, properties, () -> {});
                }
            }
            return Failures.DONE;
        }
        IndexSpec spec = index.applyTo(IndexSpec.of(IndexKind.byDefault()));
        try (Input first = open(console, 0, options);
                NewDatabase created =
                        new NewDatabase(file.path, FirstFile.fit(first.metric(), inputs.getFirst(), options), spec)) {
            load(console, created.database(), first, first.properties(), created::keep);
        }
        return Failures.DONE;
    }

    private InputOptions inputOptions() {
        return metric == null ? read.options() : read.options().metric(Metrics.parse(metric));
    }

    private Input open(Console console, int number, InputOptions options) {
        return ReadOptions.open(console, inputs.get(number), options);
    }

    private <T> void load(
            Console console, Nigh<T> database, Input first, Map<String, String> properties, Runnable committed) {
        InputOptions later = inputOptions().addingTo(database.metric(), properties);
        RowReader reader = new RowReader(console, read.skipBadRows);
        boolean chosen = first.metricGuessed() && database.size() == 0;
        try (Transaction<T> transaction = database.begin()) {
            properties.forEach(transaction::setProperty);
            RowLoader<T> load = new RowLoader<>(transaction);
            reader.read(inputs.getFirst(), first, database.metric(), load);
            for (int i = 1; i < inputs.size(); i++) {
                try (Input input = open(console, i, later)) {
                    reader.read(inputs.get(i), input, database.metric(), load);
                }
            }
            require(load.rows() > 0 || reader.skipped() == 0, "every row is bad, so nothing was added");
            Cost cost = Progress.during(console, "Indexing " + Text.count(load.rows(), "object"), transaction::commit);
            committed.run();
            reader.reportSkipped();
            load.describeRepeats().ifPresent(console::note);
            if (chosen) {
                console.note("Chose the metric " + database.metric().name() + "; --metric names another.");
            }
            console.note(load.summary(file, database.size()));
            stats.report(console, load.rows(), cost);
        }
    }
}
