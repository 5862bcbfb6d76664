package io.nigh.formats.input;

import io.nigh.formats.input.lines.LineSource;
import io.nigh.formats.input.source.InputBytes;
import io.nigh.formats.input.source.ReadSettings;
import io.nigh.formats.input.source.SavedColumns;
import io.nigh.formats.input.source.Source;
import io.nigh.formats.values.BitLayout;
import io.nigh.formats.values.Converter;
import io.nigh.formats.values.Values;
import io.nigh.metric.Field;
import io.nigh.metric.Metric;
import io.nigh.metric.ObjectType;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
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
    private final OpenFile file;
    private final ReadSettings options;
    private final Source source;
    private final Metric<?> metric;
    private final Values<?> values;
    private final BitFields rows;
    private final Converter converter = new Converter();

    private Input(OpenFile file, ReadSettings options) throws IOException {
        this.file = file;
        this.options = options;
        this.source = file.source();
        Metric<?> wanted = options.wanted();
        this.metric = wanted != null ? wanted : source.metric();
        if (options.updates() && !source.hasColumns()) {
            throw new InputException(
                    file.name(), "it has no columns of keys and attributes (" + source.description() + ")");
        }
        if (!options.updates() && !source.suits(metric.type())) {
            throw new InputException(
                    file.name(),
                    "the metric " + metric.name() + " cannot measure what it holds (" + source.description()
                            + "); that would take a metric such as "
                            + source.metric().name());
        }
        boolean namesColumns = options.fields().size() > 1
                || options.fields().stream().anyMatch(field -> !field.columns().equals(List.of(field.name())));
        if (!source.hasColumns() && (options.key() != null || namesColumns)) {
            throw new InputException(
                    file.name(),
                    "it has no columns (" + source.description() + "), so leave out "
                            + (options.key() != null ? "--key" : "--field"));
        }
        this.rows = new BitFields(file.name(), source, metric, options);

        Map<String, String> known = mapping().save();
        known.put(BitLayout.PROPERTY, BitLayout.save(options.savedBits()));
        this.values = Values.of(metric, known).withBits(options.bits());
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
        return OpenFile.open(bytes, options, file -> new Input(file, options));
    }

    /** Says in one line what the format is and what was guessed about it. */
    public String description() {
        return file.description() + rows.description();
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
        Map<String, String> properties = mapping().save();
        properties.putAll(rows.properties());
        return properties;
    }

    /** Returns the length of the input, if it is known. */
    public OptionalLong size() {
        return file.size();
    }

    /** Returns how much of {@link #size} has been read. */
    public long bytesRead() {
        return file.bytesRead();
    }

    /**
     * Returns the next row, or null at the end.
     *
     * @param metric this input's {@link #metric}, with its type known to the caller
     * @throws BadRowException if the row cannot be used; the next call goes on after it
     * @throws InputException if nothing more can be read
     */
    public <T> @Nullable Row<T> next(Metric<T> metric) {
        Row<Object> row = file.next(rows::next);
        return row == null
                ? null
                : new Row<>(row.key(), metric.cast(object(metric, row)), row.attributes(), row.location());
    }

    /**
     * Returns the next row of an input that was opened {@linkplain InputOptions#updatesFor for updates}, or null at the
     * end. Its value is the names of the attributes that are null in it. It throws as {@link #next} does.
     */
    public @Nullable Row<Set<String>> nextUpdate() {
        Row<Object> row = file.next(rows::next);
        if (row == null) {
            return null;
        }
        Set<String> nulls = new LinkedHashSet<>();
        if (row.value() instanceof Set<?> names) {
            names.forEach(name -> nulls.add(String.valueOf(name)));
        }
        return new Row<>(row.key(), nulls, row.attributes(), row.location());
    }

    /** Returns what the user should be told after reading, such as that numbers were rounded. */
    public List<String> notes() {
        return file.notes(converter.rounded() ? List.of("its numbers were rounded to float32") : List.of());
    }

    @Override
    public void close() {
        file.close();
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
                boolean blank = member == null || (member instanceof String text && text.isEmpty());
                if (field.metric().takesMissing() ? !blank : member != null || !options.queries()) {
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
            boolean argument = options.queries()
                    && source instanceof LineSource
                    && value instanceof String text
                    && (metric.type() != ObjectType.BITS || text.startsWith("{"));
            return argument ? values.parse(String.valueOf(value)) : converter.convert(metric, rows.read(field, value));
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
}
