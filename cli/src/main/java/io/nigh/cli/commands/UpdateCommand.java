package io.nigh.cli.commands;

import static io.nigh.cli.exit.Failures.require;

import io.nigh.Cost;
import io.nigh.Nigh;
import io.nigh.Transaction;
import io.nigh.cli.batch.RowReader;
import io.nigh.cli.exit.Failures;
import io.nigh.cli.options.DatabaseFile;
import io.nigh.cli.options.ReadOptions;
import io.nigh.cli.options.StatsOption;
import io.nigh.cli.terminal.Console;
import io.nigh.cli.terminal.Progress;
import io.nigh.cli.terminal.Text;
import io.nigh.formats.input.Input;
import io.nigh.formats.input.InputOptions;
import io.nigh.formats.input.Row;
import io.nigh.formats.values.Numbers;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code nigh update}. */
@Command(
        description = {
            "Change the attributes of stored objects to those in files, by key.",
            "The objects, and attributes that a file does not have, stay as they are. A null takes an attribute away."
                    + " An unknown key is a bad row. All rows are applied, or none."
        },
        footer = {"  nigh update towns.nigh census.csv --key id"})
public final class UpdateCommand extends Subcommand {
    @Mixin
    DatabaseFile file = new DatabaseFile();

    @Parameters(index = "1..*", arity = "1..*", paramLabel = "FILE", description = "A file; - is standard input.")
    List<Path> inputs = new ArrayList<>();

    @Mixin
    ReadOptions read = new ReadOptions();

    @Mixin
    StatsOption stats = new StatsOption();

    private long updated;

    @Override
    public int run(Console console) {
        require(inputs.stream().filter(ReadOptions::isStandardInput).count() <= 1, "- can be read only once");
        RowReader reader = new RowReader(console, read.skipBadRows);
        stats.startClock();
        try (Nigh<?> database = file.write(console);
                Transaction<?> transaction = database.begin()) {
            InputOptions options = read.options().updatesFor(database.metric(), database.properties());
            for (Path path : inputs) {
                try (Input input = ReadOptions.open(console, path, options)) {
                    reader.read(path, input, input::nextUpdate, row -> update(transaction, row));
                }
            }
            require(updated > 0 || reader.skipped() == 0, "every row is bad, so nothing was updated");
            Cost cost = Progress.during(console, "Committing", transaction::commit);
            reader.reportSkipped();
            console.note("Updated " + Text.count(updated, "object") + " in " + file + ".");
            stats.report(console, updated, cost);
        }
        return Failures.DONE;
    }

    private void update(Transaction<?> transaction, Row<Set<String>> row) {
        String key = row.key();
        require(key != null, "the rows have no keys\nName their column with --key COLUMN.");
        Map<String, @Nullable Object> changes = new LinkedHashMap<>(row.attributes());
        row.value().forEach(name -> changes.put(name, null));
        boolean found;
        try {
            found = transaction.update(String.valueOf(key), changes);
        } catch (IllegalArgumentException refused) {
            throw row.refuse(refused.getMessage());
        }
        if (!found) {
            throw row.refuse("there is no key " + Numbers.quote(String.valueOf(key)));
        }
        updated++;
    }
}
