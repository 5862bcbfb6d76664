package io.nigh.cli.printing;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.nigh.formats.values.SafeCsv;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;

/**
 * Hands a user's table back as CSV, cell for cell. Unlike an export it is not read by Nigh again, so nothing would undo a
 * guard: only a cell that a spreadsheet would {@linkplain SafeCsv#wouldRun run} gets one.
 */
public final class CellWriter {
    private final Writer writer;
    private final SafeCsv csv;
    private final boolean verbatim;
    private long guarded;

    public CellWriter(OutputStream out, boolean verbatim) {
        this.writer = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
        this.csv = new SafeCsv(writer);
        this.verbatim = verbatim;
    }

    /** Writes some runs of cells as one row. */
    public void row(List<List<String>> runs) throws IOException {
        List<String> cells = new ArrayList<>();
        for (List<String> run : runs) {
            for (String cell : run) {
                boolean guard = !verbatim && SafeCsv.wouldRun(cell);
                guarded += guard ? 1 : 0;
                cells.add(guard ? "'" + cell : cell);
            }
        }
        csv.unguardedRow(cells);
    }

    /** Returns how many cells got an apostrophe. */
    public long guarded() {
        return guarded;
    }

    public void flush() throws IOException {
        writer.flush();
    }
}
