package io.nigh.cli.commands;

import static io.nigh.cli.exit.Failures.require;

import io.nigh.Entry;
import io.nigh.Filter;
import io.nigh.Nigh;
import io.nigh.View;
import io.nigh.cli.batch.Salvage;
import io.nigh.cli.exit.Failures;
import io.nigh.cli.exit.WholeFile;
import io.nigh.cli.options.DatabaseFile;
import io.nigh.cli.terminal.Console;
import io.nigh.cli.terminal.Progress;
import io.nigh.cli.terminal.Text;
import io.nigh.formats.export.Export;
import io.nigh.formats.export.ExportFormat;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code nigh export}. */
@Command(
        description = {
            "Write out every object, with its key and attributes.",
            "An export can be added again. Its CSV is safe to open in a spreadsheet."
        },
        footer = {
            "  nigh export towns.nigh > towns.jsonl",
            "  nigh export photos.nigh -o photos.npy",
            "  nigh export damaged.nigh --salvage -o rescued.jsonl"
        })
public final class ExportCommand extends Subcommand {
    @Mixin
    DatabaseFile file = new DatabaseFile();

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Write to a file, whole or not at all, instead of standard output.")
    @Nullable
    Path target;

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "jsonl, csv or npy. The default follows the name of the file, and else is jsonl.")
    @Nullable
    ExportFormat format;

    @Option(names = "--where", paramLabel = "EXPR", description = "Export only objects whose attributes match.")
    @Nullable
    Filter filter;

    @Option(
            names = "--salvage",
            description = "Export what can still be read from a damaged database, and say what cannot. The status is"
                    + " 1 if there was damage.")
    boolean salvage;

    private final Set<String> losses = new LinkedHashSet<>();
    private final AtomicLong exported = new AtomicLong();

    @Override
    public int run(Console console) throws IOException {
        try (Nigh<?> database = file.read(console)) {
            if (filter != null) {
                filter = filter.resolvedIn(database);
            }
            if (target == null || target.toString().equals("-")) {
                export(console, database, console.out());
            } else {
                require(
                        !Files.exists(target) || !Files.isSameFile(target, file.path),
                        target + " is the database itself; export to another file");
                WholeFile.write(target, out -> export(console, database, out));
            }
        }
        losses.forEach(loss -> console.note("Lost: " + loss));
        if (salvage || target != null) {
            console.note((salvage ? "Salvaged " : "Exported ") + Text.count(exported.get(), "object") + ".");
        }
        return losses.isEmpty() ? Failures.DONE : Failures.FAILED;
    }

    private <T> void export(Console console, View<T> database, OutputStream out) throws IOException {
        ExportFormat chosen = Optional.ofNullable(format)
                .or(() -> Optional.ofNullable(target).map(Path::toString).flatMap(ExportFormat::ofFile))
                .orElse(ExportFormat.JSONL);
        long count = database.size();
        if (chosen == ExportFormat.NPY && (filter != null || salvage)) {
            // Its header states the number of rows.
            try (Stream<Entry<T>> entries = entries(database)) {
                count = entries.count();
            }
        }
        List<String> notes;
        try (Progress progress = Progress.of(console, "Exporting", count);
                Stream<Entry<T>> entries = entries(database)) {
            notes = Export.write(
                    database, entries.peek(_ -> progress.stepTo(exported.incrementAndGet())), count, chosen, out);
        }
        notes.forEach(console::note);
    }

    private <T> Stream<Entry<T>> entries(View<T> database) {
        if (salvage) {
            return Salvage.of(database, losses::addAll)
                    .filter(entry -> filter == null || filter.matches(entry.key(), entry.attributes()));
        }
        return filter == null ? database.entries() : database.entries(filter);
    }
}
