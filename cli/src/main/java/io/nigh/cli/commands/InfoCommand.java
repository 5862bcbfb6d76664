package io.nigh.cli.commands;

import io.nigh.DatabaseInfo;
import io.nigh.Distribution;
import io.nigh.Nigh;
import io.nigh.cli.exit.Failures;
import io.nigh.cli.options.DatabaseFile;
import io.nigh.cli.options.OutputFormat;
import io.nigh.cli.options.Weights;
import io.nigh.cli.printing.InfoPage;
import io.nigh.cli.printing.RowPrinter;
import io.nigh.cli.terminal.Console;
import io.nigh.cli.terminal.Progress;
import io.nigh.cli.terminal.Table.Column;
import io.nigh.formats.values.Json;
import io.nigh.formats.values.Reports;
import io.nigh.formats.values.Values;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code nigh info}. */
@Command(
        description = {
            "Describe a database and the distances in it.",
            "The distances come from a sample of pairs, and help to choose a radius."
        },
        footer = {"  nigh info words.nigh", "  nigh info towns.nigh --weights place=0.05 --selectivity 0.005,0.02"})
public final class InfoCommand extends Subcommand {
    @Mixin
    DatabaseFile file = new DatabaseFile();

    @Option(
            names = "--selectivity",
            paramLabel = "SHARE",
            split = ",",
            description = "Shares of the objects, from 0 to 1, to give the radius for.")
    List<Double> selectivities = Reports.SELECTIVITIES;

    @Option(names = "--weights", paramLabel = "WEIGHTS", description = "Weigh a record's fields, as a search does.")
    Weights weights = Weights.equal();

    @Option(names = "--format", paramLabel = "FORMAT", description = "Print as table (the default), csv or jsonl.")
    OutputFormat format = OutputFormat.TABLE;

    @Override
    public int run(Console console) {
        try (Nigh<?> database = file.read(console)) {
            Map<String, Double> byField = weights.fixed(Values.of(database));
            DatabaseInfo info = Progress.during(console, "Reading the index", database::info);
            Distribution distances = Progress.during(console, "Sampling", () -> database.distribution(byField));
            Map<String, Object> json = Reports.info(database, info);
            json.putAll(Reports.distribution(distances, selectivities));
            switch (format) {
                case TABLE -> new InfoPage(console, database).print(info, distances, selectivities);
                case JSONL -> console.out().line(Json.text(json));
                case CSV -> {
                    RowPrinter printer = new RowPrinter(
                            console,
                            format,
                            json.keySet().stream().map(Column::text).toList());
                    printer.row(json.values().stream()
                            .map(value -> value instanceof List<?> ? Json.text(value) : value)
                            .toList());
                    printer.finish();
                }
            }
        }
        return Failures.DONE;
    }
}
