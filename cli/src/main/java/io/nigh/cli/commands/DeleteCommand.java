package io.nigh.cli.commands;

import static io.nigh.cli.exit.Failures.require;

import io.nigh.Cost;
import io.nigh.Filter;
import io.nigh.Nigh;
import io.nigh.cli.exit.Failures;
import io.nigh.cli.options.KeyArguments;
import io.nigh.cli.options.StatsOption;
import io.nigh.cli.terminal.Console;
import io.nigh.cli.terminal.Progress;
import io.nigh.cli.terminal.Text;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code nigh delete}. */
@Command(
        description = {
            "Delete objects by key or by their attributes.",
            "It is one transaction. A key that is not there is reported, and is no error."
        },
        footer = {"  nigh delete words.nigh 17 18", "  nigh delete towns.nigh --where \"population < 50000\""})
public final class DeleteCommand extends Subcommand {
    @Mixin
    KeyArguments keys = new KeyArguments();

    @Option(names = "--where", paramLabel = "EXPR", description = "Delete every object whose attributes match.")
    @Nullable
    Filter filter;

    @Option(names = "--all", description = "Delete every object. The metric, the fields and the index's kind stay.")
    boolean all;

    @Mixin
    StatsOption stats = new StatsOption();

    @Override
    public int run(Console console) {
        require(
                keys.given() || filter != null || all,
                "nothing to delete is named\nGive keys, --keys FILE, --where EXPR or --all.");
        require(!keys.given() || filter == null, "give either keys or --where, not both");
        require(!all || (!keys.given() && filter == null), "--all takes neither keys nor --where");
        try (Nigh<?> database = keys.database.write(console)) {
            long before = database.size();
            stats.startClock();
            Cost cost = Progress.during(
                    console,
                    "Deleting",
                    () -> database.write(transaction -> {
                        if (all) {
                            transaction.clear();
                        } else if (filter == null) {
                            keys.forEach(console, transaction::delete);
                        } else {
                            transaction.delete(filter);
                        }
                    }));
            long deleted = before - database.size();
            keys.describeMissing().ifPresent(missing -> console.note(missing + "."));
            console.note("Deleted " + Text.count(deleted, "object") + "; " + keys.database + " now holds "
                    + Text.count(database.size()) + ".");
            stats.report(console, deleted, cost);
        }
        return Failures.DONE;
    }
}
