package io.nigh.formats.input;

import io.nigh.formats.input.source.InputBytes;
import io.nigh.formats.input.source.Source;
import io.nigh.formats.input.table.CellSource;
import io.nigh.metric.ObjectType;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * A table in any {@link InputFormat} that has one, read as a stream of cells with no types and no metric. A list of
 * texts is a table with the one column {@code text}. It throws as {@link Input} does, and one thread reads it at a time.
 */
public final class TableInput implements AutoCloseable {
    private final OpenFile file;
    private final Source source;

    private TableInput(OpenFile file) {
        this.file = file;
        this.source = file.source();
        if (!(source instanceof CellSource) && !source.suits(ObjectType.TEXT)) {
            throw new InputException(file.name(), "it is no table (" + source.description() + ")");
        }
    }

    /** Opens a file and detects what the options leave unsaid. Names of fields and of the key help to find the header. */
    public static TableInput open(Path file, InputOptions options) {
        return OpenFile.open(InputBytes.of(file), options.cells().settings(), TableInput::new);
    }

    /** Opens a stream, which it will close. The name stands in messages, and its extension hints at the format. */
    public static TableInput open(InputStream stream, String name, InputOptions options) {
        return OpenFile.open(InputBytes.of(stream, name), options.cells().settings(), TableInput::new);
    }

    /** Says in one line what the format is and what was guessed about it. */
    public String description() {
        return file.description();
    }

    /** Returns the names of the columns; the third is {@code column3} if it has none. Later rows may add more. */
    public List<String> columns() {
        return source instanceof CellSource table ? table.names() : List.of("text");
    }

    /**
     * Returns the next row, with a cell for each column so far, or null at the end. A null is empty text, and
     * anything nested is its JSON.
     */
    public @Nullable Row<List<String>> next() {
        Row<Object> row = file.next(source::next);
        if (row == null) {
            return null;
        }
        List<String> cells = source instanceof CellSource && row.value() instanceof List<?> texts
                ? texts.stream().map(String::valueOf).toList()
                : List.of(CellSource.text(row.value()));
        return new Row<>(null, cells, Map.of(), row.location());
    }

    /** Returns the length of the input, if it is known. */
    public OptionalLong size() {
        return file.size();
    }

    /** Returns how much of {@link #size} has been read. */
    public long bytesRead() {
        return file.bytesRead();
    }

    /** Returns what the user should be told after reading. */
    public List<String> notes() {
        return file.notes(List.of());
    }

    @Override
    public void close() {
        file.close();
    }
}
