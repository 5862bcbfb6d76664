package io.nigh.cli.printing;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.nigh.cli.options.OutputFormat;
import io.nigh.cli.terminal.Console;
import io.nigh.cli.terminal.Table;
import io.nigh.cli.terminal.Table.Column;
import io.nigh.cli.terminal.Text;
import io.nigh.formats.values.SafeCsv;
import io.nigh.formats.values.Values;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;

/** Results in rows and columns: an aligned table for people, or CSV with every digit. Nothing shows before a row. */
public final class RowPrinter {
    /** A distance, which a table rounds. */
    public record Distance(double value) {}

    /** A cell that a table cuts short if it is long. */
    record Brief(Object value, int length) {
        Brief(Object value) {
            this(value, BRIEF_LENGTH);
        }
    }

    private static final int BRIEF_LENGTH = 40;

    private final Console console;
    private final OutputFormat format;
    private final Table table;
    private final Writer writer;
    private final SafeCsv csv;
    private List<String> pendingHeader;

    /** Starts the rows. In the JSON format it prints nothing, so that a caller can finish it whatever the format. */
    public RowPrinter(Console console, OutputFormat format, List<Column> columns) {
        this.console = console;
        this.format = format;
        this.table = new Table(console, columns);
        this.writer = new OutputStreamWriter(console.out(), UTF_8);
        this.csv = new SafeCsv(writer);
        this.pendingHeader = columns.stream().map(Column::name).toList();
    }

    /** Adds a row of text, numbers and stored objects. */
    public void row(List<?> cells) {
        if (format == OutputFormat.TABLE) {
            table.row(cells.stream().map(RowPrinter::forPeople).toList());
        } else {
            writeCsv(cells.stream().map(RowPrinter::exact).toList());
        }
    }

    private static String forPeople(Object cell) {
        return switch (cell) {
            case Distance(double value) -> Text.number(value);
            case Brief(Object value, int length) -> Text.shortened(Values.text(value), length);
            default -> Values.text(cell);
        };
    }

    private static Object exact(Object cell) {
        return switch (cell) {
            case Distance(double value) -> value;
            case Brief brief -> brief.value();
            default -> cell;
        };
    }

    private void writeCsv(List<?> cells) {
        try {
            if (!pendingHeader.isEmpty()) {
                csv.row(pendingHeader);
                pendingHeader = List.of();
            }
            if (cells.isEmpty()) {
                writer.flush();
            } else {
                csv.row(cells);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Prints what is held back, and the headings if there was no row. */
    public void finish() {
        switch (format) {
            case TABLE -> {
                table.close();
                if (!table.leftOut().isEmpty()) {
                    console.note("No room for " + Text.shortened(String.join(", ", table.leftOut()), BRIEF_LENGTH)
                            + "; --show chooses attributes.");
                }
            }
            case CSV -> writeCsv(List.of());
            case JSONL -> {}
        }
    }
}
