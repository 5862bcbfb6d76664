package io.nigh.documents;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How a document lies in attributes. Each entry of its metadata is one, which any filter can test. Two more hold its
 * text, and notes such as {@code i:year} on the values whose {@linkplain ValueType types} Nigh does not keep. A list's
 * note is {@code [} and a code for each element. Files hold these names, so they never change.
 */
final class DocumentAttributes {
    private static final String OWN = "nigh:";
    private static final String TEXT = OWN + "text";
    private static final String TYPES = OWN + "types";

    private DocumentAttributes() {}

    /** Returns the attribute for a key of metadata. One that starts as ours do gets that start twice. */
    static String name(String key) {
        return key.startsWith(OWN) ? OWN + key : key;
    }

    static Map<String, Object> of(@Nullable String text, Map<String, Object> metadata) {
        Map<String, Object> attributes = new LinkedHashMap<>();
        List<String> notes = new ArrayList<>();
        metadata.forEach((key, value) -> {
            StringBuilder codes = new StringBuilder(value instanceof List<?> ? "[" : "");
            attributes.put(
                    name(key),
                    value instanceof List<?> list
                            ? list.stream().map(each -> store(each, codes)).toList()
                            : store(value, codes));
            if (codes.chars().anyMatch(code -> code != '[' && code != ValueType.PLAIN.code)) {
                notes.add(codes + ":" + key);
            }
        });
        if (text != null) {
            attributes.put(TEXT, wellFormed(text));
        }
        if (!notes.isEmpty()) {
            attributes.put(TYPES, notes);
        }
        return attributes;
    }

    private static Object store(Object value, StringBuilder codes) {
        ValueType type = ValueType.of(value);
        codes.append(type.code);
        return type.store(value);
    }

    /** A splitter that counts chars can cut a surrogate pair in two, and UTF-8 has no form for half of one. */
    private static String wellFormed(String text) {
        int[] points = text.codePoints()
                .map(point -> Character.getType(point) == Character.SURROGATE ? 0xFFFD : point)
                .toArray();
        return new String(points, 0, points.length);
    }

    static @Nullable String text(Map<String, Object> attributes) {
        Object text = attributes.get(TEXT);
        return text == null ? null : text.toString();
    }

    static Map<String, Object> metadata(Map<String, Object> attributes) {
        Map<String, String> codes = new HashMap<>();
        if (attributes.get(TYPES) instanceof List<?> notes) {
            for (Object note : notes) {
                String[] parts = note.toString().split(":", 2);
                codes.put(parts[parts.length - 1], parts[0]);
            }
        }
        Map<String, Object> metadata = new LinkedHashMap<>();
        attributes.forEach((name, value) -> {
            if (!name.equals(TEXT) && !name.equals(TYPES)) {
                String key = name.startsWith(OWN + OWN) ? name.substring(OWN.length()) : name;
                metadata.put(key, restore(value, codes.getOrDefault(key, "")));
            }
        });
        return metadata;
    }

    /** A value that no longer fits its note, as after {@code nigh update}, comes back as it is stored. */
    private static Object restore(Object value, String codes) {
        if (value instanceof List<?> list && codes.length() == 1 + list.size()) {
            List<Object> restored = new ArrayList<>(list);
            for (int i = 0; i < restored.size(); i++) {
                restored.set(i, ValueType.restore(codes.charAt(1 + i), restored.get(i)));
            }
            return restored;
        }
        return codes.length() == 1 ? ValueType.restore(codes.charAt(0), value) : value;
    }
}
