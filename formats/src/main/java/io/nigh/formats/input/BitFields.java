package io.nigh.formats.input;

import io.nigh.formats.input.source.ReadAhead;
import io.nigh.formats.input.source.ReadSettings;
import io.nigh.formats.input.source.Source;
import io.nigh.formats.values.BitDetection;
import io.nigh.formats.values.BitLayout;
import io.nigh.formats.values.BitSpelling;
import io.nigh.metric.Field;
import io.nigh.metric.Metric;
import io.nigh.metric.ObjectType;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rows of a source, with each field of bits read in the one spelling that its first values show. */
final class BitFields {
    private final ReadAhead<Row<Object>> rows;
    private final Map<String, BitLayout> layouts = new LinkedHashMap<>();

    BitFields(String file, Source source, Metric<?> metric, ReadSettings options) throws IOException {
        this.rows = new ReadAhead<>(source::next, row -> List.of(row.value(), row.attributes()));
        List<String> fields = metric.type() == ObjectType.BITS
                ? List.of("")
                : metric.fields().stream()
                        .filter(field -> field.metric().type() == ObjectType.BITS)
                        .map(Field::name)
                        .toList();
        List<Row<Object>> sample = fields.isEmpty() || options.updates() ? List.of() : rows.sample();
        for (String field : fields) {
            List<Object> values = sample.stream()
                    .flatMap(row -> Stream.ofNullable(
                            field.isEmpty()
                                    ? row.value()
                                    : row.value() instanceof Map<?, ?> record ? (Object) record.get(field) : null))
                    .toList();
            try {
                if (!values.isEmpty()) {
                    BitSpelling named = source.spellsBitsInHex() && values.getFirst() instanceof String
                            ? BitSpelling.HEX
                            : options.bits();
                    layouts.put(
                            field,
                            BitDetection.ofColumn(
                                    values, named, options.savedBits().get(field), options.existing() != null));
                }
            } catch (IllegalArgumentException e) {
                String column = source.column(field, -1);
                throw new InputException(
                        column == null ? file : file + ", " + column, String.valueOf(e.getMessage()), e);
            }
        }
    }

    @Nullable
    Row<Object> next() throws IOException {
        return rows.next();
    }

    /** Returns a value as packed bytes if its field holds bits, and otherwise as it is. */
    @Nullable
    Object read(String field, @Nullable Object value) {
        BitLayout layout = layouts.get(field);
        return layout == null || value == null ? value : layout.read(value);
    }

    /** Returns what the database should keep, so that it reads later files and queries alike. */
    Map<String, String> properties() {
        return layouts.isEmpty() ? Map.of() : Map.of(BitLayout.PROPERTY, BitLayout.save(layouts));
    }

    /** Names the spellings other than hex. */
    String description() {
        return layouts.values().stream()
                .map(layout -> switch (layout.form()) {
                    case HEX, BIT_LIST -> "";
                    case BINARY -> ", bits as zeros and ones";
                    case DECIMAL, WORD_LIST -> ", bits as 64-bit integers";
                    case BYTE_LIST -> ", bits packed in bytes";
                })
                .distinct()
                .collect(Collectors.joining());
    }
}
