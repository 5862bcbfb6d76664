package io.nigh.cli.commands;

import static io.nigh.cli.exit.Failures.require;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.nigh.cli.batch.RowReader;
import io.nigh.cli.exit.Failures;
import io.nigh.cli.exit.WholeFile;
import io.nigh.cli.options.FileOptions;
import io.nigh.cli.options.LinkageOptions;
import io.nigh.cli.options.ReadOptions;
import io.nigh.cli.printing.CellWriter;
import io.nigh.cli.terminal.Console;
import io.nigh.cli.terminal.Stages;
import io.nigh.cli.terminal.Text;
import io.nigh.formats.input.TableInput;
import io.nigh.linkage.Linkage;
import io.nigh.linkage.Outcome;
import io.nigh.linkage.Table;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;

/** What {@code dedupe} and {@code link} both do: read whole tables, match them, and write the CSV and the report. */
abstract class LinkageCommand<O extends Outcome> extends Subcommand {
    @Mixin
    LinkageOptions options = new LinkageOptions();

    @Mixin
    FileOptions read = new FileOptions();

    abstract List<Path> inputs();

    abstract O match(Linkage linkage, List<Table> tables);

    abstract void write(O outcome, List<Table> tables, CellWriter out) throws IOException;

    /** Returns the heading of the report, given the names of the files. */
    abstract String title(List<String> names);

    @Override
    public final int run(Console console) throws IOException {
        Linkage linkage = options.linkage();
        Path output = options.output == null || options.output.toString().equals("-") ? null : options.output;
        requireSeparateFiles(output, options.report);
        // Both files are begun first, so that one that cannot be written fails before the long work.
        into(
                options.report,
                OutputStream.nullOutputStream(),
                page -> into(output, console.out(), csv -> {
                    run(console, linkage, csv, page);
                }));
        List<String> written = Stream.of(output, options.report)
                .flatMap(Stream::ofNullable)
                .map(Path::toString)
                .toList();
        if (!written.isEmpty()) {
            console.note("Wrote " + String.join(" and ", written) + ".");
        }
        return Failures.DONE;
    }

    private static void into(@Nullable Path file, OutputStream otherwise, WholeFile.Content content)
            throws IOException {
        if (file == null) {
            content.writeTo(otherwise);
        } else {
            WholeFile.write(file, content);
        }
    }

    private void requireSeparateFiles(@Nullable Path output, @Nullable Path report) throws IOException {
        require(inputs().stream().filter(ReadOptions::isStandardInput).count() <= 1, "- can be read only once");
        require(
                output == null || !output.toString().matches("(?i).*\\.(xlsx|parquet|jsonl?|tsv|gz|zip|nigh)"),
                output + ": the output is CSV, so give it a name such as out.csv");
        List<Path> taken = new ArrayList<>(inputs());
        for (Path target : Stream.of(output, report).flatMap(Stream::ofNullable).toList()) {
            for (Path other : taken) {
                boolean same = (Files.exists(target) && Files.exists(other))
                        ? Files.isRegularFile(target) && Files.isSameFile(target, other)
                        : target.toAbsolutePath()
                                .normalize()
                                .equals(other.toAbsolutePath().normalize());
                require(!same, target + " would overwrite " + other + "; write to another file");
            }
            taken.add(target);
        }
    }

    private void run(Console console, Linkage linkage, OutputStream csv, OutputStream page) throws IOException {
        RowReader reader = new RowReader(console, read.skipBadRows);
        List<Table> tables =
                inputs().stream().map(file -> table(console, reader, file)).toList();
        reader.reportSkipped();
        O outcome;
        try (Stages stages = new Stages(console)) {
            outcome = match(linkage.listener(stages::reached), tables);
        }
        CellWriter out = new CellWriter(csv, options.verbatim);
        write(outcome, tables, out);
        out.flush();
        if (options.report != null) {
            List<String> names = inputs().stream()
                    .map(file -> ReadOptions.name(file.getFileName()))
                    .toList();
            outcome.writeReport(title(names), new OutputStreamWriter(page, UTF_8));
        }
        outcome.summary().forEach(console::note);
        if (out.guarded() > 0) {
            console.note("Put an apostrophe before " + Text.count(out.guarded(), "cell")
                    + " that a spreadsheet would run as a formula; --verbatim does not.");
        }
    }

    private Table table(Console console, RowReader reader, Path file) {
        try (TableInput input = ReadOptions.isStandardInput(file)
                ? TableInput.open(console.in(), ReadOptions.name(file), read.options())
                : TableInput.open(file, read.options())) {
            Table.Builder table = Table.builder();
            reader.read(file, input, row -> table.add(row.value()));
            return table.build(input.columns());
        }
    }
}
