package io.nigh.formats.input.source;

import io.nigh.formats.input.DateOrder;
import io.nigh.formats.input.FieldSpec;
import io.nigh.formats.input.InputException;
import io.nigh.formats.input.InputFormat;
import io.nigh.formats.values.BitLayout;
import io.nigh.formats.values.BitSpelling;
import io.nigh.metric.Field;
import io.nigh.metric.Metric;
import io.nigh.metric.Metrics;
import io.nigh.metric.ObjectType;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What {@code InputOptions} has gathered, as the readers see it. Null stands for what is to be detected.
 *
 * @param saved how the database's first table was read
 * @param savedBits how its bit strings were spelt, by field
 * @param metric the metric that the user named
 * @param existing the metric of the database
 */
public record ReadSettings(
        @Nullable InputFormat format,
        @Nullable Charset encoding,
        @Nullable Character delimiter,
        @Nullable Boolean header,
        @Nullable Boolean decimalComma,
        @Nullable BitSpelling bits,
        @Nullable DateOrder dateOrder,
        @Nullable String part,
        @Nullable String key,
        List<FieldSpec> fields,
        SavedColumns saved,
        Map<String, BitLayout> savedBits,
        Purpose purpose,
        @Nullable Metric<?> metric,
        @Nullable Metric<?> existing) {
    /** What the rows are read for. */
    public enum Purpose {
        OBJECTS,
        /** They may lack a key and some fields. */
        QUERIES,
        /** They have a key and attributes, and no object. */
        UPDATES,
        /** They are the cells of a table, as text. */
        CELLS
    }

    public boolean queries() {
        return purpose == Purpose.QUERIES;
    }

    public boolean cells() {
        return purpose == Purpose.CELLS;
    }

    public boolean updates() {
        return purpose == Purpose.UPDATES;
    }

    /** Returns the settings for a file that was taken out of a zip by its name. */
    public ReadSettings withoutPart() {
        return new ReadSettings(
                format,
                encoding,
                delimiter,
                header,
                decimalComma,
                bits,
                dateOrder,
                null,
                key,
                fields,
                saved,
                savedBits,
                purpose,
                metric,
                existing);
    }

    /** Returns the settings for a file that names its own metric. */
    public ReadSettings withMetric(Metric<?> own) {
        return new ReadSettings(
                format,
                encoding,
                delimiter,
                header,
                decimalComma,
                bits,
                dateOrder,
                part,
                key,
                fields,
                saved,
                savedBits,
                purpose,
                own,
                existing);
    }

    /** Returns the metric that the objects must have, or null if it is to follow from the file. */
    public @Nullable Metric<?> wanted() {
        if (existing != null || fields.isEmpty()) {
            return existing != null ? existing : metric;
        }
        return fields.size() == 1
                ? fields.getFirst().metric()
                : Metrics.record(fields.stream()
                        .map(field -> new Field(field.name(), field.metric()))
                        .toList());
    }

    public boolean wants(ObjectType type) {
        Metric<?> wanted = wanted();
        return wanted != null && wanted.type() == type;
    }

    /** Refuses options that contradict each other or the database. */
    public void check(String file) {
        Metric<?> wanted = wanted();
        if (wanted == null) {
            return;
        }
        if (metric != null && !same(wanted, metric)) {
            throw new InputException(
                    file,
                    "--metric " + metric.name() + " disagrees with "
                            + (existing != null ? "the database's " : "--field's ") + wanted
                            + "; leave --metric out");
        }
        for (FieldSpec field : fields) {
            boolean known = wanted.type() == ObjectType.RECORD
                    ? wanted.fields().stream()
                            .anyMatch(own -> own.name().equals(field.name()) && same(own.metric(), field.metric()))
                    : fields.size() == 1 && same(wanted, field.metric());
            if (!known) {
                throw new InputException(
                        file,
                        "--field " + field.name() + ":" + field.metric().name() + " disagrees with the database's "
                                + wanted + ", which was fixed when it was created");
            }
        }
    }

    /** A metric that is yet to be fitted stands for the same one with any weights. */
    private static boolean same(Metric<?> own, Metric<?> named) {
        return own.name().equals(named.name())
                || (named.needsFitting() && own.toString().equals(named.toString()));
    }
}
