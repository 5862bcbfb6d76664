package io.nigh.formats.input.exported;

import io.nigh.formats.input.FieldSpec;
import io.nigh.formats.input.InputException;
import io.nigh.formats.input.source.ReadSettings;
import io.nigh.formats.input.source.SavedColumns;
import io.nigh.formats.input.source.Source;
import io.nigh.metric.Metric;
import io.nigh.metric.Metrics;
import io.nigh.metric.ObjectType;
import java.util.Collection;
import java.util.Map;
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
