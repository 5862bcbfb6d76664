package io.nigh.records;

import io.nigh.attribute.Written;
import java.math.BigInteger;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * What is known of an object beside the object itself.
 *
 * @param attributes strings, booleans, longs, finite doubles and lists of those, in the order they were given
 */
public record Row(long id, String key, Map<String, Object> attributes) {
    /** The longest key or attribute name, in bytes of UTF-8. */
    public static final int MAX_NAME_BYTES = 4096;

    /** The most text that one object's attributes may have, in bytes of UTF-8. */
    public static final int MAX_TEXT_BYTES = 16 << 20;

    private static final int QUOTED_CODE_POINTS = 40;

    /** Returns a row that can be stored, with its numbers widened, or says what is wrong with it. */
    public static Row checked(long id, String key, Map<String, ?> attributes) {
        if (key.isEmpty()) {
            throw new IllegalArgumentException("a key cannot be empty");
        }
        requireName("key", key);
        if (attributes.isEmpty()) {
            return new Row(id, key, Map.of());
        }
        Map<String, Object> widened = LinkedHashMap.newLinkedHashMap(attributes.size());
        long textBytes = 0;
        for (Map.Entry<String, ?> attribute : Attributes.stored(attributes).entrySet()) {
            String name = attribute.getKey();
            requireName("attribute name", name);
            Object value = widen(name, attribute.getValue());
            textBytes += textBytes(name, value);
            widened.put(name, value);
        }
        if (textBytes > MAX_TEXT_BYTES) {
            throw new IllegalArgumentException(
                    "the attributes have " + textBytes + " bytes of text, and the limit is " + MAX_TEXT_BYTES);
        }
        return new Row(id, key, Attributes.of(widened));
    }

    /** Returns the attributes as they are stored and filtered, with each {@link Written} value whole. */
    public Map<String, ?> stored() {
        return Attributes.stored(attributes);
    }

    /** Returns a {@linkplain #checked checked} row with some attributes set, and without those that are null there. */
    public Row updated(Map<String, ? extends @Nullable Object> changes) {
        Map<String, Object> merged = new LinkedHashMap<>(stored());
        Attributes.stored(changes).forEach((name, value) -> merged.compute(name, (_, _) -> value));
        return checked(id, key, merged);
    }

    /** An element counts for eight bytes more than its text, so that a list of numbers has a limit too. */
    private static long textBytes(String name, Object value) {
        return switch (value) {
            case String text -> utf8Length(text, "attribute", name);
            case Written(String text, String reading) -> textBytes(name, text) + textBytes(name, reading);
            case List<?> list ->
                list.stream()
                        .mapToLong(element -> Long.BYTES + textBytes(name, element))
                        .sum();
            default -> 0;
        };
    }

    private static void requireName(String noun, @Nullable String name) {
        if (name == null) {
            throw new IllegalArgumentException("the " + noun + " is null");
        }
        long length = utf8Length(name, noun, name);
        if (length > MAX_NAME_BYTES) {
            throw new IllegalArgumentException(
                    noun + " " + quote(name) + " has " + length + " bytes, and the limit is " + MAX_NAME_BYTES);
        }
    }

    private static Object widen(String name, @Nullable Object value) {
        return switch (value) {
            case null -> throw refused(name, "is null; leave it out instead");
            case Written _ -> value;
            case Collection<?> list ->
                list.stream().map(element -> widenPlain(name, element)).toList();
            default -> widenPlain(name, value);
        };
    }

    private static Object widenPlain(String name, @Nullable Object value) {
        return switch (value) {
            case null -> throw refused(name, "has a null in its list");
            case String _, Boolean _, Long _ -> value;
            case Integer _, Short _, Byte _, AtomicInteger _, AtomicLong _ -> ((Number) value).longValue();
            case BigInteger whole when whole.bitLength() < Long.SIZE -> whole.longValue();
            case BigInteger _ -> throw refused(name, "does not fit in 64 bits; store it as a string");
            case Number number when Double.isFinite(number.doubleValue()) -> number.doubleValue();
            case Number number -> throw refused(name, "is " + number + ", but a number must be finite");
            default ->
                throw refused(
                        name,
                        "is a " + value.getClass().getName()
                                + ", but must be a string, a boolean or a number, or a list of those");
        };
    }

    private static IllegalArgumentException refused(String name, String fault) {
        return new IllegalArgumentException("attribute " + quote(name) + " " + fault);
    }

    /** Half a surrogate pair has no UTF-8, and would come back as another string. */
    private static long utf8Length(String text, String noun, String name) {
        long length = 0;
        for (int i = 0; i < text.length(); ) {
            int point = text.codePointAt(i);
            if (point >= Character.MIN_SURROGATE && point <= Character.MAX_SURROGATE) {
                throw new IllegalArgumentException(
                        noun + " " + quote(name) + " is not valid Unicode: it has half a surrogate pair at index " + i);
            }
            length += point < 0x80 ? 1 : point < 0x800 ? 2 : point < 0x10000 ? 3 : 4;
            i += Character.charCount(point);
        }
        return length;
    }

    private static String quote(String name) {
        return name.codePointCount(0, name.length()) <= QUOTED_CODE_POINTS
                ? "'" + name + "'"
                : "'" + name.substring(0, name.offsetByCodePoints(0, QUOTED_CODE_POINTS)) + "...'";
    }
}
