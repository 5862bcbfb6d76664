package io.nigh.cli.commands;

import static io.nigh.cli.exit.Failures.require;

import io.nigh.Cost;
import io.nigh.Join;
import io.nigh.Nigh;
import io.nigh.View;
import io.nigh.cli.exit.Failures;
import io.nigh.cli.options.DatabaseFile;
import io.nigh.cli.options.MatchOptions;
import io.nigh.cli.options.OutputOptions;
import io.nigh.cli.options.StatsOption;
import io.nigh.cli.printing.EntryColumns;
import io.nigh.cli.printing.PairPrinter;
import io.nigh.cli.printing.RowPrinter;
import io.nigh.cli.terminal.Console;
import io.nigh.cli.terminal.Progress;
import io.nigh.cli.terminal.Table.Column;
import io.nigh.formats.values.Json;
import io.nigh.formats.values.Reports;
import io.nigh.formats.values.Values;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code nigh join}. */
@Command(
        description = {
            "Find pairs of near objects, within one database or between two.",
            "It needs --radius, -k or both. Within one database no object is paired with itself, and a radius alone"
                    + " gives each pair once."
        },
        footer = {"  nigh join firms.nigh --radius 3 --groups", "  nigh join invoices.nigh firms.nigh -k 1 --format csv"
        })
public final class JoinCommand extends Subcommand {
    @Mixin
    DatabaseFile file = new DatabaseFile();

    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "OTHER",
            description = "A database with the same metric, for the right side of each pair.")
    @Nullable
    Path other;

    @Mixin
    MatchOptions match = new MatchOptions();

    @Option(
            names = "--same",
            paramLabel = "COLUMN",
            split = ",",
            description = "Pair only objects that agree on an attribute or field. A blank agrees with nothing.")
    List<String> same = new ArrayList<>();

    @Option(names = "--field-distances", description = "Print each field's own distance, for pairs of records.")
    boolean fieldDistances;

    @Option(names = "--groups", description = "Print connected groups of duplicates instead of pairs.")
    boolean groups;

    @Mixin
    OutputOptions output = new OutputOptions();

    @Mixin
    StatsOption stats = new StatsOption();

    @Override
    public int run(Console console) throws IOException {
        require(match.k != null || match.radius != null, "a join needs --radius R, -k N or both");
        require(!(groups && fieldDistances), "--field-distances describes pairs, so leave out --groups");
        match.validate();
        try (Nigh<?> left = file.read(console)) {
            if (other == null || (Files.exists(other) && Files.isSameFile(file.path, other))) {
                join(console, left, left);
            } else {
                require(!groups, "--groups finds duplicates within one database, so leave out " + other);
                try (Nigh<?> right = DatabaseFile.read(console, other)) {
                    join(console, left, right);
                }
            }
        }
        return Failures.DONE;
    }

    private <T> void join(Console console, View<T> left, View<?> right) {
        Join<T> start = left.equals(right) ? left.join() : left.join(withMetricOf(left, right));
        Join<T> join = match.applyTo(start, Values.of(left));
        for (String name : same) {
            join = join.same(name);
        }
        stats.startClock();
        Cost cost;
        try (Progress progress = Progress.counting(console, groups ? "Groups found" : "Pairs found")) {
            cost = groups
                    ? printGroups(console, left, join, progress)
                    : printPairs(console, left, right, join, progress);
        }
        stats.report(console, left.size(), cost);
    }

    @SuppressWarnings("unchecked") // Metrics of one name measure one type.
    private <T> View<T> withMetricOf(View<T> left, View<?> right) {
        String name = left.metric().name();
        require(
                name.equals(right.metric().name()),
                file + " has the metric " + name + ", but " + other + " has "
                        + right.metric().name() + "\nCreate both with the same --metric or --field options.");
        return (View<T>) right;
    }

    private Cost printPairs(Console console, View<?> left, View<?> right, Join<?> join, Progress progress) {
        require(
                !fieldDistances || !left.metric().fields().isEmpty(),
                "--field-distances needs records with fields, but the metric is "
                        + left.metric().name());
        PairPrinter printer = new PairPrinter(console, left, right, output, fieldDistances);
        BiConsumer<Join.Pair, Map<String, Double>> print = (pair, fields) -> {
            progress.step();
            printer.print(pair, fields);
        };
        Cost cost = fieldDistances ? join.forEachWithFields(print) : join.forEach(pair -> print.accept(pair, Map.of()));
        printer.finish();
        return cost;
    }

    private Cost printGroups(Console console, View<?> database, Join<?> join, Progress progress) {
        EntryColumns entry = new EntryColumns(database, output, false);
        List<Column> columns = new ArrayList<>(List.of(Column.number("group"), Column.text("key")));
        columns.addAll(entry.headings());
        RowPrinter printer = new RowPrinter(console, output.format, columns);
        AtomicLong count = new AtomicLong();
        Cost cost = join.forEachGroup(keys -> {
            progress.step();
            long number = count.getAndIncrement();
            if (output.isJson()) {
                console.out().line(Json.text(Reports.group(number, keys)));
                return;
            }
            for (String key : keys) {
                List<Object> cells = new ArrayList<>(List.of(number, key));
                cells.addAll(entry.cells(database.get(key).orElseThrow()));
                printer.row(cells);
            }
        });
        printer.finish();
        return cost;
    }
}
