package io.nigh.cli.batch;

import io.nigh.cli.options.ReadOptions;
import io.nigh.cli.terminal.Console;
import io.nigh.cli.terminal.Progress;
import io.nigh.cli.terminal.Text;
import io.nigh.formats.input.BadRowException;
import io.nigh.formats.input.Input;
import io.nigh.formats.input.Row;
import io.nigh.formats.input.TableInput;
import io.nigh.metric.Metric;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reads the rows of a command's files: it shows progress, says what was guessed, and stops at or skips bad rows. */
public final class RowReader {
    private static final int MOST_REPORTED = 20;

    private final Console console;
    private final boolean skipBadRows;
    private final Set<String> described = new HashSet<>();
    private long position;
    private long skipped;

    public RowReader(Console console, boolean skipBadRows) {
        this.console = console;
        this.skipBadRows = skipBadRows;
    }

    /** Hands over each row. The action throws {@link Row#refuse} for one that it cannot take. */
    public <T> void read(Path file, Input input, Metric<T> metric, Consumer<Row<T>> action) {
        read(file, input, () -> input.next(metric), action);
    }

    /** Hands over each row that some way of reading the input gives, until it gives null. */
    public <T> void read(Path file, Input input, Supplier<@Nullable Row<T>> next, Consumer<Row<T>> action) {
        read(file, input.description(), input.size(), input::bytesRead, next, action);
        input.notes().forEach(console::error);
    }

    /** Hands over each row of a table as its cells. */
    public void read(Path file, TableInput input, Consumer<Row<List<String>>> action) {
        read(file, input.description(), input.size(), input::bytesRead, input::next, action);
        input.notes().forEach(console::error);
    }

    private <T> void read(
            Path file,
            String description,
            OptionalLong length,
            LongSupplier bytesRead,
            Supplier<@Nullable Row<T>> next,
            Consumer<Row<T>> action) {
        String name = ReadOptions.name(file);
        // Many files of one kind need not each be described.
        if (described.add(description)) {
            console.error(name + ": " + description);
        }
        long size = length.orElse(0);
        try (Progress progress = size > 0 ? Progress.ofBytes(console, name, size) : Progress.counting(console, name)) {
            for (; readOne(next, action); position++) {
                progress.stepTo(size > 0 ? bytesRead.getAsLong() : position);
            }
        }
    }

    private <T> boolean readOne(Supplier<@Nullable Row<T>> next, Consumer<Row<T>> action) {
        try {
            Row<T> row = next.get();
            if (row != null) {
                action.accept(row);
            }
            return row != null;
        } catch (BadRowException bad) {
            String message = String.valueOf(bad.getMessage());
            if (!skipBadRows) {
                String hint = (message.contains("\n") ? " " : "\n") + "--skip-bad-rows goes on past such rows.";
                throw new IllegalArgumentException(message + hint, bad);
            }
            if (++skipped <= MOST_REPORTED) {
                console.error("Skipped " + message.lines().findFirst().orElse(""));
            }
            return true;
        }
    }

    /** Returns how many rows, good or bad, came before the one being handed over. */
    long position() {
        return position;
    }

    public long skipped() {
        return skipped;
    }

    public void reportSkipped() {
        if (skipped > 0) {
            console.note("Skipped " + Text.count(skipped, "bad row")
                    + (skipped > MOST_REPORTED ? "; the first " + MOST_REPORTED + " are named above." : "."));
        }
    }
}
