package io.nigh.formats.values;

import io.nigh.View;
import io.nigh.metric.Metric;
import io.nigh.metric.ObjectType;
import io.nigh.metric.Place;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The objects of one database as text and JSON. Bad input throws {@link IllegalArgumentException} with the cause.
 * It is immutable.
 *
 * @param <T> the type of the objects
 */
public final class Values<T> {
    /** The property that names the field of a database made from a single {@code --field}, which is no record. */
    public static final String FIELD_PROPERTY = "input.field";

    private final Metric<T> metric;
    private final @Nullable String field;

    private final Map<String, BitLayout> layouts;
    private final @Nullable BitSpelling spelling;

    private Values(
            Metric<T> metric, @Nullable String field, Map<String, BitLayout> layouts, @Nullable BitSpelling spelling) {
        this.metric = metric;
        this.field = metric.type() == ObjectType.RECORD ? null : field;
        this.layouts = layouts;
        this.spelling = spelling;
    }

    /** Returns the spelling of a database's objects, which knows the name of its single field. */
    public static <T> Values<T> of(View<T> database) {
        return of(database.metric(), database.properties());
    }

    /** Returns the spelling of a metric's objects in a database with these properties. */
    public static <T> Values<T> of(Metric<T> metric, Map<String, String> properties) {
        String field = properties.getOrDefault(FIELD_PROPERTY, "");
        return new Values<>(metric, field.isEmpty() ? null : field, BitLayout.restore(properties), null);
    }

    /** Returns a copy that reads bit strings in this spelling, or if that is null, in the one that their length shows. */
    public Values<T> withBits(@Nullable BitSpelling named) {
        return new Values<>(metric, field, layouts, named);
    }

    /** Returns the metric. */
    public Metric<T> metric() {
        return metric;
    }

    /** Returns the name of the only field, if the database was made from a single {@code --field}. */
    public Optional<String> field() {
        return Optional.ofNullable(field);
    }

    /** Reads a query argument: the text itself, {@code 1.5,2,3}, hex, {@code lat,lon}, or a JSON object of fields. */
    public T parse(String argument) {
        if (field != null && argument.stripLeading().startsWith("{")) {
            Object tree;
            try {
                tree = Json.parse(argument);
            } catch (IllegalArgumentException notJson) {
                if (metric.type() != ObjectType.TEXT) {
                    throw notJson;
                }
                tree = argument;
            }
            return read(tree, true);
        }
        return read(argument, true);
    }

    /** Reads a tree from {@link Json#parse}, or any other made of maps, lists, strings and numbers. */
    public T fromJson(@Nullable Object tree) {
        return read(tree, false);
    }

    private T read(@Nullable Object tree, boolean typed) {
        Object value = tree;
        if (field != null && tree instanceof Map<?, ?> members) {
            if (members.size() == 1 && members.containsKey(field)) {
                value = members.get(field);
            } else if (metric.type() != ObjectType.PLACE) {
                throw new IllegalArgumentException("the only field is '" + field + "', but the object has "
                        + Numbers.quote(members.keySet().toString()));
            }
        }
        return metric.cast(new Converter(layouts, spelling, typed).convert(metric, value));
    }

    /**
     * Reads a JSON object of attributes, or none from null. Null members are dropped, an array of plain values
     * is a list, and anything else that is nested becomes text.
     */
    public static Map<String, Object> attributes(@Nullable Object tree) {
        Map<String, Object> attributes = new LinkedHashMap<>();
        if (tree instanceof Map<?, ?> members) {
            members.forEach((name, value) -> {
                if (value != null) {
                    boolean plain = value instanceof List<?> items
                            && items.stream()
                                    .allMatch(item -> item instanceof String
                                            || item instanceof Number
                                            || item instanceof Boolean);
                    attributes.put(
                            String.valueOf(name),
                            plain
                                    ? ((List<?>) value)
                                            .stream().map(Converter::attribute).toList()
                                    : Converter.attribute(value));
                }
            });
        } else if (tree != null) {
            throw new IllegalArgumentException("attributes are a JSON object, not " + Numbers.quote(Json.text(tree)));
        }
        return attributes;
    }

    /** Returns what is left of an object without its vectors: nothing of a vector, the other fields of a record. */
    public static Optional<Object> withoutVectors(Object object) {
        if (object instanceof Map<?, ?> record) {
            Map<Object, Object> rest = new LinkedHashMap<>(record);
            rest.values().removeIf(value -> value instanceof float[]);
            return rest.isEmpty() ? Optional.empty() : Optional.of(rest);
        }
        return object instanceof float[] ? Optional.empty() : Optional.of(object);
    }

    /** Returns an object, one field of a record or an attribute as text for people, spelt as a query argument is. */
    public static String text(Object object) {
        return switch (object) {
            case float[] vector -> {
                StringJoiner numbers = new StringJoiner(",");
                for (float number : vector) {
                    numbers.add(Float.toString(number));
                }
                yield numbers.toString();
            }
            case byte[] bits -> HexFormat.of().formatHex(bits);
            case Place place -> place.latitude() + "," + place.longitude();
            case List<?> list -> Json.text(list);
            case Collection<?> tokens -> tokens(tokens);
            case Map<?, ?> record -> Json.text(record);
            default -> object.toString();
        };
    }

    private static String tokens(Collection<?> set) {
        List<String> tokens =
                set.stream().map(String::valueOf).sorted().collect(Collectors.toCollection(ArrayList::new));
        boolean plain = tokens.stream().allMatch(token -> token.matches("[^\\s,\\[]+"));
        return plain ? String.join(" ", tokens) : Json.text(tokens);
    }
}
