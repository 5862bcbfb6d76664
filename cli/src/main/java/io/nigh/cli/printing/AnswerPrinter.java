package io.nigh.cli.printing;

import io.nigh.Hit;
import io.nigh.Result;
import io.nigh.View;
import io.nigh.cli.batch.NumberedQuery;
import io.nigh.cli.options.OutputFormat;
import io.nigh.cli.options.OutputOptions;
import io.nigh.cli.terminal.Console;
import io.nigh.cli.terminal.Table.Column;
import io.nigh.cli.terminal.Text;
import io.nigh.formats.values.Json;
import io.nigh.formats.values.Reports;
import io.nigh.metric.Field;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/** Prints the answers of a search: a line of JSON for each query, or a row for each hit. */
public final class AnswerPrinter {
    private final Console console;
    private final OutputOptions output;
    private final EntryColumns entry;
    private final List<String> fields;
    private final boolean labelled;
    private final boolean budgeted;
    private final int width;
    private final RowPrinter printer;
    private long inexact;

    /** Prepares for one query or for many, and for answers that a budget may have cut short. */
    public AnswerPrinter(Console console, View<?> database, OutputOptions output, boolean single, boolean budgeted) {
        this.console = console;
        this.output = output;
        this.entry = new EntryColumns(database, output, false);
        this.fields = database.metric().fields().stream().map(Field::name).toList();
        this.labelled = !single || output.format == OutputFormat.CSV;
        this.budgeted = budgeted;
        List<Column> columns = new ArrayList<>();
        if (labelled) {
            columns.add(Column.text("query"));
        }
        columns.add(Column.text("key"));
        columns.add(Column.number("distance"));
        if (budgeted) {
            columns.add(Column.text("proven"));
        }
        fields.forEach(field -> columns.add(Column.number("d(" + field + ")")));
        columns.addAll(entry.headings());
        this.width = columns.size();
        this.printer = new RowPrinter(console, output.format, columns);
    }

    public void print(NumberedQuery<?> numbered, Result<?> result) {
        inexact += result.exact() ? 0 : 1;
        if (output.isJson()) {
            Map<String, Object> json = Reports.result(numbered.number(), result, output.values);
            numbered.key().ifPresent(key -> json.put("queryKey", key));
            console.out().line(Json.text(json));
            return;
        }
        if (result.hits().isEmpty()) {
            List<Object> cells = startRow(numbered);
            cells.add(output.format == OutputFormat.TABLE ? "(no hits)" : "");
            cells.addAll(Collections.nCopies(width - cells.size(), ""));
            printer.row(cells);
        }
        int rank = 0;
        for (Hit<?> hit : result) {
            List<Object> cells = startRow(numbered);
            cells.add(hit.key());
            cells.add(new RowPrinter.Distance(hit.distance()));
            if (budgeted) {
                cells.add(rank++ < result.proven());
            }
            for (String field : fields) {
                Double distance = hit.fieldDistances().get(field);
                cells.add(distance == null ? "" : new RowPrinter.Distance(distance));
            }
            cells.addAll(entry.cells(hit));
            printer.row(cells);
        }
    }

    /** A table calls a query by its key or its text where it has one; CSV always by its number. */
    private List<Object> startRow(NumberedQuery<?> numbered) {
        List<Object> cells = new ArrayList<>(width);
        if (labelled) {
            Object name = numbered.key().isPresent() ? numbered.key().get() : numbered.object();
            boolean named = output.format == OutputFormat.TABLE && name instanceof String;
            cells.add(named ? new RowPrinter.Brief(name) : numbered.number());
        }
        return cells;
    }

    public void finish() {
        printer.finish();
        if (inexact > 0 && !output.isJson()) {
            console.note("Not exact: the budget cut " + Text.count(inexact, "answer") + " short.");
        }
    }
}
