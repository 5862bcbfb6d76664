package io.nigh.cli.commands;

import static io.nigh.cli.exit.Failures.require;

import io.nigh.Entry;
import io.nigh.Nigh;
import io.nigh.Order;
import io.nigh.Query;
import io.nigh.View;
import io.nigh.cli.batch.NumberedQuery;
import io.nigh.cli.batch.RowReader;
import io.nigh.cli.batch.SearchBatch;
import io.nigh.cli.exit.Failures;
import io.nigh.cli.options.DatabaseFile;
import io.nigh.cli.options.MatchOptions;
import io.nigh.cli.options.OutputOptions;
import io.nigh.cli.options.ReadOptions;
import io.nigh.cli.options.StatsOption;
import io.nigh.cli.printing.AnswerPrinter;
import io.nigh.cli.terminal.Console;
import io.nigh.formats.values.Numbers;
import io.nigh.formats.values.Values;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code nigh search}. */
@Command(
        description = {
            "Find the objects nearest to each query.",
            "The answer is the one a scan would give: the 10 nearest, unless -k or --radius says otherwise."
        },
        footer = {
            "  nigh search words.nigh colour --radius 2",
            "  nigh search photos.nigh --queries queries.npy -k 100 --format jsonl",
            "  nigh search towns.nigh '{\"name\":\"Brno\",\"place\":[49.2,16.6]}' --weights name=1,place=0.05"
        })
public final class SearchCommand extends Subcommand {
    @Mixin
    DatabaseFile file = new DatabaseFile();

    @Parameters(
            index = "1..*",
            paramLabel = "QUERY",
            description = "Text as it is, 1.5,2,3 for a vector, hex for bits, lat,lon for a place, or a JSON object of"
                    + " fields. Put -- before one that looks like an option.")
    List<String> arguments = new ArrayList<>();

    @Option(
            names = "--queries",
            paramLabel = "FILE",
            description = "Take the queries from a file in any input format; - is standard input.")
    @Nullable
    Path queries;

    @Option(names = "--like", paramLabel = "KEY", description = "Take a stored object as the query. It finds itself.")
    List<String> like = new ArrayList<>();

    @Mixin
    MatchOptions match = new MatchOptions();

    @Option(
            names = "--budget",
            paramLabel = "PAGES",
            description = "Stop a query after so many index pages. Its result says whether it is still exact.")
    @Nullable
    Long budget;

    @Option(
            names = "--order",
            paramLabel = "ORDER",
            description = "bound (the default), or learned: nearest centres first, favouring what 'nigh learn' has"
                    + " seen. It changes an answer only under a --budget.")
    Order order = Order.BOUND;

    @Option(names = "--timeout", paramLabel = "TIME", description = "Fail if a query takes longer, as in 30s.")
    @Nullable
    Duration timeout;

    @Mixin
    OutputOptions output = new OutputOptions();

    @Mixin
    StatsOption stats = new StatsOption();

    @Mixin
    ReadOptions read = new ReadOptions();

    @Override
    public int run(Console console) {
        long sources = Stream.of(!arguments.isEmpty(), queries != null, !like.isEmpty())
                .filter(given -> given)
                .count();
        require(sources > 0, "there is no query\nGive one as an argument, or use --queries FILE or --like KEY.");
        require(sources == 1, "give the queries in one way only: as arguments, with --queries or with --like");
        match.validate();
        try (Nigh<?> database = file.read(console)) {
            search(console, database);
        }
        return Failures.DONE;
    }

    private <T> void search(Console console, View<T> database) {
        Values<T> values = Values.of(database).withBits(read.bits);
        boolean single = arguments.size() + like.size() == 1;
        AnswerPrinter printer = new AnswerPrinter(console, database, output, single, budget != null);
        RowReader reader = new RowReader(console, read.skipBadRows);
        stats.startClock();
        try (SearchBatch<T> batch = new SearchBatch<>(database, match.threads, printer::print)) {
            if (queries == null) {
                // All are read before any is answered, so that a bad one leaves no half output.
                queries(database, values).forEach(batch::add);
            } else {
                batch.addAll(console, queries, read, reader, start -> narrow(start, values));
            }
            batch.finish();
            printer.finish();
            reader.reportSkipped();
            stats.report(console, batch.answered(), batch.cost());
        }
    }

    private <T> List<NumberedQuery<T>> queries(View<T> database, Values<T> values) {
        List<NumberedQuery<T>> queries = new ArrayList<>();
        for (String argument : arguments) {
            T object;
            Query<T> start;
            try {
                object = values.parse(argument);
                start = database.near(object);
            } catch (IllegalArgumentException bad) {
                throw new IllegalArgumentException("query " + Numbers.quote(argument) + ": " + bad.getMessage(), bad);
            }
            queries.add(new NumberedQuery<>(queries.size(), Optional.empty(), object, narrow(start, values)));
        }
        for (String key : like) {
            Entry<T> entry = database.get(key)
                    .orElseThrow(() -> new IllegalArgumentException(file + " has no key " + Numbers.quote(key)));
            Query<T> query = narrow(database.near(entry.value()), values);
            queries.add(new NumberedQuery<>(queries.size(), Optional.of(key), entry.value(), query));
        }
        return queries;
    }

    private <T> Query<T> narrow(Query<T> start, Values<T> values) {
        Query<T> query = match.applyTo(start, values).order(order);
        query = budget == null ? query : query.budget(budget);
        return timeout == null ? query : query.timeout(timeout);
    }
}
