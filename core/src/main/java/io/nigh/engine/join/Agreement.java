package io.nigh.engine.join;

import io.nigh.engine.commit.Commit;
import io.nigh.filter.Names;
import io.nigh.filter.Values;
import io.nigh.metric.Field;
import io.nigh.metric.space.RecordSpace;
import io.nigh.records.Row;
import io.nigh.util.ByteWriter;
import io.nigh.util.Meter;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reduces an object of one side to bytes that are equal for two objects just if they agree on some attributes and
 * fields. Attributes agree as {@code =} in a filter has it, and fields if they are stored alike. What is missing or
 * blank agrees with nothing.
 */
final class Agreement {
    private static final byte[] NOTHING = {};

    private final Commit<?> side;
    private final List<String> attributes = new ArrayList<>();
    private final List<Integer> fields = new ArrayList<>();

    /** Resolves the names. An attribute that only the other side knows is merely absent on this one. */
    Agreement(List<String> names, Commit<?> side, Commit<?> otherSide) {
        this.side = side;
        List<String> fieldNames =
                side.space().fields().stream().map(Field::name).toList();
        Set<String> known = new LinkedHashSet<>(fieldNames);
        known.addAll(side.records().attributeNames());
        known.addAll(otherSide.records().attributeNames());
        for (String name : names) {
            if (fieldNames.contains(spelling(name, known))) {
                fields.add(fieldNames.indexOf(spelling(name, known)));
            } else if (known.stream().anyMatch(name::equalsIgnoreCase) || side.size() == 0 || otherSide.size() == 0) {
                attributes.add(spelling(name, side.records().attributeNames()));
            } else {
                throw Names.unknown(name, known);
            }
        }
    }

    /** Finds the name that is spelt so, or else the only one that is in another letter case. */
    private static String spelling(String name, Collection<String> known) {
        List<String> fitting = known.contains(name)
                ? List.of(name)
                : known.stream().filter(name::equalsIgnoreCase).toList();
        if (fitting.size() > 1) {
            throw new IllegalArgumentException(
                    "attribute '" + name + "' could be " + String.join(" or ", fitting) + "; spell it exactly");
        }
        return fitting.isEmpty() ? name : fitting.getFirst();
    }

    boolean isAsked() {
        return !attributes.isEmpty() || !fields.isEmpty();
    }

    /**
     * Returns the bytes for an object, or null if it agrees with none.
     *
     * @param object its encoding, or null to have that fetched if it is needed
     */
    byte @Nullable [] of(long id, byte @Nullable [] object, Meter meter) {
        if (!isAsked()) {
            return NOTHING;
        }
        ByteWriter out = new ByteWriter();
        Row row = side.row(id, meter);
        for (String name : attributes) {
            Object value = row.stored().get(name);
            if (value == null || (value instanceof String text && text.isBlank())) {
                return null;
            }
            out.putString(Values.sameness(value));
        }
        if (!fields.isEmpty()) {
            List<byte[]> values = ((RecordSpace) side.space()).split(object != null ? object : side.object(row, meter));
            for (int field : fields) {
                if (values.get(field).length == 0) {
                    return null;
                }
                out.putBytes(values.get(field));
            }
        }
        return out.toArray();
    }
}
