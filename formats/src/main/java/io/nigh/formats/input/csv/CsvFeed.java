package io.nigh.formats.input.csv;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import io.nigh.formats.input.InputException;
import io.nigh.formats.input.Location;
import io.nigh.formats.input.source.Text;
import io.nigh.formats.input.table.Cells;
import io.nigh.formats.input.table.RowFeed;
import io.nigh.formats.values.Limits;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Delimited text through FastCSV, with limits. Nothing can be read past a quote that is out of place. */
public final class CsvFeed implements RowFeed {
    /** Lone surrogates, which no text holds, for the special characters that are not wanted. */
    private static final char NO_QUOTE = '\ud800';

    private static final char NO_COMMENT = '\ud801';

    /** What becomes of quotes and of spaces around cells. */
    public enum Style {
        /** Quotes work, and spaces are kept. */
        EXACT,
        /** Quotes work, and spaces outside them are dropped. */
        TRIMMED,
        /** Quotes are characters like any other, and spaces are dropped. */
        UNQUOTED
    }

    private final String file;
    private final char delimiter;
    private final Style style;
    private final long linesBefore;
    private final Handler handler = new Handler();
    private final Iterator<Cells> rows;

    public CsvFeed(Reader text, String file, char delimiter, Style style, long linesBefore) {
        this.file = file;
        this.delimiter = delimiter;
        this.style = style;
        this.linesBefore = linesBefore;
        this.rows = CsvReader.builder()
                .fieldSeparator(delimiter)
                .commentCharacter(NO_COMMENT)
                .quoteCharacter(style == Style.UNQUOTED ? NO_QUOTE : '"')
                .trimWhitespacesAroundQuotes(style == Style.TRIMMED)
                .allowUnclosedQuote(false)
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .maxBufferSize(Limits.ROW_LENGTH)
                .build(handler, text)
                .iterator();
    }

    @Override
    public @Nullable Cells next() throws IOException {
        try {
            return rows.hasNext() ? rows.next() : null;
        } catch (UncheckedIOException e) {
            throw e.getCause();
        } catch (CsvParseException e) {
            throw explained(e);
        }
    }

    private InputException explained(CsvParseException e) {
        if (e.getCause() instanceof InputException own) {
            return own;
        }
        String message = e.getMessage() + " " + e.getCause();
        if (message.contains("buffer size")) {
            return new InputException(
                    handler.location(),
                    "a cell passes the limit of " + Limits.ROW_LENGTH + " characters; is a quote left open?");
        }
        String cause =
                message.contains("Unclosed") ? "a quote opens and is never closed" : "text follows a closing quote";
        String remedy = (delimiter != ',' && delimiter != ';')
                ? "if quotes are plain text in this file, give --input-format tsv"
                        + (delimiter == '\t' ? "" : " --delimiter '" + delimiter + "'")
                : "a quote inside a quoted cell is written twice";
        return new InputException(
                handler.location() + ", column " + (handler.cells.size() + 1), cause + "; " + remedy, e);
    }

    private final class Handler extends AbstractBaseCsvCallbackHandler<Cells> {
        private List<String> cells = new ArrayList<>();
        private long length;

        Location location() {
            return Location.line(file, linesBefore + getStartingLineNumber());
        }

        @Override
        protected void handleBegin(long line) {
            cells = new ArrayList<>(cells.size());
            length = 0;
        }

        @Override
        protected void handleField(int index, char[] buffer, int offset, int count, boolean quoted) {
            length += count;
            if (length > Limits.ROW_LENGTH) {
                throw Text.tooLong(location());
            }
            if (index >= Limits.ROW_VALUES) {
                throw Cells.tooMany(location());
            }
            String cell = new String(buffer, offset, count);
            cells.add(quoted || style == Style.EXACT ? cell : cell.strip());
        }

        @Override
        protected Cells buildRecord() {
            return new Cells(cells, location());
        }
    }
}
