package io.nigh.formats.values;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import io.nigh.metric.Place;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Writes CSV that is safe to open in a spreadsheet. Text that could be taken for a formula gets an apostrophe in
 * front, and so does text that starts with one already, so that {@link #unguard} is exact.
 */
public final class SafeCsv {
    /** The signs that start a formula, with their full-width twins. */
    private static final String FORMULA_SIGNS = "=+-@\uff1d\uff0b\uff0d\uff20";

    private static final Pattern REACHES_OUT = Pattern.compile("\\p{L}[^\\p{L}(]*+\\(|[|!]");

    private final CsvWriter out;

    /** Writes straight to a writer, which the caller buffers, flushes and closes. */
    public SafeCsv(Writer out) {
        this.out = CsvWriter.builder()
                .lineDelimiter(LineDelimiter.LF)
                .quoteStrategy(new QuoteOtherDelimiters())
                .bufferSize(0)
                .build(out);
    }

    /** Writes a row of text, numbers and objects of any built-in metric. Null is an empty cell. */
    public void row(List<? extends @Nullable Object> cells) throws IOException {
        List<String> texts = new ArrayList<>(cells.size());
        for (Object cell : cells) {
            texts.add(
                    switch (cell) {
                        case null -> "";
                        case float[] _, Place _ -> Json.text(cell);
                        default -> guard(Values.text(cell));
                    });
        }
        unguardedRow(texts);
    }

    /** Writes a row of text just as it is. */
    public void unguardedRow(List<String> texts) throws IOException {
        try {
            out.writeRecord(texts);
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    /**
     * Returns true if a spreadsheet would take a text for a formula that can do something: call a function, or reach
     * another sheet or program. A phone number with a plus and a name with an at sign cannot.
     */
    public static boolean wouldRun(String text) {
        String visible = text.stripLeading();
        return visible.length() > 1
                && FORMULA_SIGNS.indexOf(visible.charAt(0)) >= 0
                && ("=\uff1d".indexOf(visible.charAt(0)) >= 0
                        || REACHES_OUT.matcher(visible).find());
    }

    /** Returns the text that a cell was written from. */
    public static String unguard(String cell) {
        return cell.startsWith("'") && needsGuard(cell.substring(1)) ? cell.substring(1) : cell;
    }

    private static String guard(String text) {
        return needsGuard(text) ? "'" + text : text;
    }

    private static boolean needsGuard(String text) {
        String visible = text.stripLeading();
        boolean formula = !visible.isEmpty() && FORMULA_SIGNS.indexOf(visible.charAt(0)) >= 0;
        return (formula && !(text.startsWith("-") && Numbers.isDecimal(text)))
                || text.startsWith("'")
                || text.startsWith("\t")
                || text.startsWith("\r");
    }

    /** A spreadsheet may split on semicolons or tabs, and would then find a formula in the middle of a cell. */
    private static final class QuoteOtherDelimiters implements QuoteStrategy {
        @Override
        public boolean quoteValue(int line, int column, String value) {
            return value.indexOf(';') >= 0 || value.indexOf('\t') >= 0;
        }
    }
}
