package io.nigh.cli.commands;

import static io.nigh.cli.exit.Failures.require;

import io.nigh.Entry;
import io.nigh.Nigh;
import io.nigh.cli.exit.Failures;
import io.nigh.cli.options.KeyArguments;
import io.nigh.cli.options.OutputOptions;
import io.nigh.cli.printing.EntryColumns;
import io.nigh.cli.printing.RowPrinter;
import io.nigh.cli.terminal.Console;
import io.nigh.cli.terminal.Table.Column;
import io.nigh.formats.values.Json;
import io.nigh.formats.values.Reports;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code nigh get}. */
@Command(
        description = {
            "Print objects by their keys.",
            "They are printed whole, vectors included. If a key is missing, the others are printed and the status is 2."
        },
        footer = {"  nigh get words.nigh 17 18", "  nigh get photos.nigh --keys keys.txt --format jsonl"})
public final class GetCommand extends Subcommand {
    @Mixin
    KeyArguments keys = new KeyArguments();

    @Mixin
    OutputOptions output = new OutputOptions();

    @Override
    public int run(Console console) {
        require(keys.given(), "there is no key\nGive one as an argument, or use --keys FILE.");
        try (Nigh<?> database = keys.database.read(console)) {
            EntryColumns columns = new EntryColumns(database, output, true);
            List<Column> headings = new ArrayList<>(columns.headings());
            headings.addFirst(Column.text("key"));
            RowPrinter printer = new RowPrinter(console, output.format, headings);
            keys.forEach(console, key -> {
                Optional<? extends Entry<?>> found = database.get(key);
                found.ifPresent(entry -> print(console, entry, columns, printer));
                return found.isPresent();
            });
            Optional<String> missing = keys.describeMissing();
            if (keys.found() > 0 || missing.isEmpty()) {
                printer.finish();
            }
            require(missing.isEmpty(), missing.orElse(""));
        }
        return Failures.DONE;
    }

    private void print(Console console, Entry<?> entry, EntryColumns columns, RowPrinter printer) {
        if (output.isJson()) {
            console.out().line(Json.text(Reports.entry(entry, true)));
        } else {
            List<Object> cells = columns.cells(entry);
            cells.addFirst(entry.key());
            printer.row(cells);
        }
    }
}
