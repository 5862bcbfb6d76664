package io.nigh.records;

import io.nigh.attribute.Written;
import java.util.AbstractMap;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Attributes of which some are {@link Written}. It shows their texts, and keeps their readings for when it is handed
 * back to a filter or a transaction.
 */
public final class Attributes extends AbstractMap<String, Object> {
    private final Map<String, Object> stored;
    private final Map<String, Object> shown;

    private Attributes(Map<String, Object> stored) {
        Map<String, Object> texts = new LinkedHashMap<>(stored);
        texts.replaceAll((_, value) -> value instanceof Written written ? written.text() : value);
        this.stored = stored;
        this.shown = Collections.unmodifiableMap(texts);
    }

    /** Returns what a user sees of stored attributes. */
    static Map<String, Object> of(Map<String, Object> stored) {
        for (Object value : stored.values()) {
            if (value instanceof Written) {
                return new Attributes(stored);
            }
        }
        return Collections.unmodifiableMap(stored);
    }

    /** Returns attributes with any readings that they came with. */
    public static Map<String, ?> stored(Map<String, ?> attributes) {
        return attributes instanceof Attributes own ? own.stored : attributes;
    }

    /** Returns the readings alone, by name. */
    public static Map<String, String> readings(Map<String, ?> attributes) {
        Map<String, String> readings = new LinkedHashMap<>();
        stored(attributes).forEach((name, value) -> {
            if (value instanceof Written written) {
                readings.put(name, written.reading());
            }
        });
        return Collections.unmodifiableMap(readings);
    }

    @Override
    public @Nullable Object get(Object name) {
        return shown.get(name);
    }

    @Override
    public Set<Map.Entry<String, Object>> entrySet() {
        return shown.entrySet();
    }
}
