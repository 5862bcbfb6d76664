package io.nigh.formats.input.exported;

import io.nigh.attribute.Written;
import io.nigh.formats.input.FieldSpec;
import io.nigh.formats.input.InputException;
import io.nigh.formats.input.Location;
import io.nigh.formats.input.Row;
import io.nigh.formats.input.source.ReadSettings;
import io.nigh.formats.input.source.SavedColumns;
import io.nigh.formats.input.source.Source;
import io.nigh.formats.input.table.ColumnStyle;
import io.nigh.metric.Metric;
import io.nigh.metric.Metrics;
import io.nigh.metric.ObjectType;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * An export of a database. It knows its keys, fields and metric, so it needs no options; but it also accepts another
 * metric for the same sort of object, and the options that the database was first made with.
 */
abstract sealed class ExportSource implements Source permits JsonExport, CsvExport {
    final String file;

    private final String format;
    private final @Nullable String metricName;
    private final @Nullable String field;
    private final ReadSettings options;
    private final Map<String, ColumnStyle> styles = new HashMap<>();

    ExportSource(
            String file, String format, @Nullable String metricName, @Nullable String field, ReadSettings options) {
        this.file = file;
        this.format = format;
        this.metricName = metricName;
        this.field = field;
        this.options = options;
    }

    /**
     * Refuses options that ask for something other than what was exported.
     *
     * @param fields the names of a record's fields, or null if the objects are no records
     */
    final void requireFields(@Nullable Collection<?> fields, Collection<?> attributes) {
        for (FieldSpec spec : options.fields()) {
            boolean own = fields != null
                    ? fields.contains(spec.name())
                    : spec.name().equals(field) || spec.columns().stream().noneMatch(attributes::contains);
            if (!own) {
                throw new InputException(
                        file, "it is an export, whose objects have no field '" + spec.name() + "'; leave out --field");
            }
        }
        if (options.key() != null && !options.key().equals("key") && attributes.contains(options.key())) {
            throw new InputException(file, "it is an export, which has its own keys; leave out --key");
        }
    }

    /**
     * Makes a row whose attributes have their readings again, unless they were edited since. An export that has none
     * gets them from {@code --date-order} and {@code --decimal}.
     */
    final Row<Object> row(
            String key, Object value, Map<String, Object> attributes, @Nullable Object readings, Location location) {
        attributes.replaceAll((name, attribute) -> {
            if (!(attribute instanceof String text)) {
                return attribute;
            }
            if (readings instanceof Map<?, ?> own
                    && own.get(name) instanceof String reading
                    && !reading.isEmpty()
                    && ColumnStyle.canMean(text, reading)) {
                return new Written(text, reading);
            }
            if (options.dateOrder() != null || options.decimalComma() != null) {
                return styles.computeIfAbsent(name, _ -> new ColumnStyle(options))
                        .attribute(text);
            }
            return readings instanceof Map<?, ?> own && "".equals(own.get(name)) && ColumnStyle.canMean(text, "")
                    ? new Written(text, "")
                    : text;
        });
        return new Row<>(key, options.updates() ? Set.of() : value, attributes, location);
    }

    final boolean declaresMetric() {
        return metricName != null;
    }

    @Override
    public final String description() {
        return "an export in " + format;
    }

    @Override
    public Metric<?> metric() {
        try {
            return Metrics.parse(String.valueOf(metricName));
        } catch (IllegalArgumentException e) {
            throw new InputException(file, "its metric is unknown (" + e.getMessage() + "); name one with --metric", e);
        }
    }

    @Override
    public boolean suits(ObjectType type) {
        try {
            return Metrics.parse(String.valueOf(metricName)).type() == type;
        } catch (IllegalArgumentException unknown) {
            return true;
        }
    }

    @Override
    public final boolean hasColumns() {
        return true;
    }

    @Override
    public final @Nullable String column(String field, int item) {
        return field.isEmpty() || item >= 0 ? null : "field '" + field + "'";
    }

    @Override
    public final SavedColumns mapping() {
        return new SavedColumns(field, Map.of(), null, null, 0);
    }

    @Override
    public boolean spellsBitsInHex() {
        return true;
    }
}
