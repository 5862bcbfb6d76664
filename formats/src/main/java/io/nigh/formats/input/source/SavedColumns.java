package io.nigh.formats.input.source;

import io.nigh.formats.values.Json;
import io.nigh.formats.values.Values;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How a database's first table was read, kept in its properties for the next one.
 *
 * @param field the name of the only field of a metric that is no record
 * @param columns the columns of each field; those of a metric that is no record stand under ""
 * @param key the column of the keys
 * @param header whether the table had a header
 * @param width how many columns it had
 */
public record SavedColumns(
        @Nullable String field,
        Map<String, List<String>> columns,
        @Nullable String key,
        @Nullable Boolean header,
        int width) {
    public static final SavedColumns NONE = new SavedColumns(null, Map.of(), null, null, 0);

    private static final String COLUMNS = "input.columns";
    private static final String KEY = "input.key";
    private static final String HEADER = "input.header";
    private static final String WIDTH = "input.width";

    public static SavedColumns restore(Map<String, String> properties) {
        Map<String, List<String>> columns = new LinkedHashMap<>();
        if (Json.parse(properties.getOrDefault(COLUMNS, "{}")) instanceof Map<?, ?> fields) {
            fields.forEach((name, items) -> {
                if (items instanceof List<?> list) {
                    columns.put(
                            String.valueOf(name),
                            list.stream().map(String::valueOf).toList());
                }
            });
        }
        String header = properties.get(HEADER);
        return new SavedColumns(
                properties.get(Values.FIELD_PROPERTY),
                columns,
                properties.get(KEY),
                header == null ? null : Boolean.valueOf(header),
                Integer.parseInt(properties.getOrDefault(WIDTH, "0")));
    }

    public SavedColumns withField(@Nullable String name) {
        return new SavedColumns(name, columns, key, header, width);
    }

    public Map<String, String> save() {
        Map<String, String> properties = new LinkedHashMap<>();
        if (field != null) {
            properties.put(Values.FIELD_PROPERTY, field);
        }
        if (!columns.isEmpty()) {
            properties.put(COLUMNS, Json.text(columns));
        }
        if (key != null) {
            properties.put(KEY, key);
        }
        if (header != null) {
            properties.put(HEADER, header.toString());
            properties.put(WIDTH, Integer.toString(width));
        }
        return properties;
    }
}
