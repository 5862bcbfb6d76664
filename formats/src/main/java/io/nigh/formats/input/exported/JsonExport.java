package io.nigh.formats.input.exported;

import io.nigh.formats.input.BadRowException;
import io.nigh.formats.input.Row;
import io.nigh.formats.input.source.ReadSettings;
import io.nigh.formats.input.table.CellKind;
import io.nigh.formats.input.table.Cells;
import io.nigh.formats.input.table.Lookahead;
import io.nigh.formats.values.Values;
import io.nigh.metric.Metric;
import io.nigh.metric.ObjectType;
import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Objects with {@code key}, {@code value} and {@code attributes}, as an export has them with its {@code metric}. */
public final class JsonExport extends ExportSource {
    private static final Set<String> MEMBERS = Set.of("key", "value", "attributes", "readings", "metric", "field");

    private final Lookahead rows;

    public JsonExport(String file, Lookahead rows, Map<?, ?> first, ReadSettings options) {
        super(file, "JSON Lines", text(first.get("metric")), text(first.get("field")), options);
        this.rows = rows;
        requireFields(
                first.get("value") instanceof Map<?, ?> record ? record.keySet() : null,
                first.get("attributes") instanceof Map<?, ?> attributes
                        ? attributes.keySet()
                        : (Collection<?>) List.of());
    }

    /** Other programs write key and value too, and fields that name columns show that the file is meant as a table. */
    public static boolean matches(Map<?, ?> first, ReadSettings options) {
        boolean shaped = first.containsKey("key") && first.containsKey("value") && MEMBERS.containsAll(first.keySet());
        boolean marked = first.get("attributes") instanceof Map<?, ?>;
        return shaped
                && (marked
                        || (options.fields().isEmpty()
                                && options.saved().columns().isEmpty()
                                && options.key() == null));
    }

    @Override
    public Metric<?> metric() {
        if (declaresMetric()) {
            return super.metric();
        }
        List<Cells> values = rows.sample().stream()
                .map(row -> Cells.single(
                        row.get(0) instanceof Map<?, ?> members ? members.get("value") : null, row.location()))
                .toList();
        return CellKind.guessMetric(file, values);
    }

    @Override
    public boolean suits(ObjectType type) {
        return !declaresMetric() || super.suits(type);
    }

    @Override
    public @Nullable Row<Object> next() throws IOException {
        Cells row = rows.next();
        if (row == null) {
            return null;
        }
        Map<?, ?> members = row.get(0) instanceof Map<?, ?> own ? own : Map.of();
        Object value = members.get("value");
        if (value == null) {
            throw new BadRowException(row.location(), "it has no member 'value'");
        }
        Object key = members.get("key");
        if (!(key instanceof String || key instanceof Number)) {
            throw new BadRowException(row.location(), "it has no member 'key' that is text");
        }
        try {
            return row(
                    key.toString(),
                    value,
                    Values.attributes(members.get("attributes")),
                    members.get("readings"),
                    row.location());
        } catch (IllegalArgumentException e) {
            throw new BadRowException(row.location(), String.valueOf(e.getMessage()));
        }
    }

    private static @Nullable String text(@Nullable Object member) {
        return member instanceof String text ? text : null;
    }
}
