package io.nigh.formats.input;

import io.nigh.formats.input.lines.LineSource;
import io.nigh.formats.input.source.Decoder;
import io.nigh.formats.input.source.InputBytes;
import io.nigh.formats.input.source.ReadSettings;
import io.nigh.formats.input.source.SavedColumns;
import io.nigh.formats.input.source.Source;
import io.nigh.formats.values.Converter;
import io.nigh.formats.values.Json;
import io.nigh.formats.values.Values;
import io.nigh.metric.Field;
import io.nigh.metric.Metric;
import io.nigh.metric.ObjectType;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/**
 * A file of objects in any {@link InputFormat}, read as a stream. Whatever is wrong with it throws {@link
 * InputException}. One thread reads it at a time.
 *
 * {@snippet :
 * try (Input input = Input.open(Path.of("words.txt"), InputOptions.DETECT)) {
 *     for (Row<String> row; (row = input.next(Metrics.levenshtein())) != null; ) {
 *         tx.add(row.value(), row.attributes());
 *     }
 * }
 * }
 */
public final class Input implements AutoCloseable {
    private final InputBytes bytes;
    private final ReadSettings options;
    private final Source source;
    private final Metric<?> metric;
    private final Values<?> values;
    private final Converter converter = new Converter();
    private final String description;
    private boolean ended;
    private boolean sawRow;

    private Input(InputBytes bytes, ReadSettings options, Source source) {
        this.bytes = bytes;
        this.options = options;
        this.source = source;
        Metric<?> wanted = options.wanted();
        this.metric = wanted != null ? wanted : source.metric();
        this.description = bytes.describe(source.description());
        this.values = Values.of(metric, mapping().save());
        if (!source.suits(metric.type())) {
            throw new InputException(
                    bytes.name(),
                    "the metric " + metric.name() + " cannot measure what it holds (" + source.description()
                            + "); that would take a metric such as "
                            + source.metric().name());
        }
        boolean namesColumns = options.fields().size() > 1
                || options.fields().stream().anyMatch(field -> !field.columns().equals(List.of(field.name())));
        if (!source.hasColumns() && (options.key() != null || namesColumns)) {
            throw new InputException(
                    bytes.name(),
                    "it has no columns (" + source.description() + "), so leave out "
                            + (options.key() != null ? "--key" : "--field"));
        }
    }

    /** Opens a file and detects what the options leave unsaid. */
    public static Input open(Path file, InputOptions options) {
        return open(InputBytes.of(file), options.settings());
    }

    /** Opens a stream, which it will close. The name stands in messages, and its extension hints at the format. */
    public static Input open(InputStream stream, String name, InputOptions options) {
        return open(InputBytes.of(stream, name), options.settings());
    }

    private static Input open(InputBytes bytes, ReadSettings options) {
        try {
            options.check(bytes.name());
            bytes.unpack(options);
            return new Input(bytes, options, Detection.open(bytes, options));
        } catch (IOException e) {
            bytes.close();
            throw unreadable(bytes, e);
        } catch (RuntimeException e) {
            bytes.close();
            throw e;
        }
    }

    /** Says in one line what the format is and what was guessed about it. */
    public String description() {
        return description;
    }

    /** Returns the metric that the options name, or else the one that follows from the file. */
    public Metric<?> metric() {
        return metric;
    }

    /** Returns true if the metric follows from the file. */
    public boolean metricGuessed() {
        return options.wanted() == null;
    }

    /** Returns what to keep in a new database's properties so that later inputs need no fields and no key. */
    public Map<String, String> properties() {
        return mapping().save();
    }

    /** Returns the length of the input, if it is known. */
    public OptionalLong size() {
        return bytes.size();
    }

    /** Returns how much of {@link #size} has been read. */
    public long bytesRead() {
        double progress = source.progress();
        return Double.isNaN(progress) || size().isEmpty() ? bytes.bytesRead() : (long) (progress * size().getAsLong());
    }

    /**
     * Returns the next row, or null at the end.
     *
     * @param metric this input's {@link #metric}, with its type known to the caller
     * @throws BadRowException if the row cannot be used; the next call goes on after it
     * @throws InputException if nothing more can be read
     */
    public <T> @Nullable Row<T> next(Metric<T> metric) {
        Row<Object> row;
        try {
            row = ended ? null : source.next();
        } catch (IOException e) {
            throw unreadable(bytes, e);
        }
        if (row == null) {
            ended = true;
            return null;
        }
        sawRow = true;
        Decoder text = bytes.decoder();
        if (text != null && text.sawBadBytes()) {
            text.check(Json.text(Arrays.asList(row.key(), row.value(), row.attributes())), row.location());
        }
        return new Row<>(row.key(), metric.cast(object(metric, row)), row.attributes(), row.location());
    }

    /** Returns what the user should be told after reading, such as that numbers were rounded. */
    public List<String> notes() {
        List<String> notes = new ArrayList<>(source.notes());
        Decoder text = bytes.decoder();
        if (text != null && !description.contains(text.description())) {
            notes.add("its later lines were read as " + text.description());
        }
        if (converter.rounded()) {
            notes.add("its numbers were rounded to float32");
        }
        if (ended && !sawRow) {
            notes.add("it holds no objects");
        }
        return notes.stream().map(note -> bytes.name() + ": " + note).toList();
    }

    @Override
    public void close() {
        bytes.close();
    }

    private SavedColumns mapping() {
        SavedColumns mapping = source.mapping();
        if (metric.type() == ObjectType.RECORD) {
            return mapping.withField(null);
        }
        if (options.fields().size() == 1) {
            return mapping.withField(options.fields().getFirst().name());
        }
        return mapping.field() != null
                ? mapping
                : mapping.withField(options.saved().field());
    }

    private Object object(Metric<?> metric, Row<Object> row) {
        if (metric.type() == ObjectType.RECORD && source.hasColumns() && row.value() instanceof Map<?, ?> members) {
            Map<String, Object> record = new LinkedHashMap<>();
            for (Field field : metric.fields()) {
                Object member = members.get(field.name());
                if (member != null || !options.queries()) {
                    record.put(field.name(), convert(field.metric(), field.name(), member, row));
                }
            }
            return record;
        }
        return convert(metric, "", row.value(), row);
    }

    private Object convert(Metric<?> metric, String field, @Nullable Object value, Row<Object> row) {
        try {
            // A line of a query file may be the JSON form of a database's single field.
            boolean argument = options.queries() && source instanceof LineSource && value instanceof String;
            return argument ? values.parse(String.valueOf(value)) : converter.convert(metric, value);
        } catch (IllegalArgumentException e) {
            String column = source.column(field, -1);
            String cause = String.valueOf(e.getMessage());
            if (e instanceof Converter.ItemException item && source.column(field, item.index()) != null) {
                column = source.column(field, item.index());
                cause = item.reason();
            }
            throw new BadRowException(column == null ? row.location() : row.location() + ", " + column, cause);
        }
    }

    /** Bytes that are wrong are the input's fault, and any other failure is the machine's. */
    private static RuntimeException unreadable(InputBytes bytes, IOException e) {
        if (e instanceof EOFException || e instanceof ZipException) {
            return new InputException(bytes.name(), "the compressed data is cut short or damaged; copy it again", e);
        }
        return new UncheckedIOException(bytes.name() + ": " + e.getMessage(), e);
    }
}
