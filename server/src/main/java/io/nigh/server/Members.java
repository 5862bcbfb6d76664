package io.nigh.server;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The members of a JSON object, read by type. Null counts as absent, and a misspelt name is refused. */
final class Members {
    private final Map<?, ?> members;

    Members(Map<?, ?> members, String noun, String... known) {
        List<String> names = List.of(known);
        for (Object name : members.keySet()) {
            if (!names.contains(String.valueOf(name))) {
                throw new IllegalArgumentException("unknown " + noun + " " + Problem.quote(name)
                        + "; the known ones are " + String.join(", ", names));
            }
        }
        this.members = members;
    }

    static Members of(@Nullable Object tree, String... known) {
        if (tree instanceof Map<?, ?> members) {
            return new Members(members, "member", known);
        }
        throw new IllegalArgumentException("expected a JSON object");
    }

    boolean has(String name) {
        return members.get(name) != null;
    }

    /** Converts a member that must be there. A failure names it. */
    <R> R require(String name, Function<Object, R> convert) {
        return get(name, convert).orElseThrow(() -> new IllegalArgumentException("\"" + name + "\" is missing"));
    }

    /** Converts a member, if it is there. A failure names it. */
    <R> Optional<R> get(String name, Function<Object, R> convert) {
        try {
            return Optional.<Object>ofNullable(members.get(name)).map(convert);
        } catch (IllegalArgumentException e) {
            throw Problem.at(name, e);
        }
    }

    /** Takes a step with a member, if it is there. A failure names it. */
    <R> R refine(R start, String name, BiFunction<R, Object, R> step) {
        return get(name, member -> step.apply(start, member)).orElse(start);
    }

    boolean flag(String name) {
        return get(name, value -> as(Boolean.class, "true or false", value)).orElse(false);
    }

    Optional<Long> whole(String name, long least, long most) {
        return get(name, value -> {
            String expected = "a whole number from " + least + (most == Long.MAX_VALUE ? " up" : " to " + most);
            Number number = as(Number.class, expected, value);
            if (number.doubleValue() % 1 != 0 || number.longValue() < least || number.longValue() > most) {
                throw unexpected(expected, value);
            }
            return number.longValue();
        });
    }

    static String text(@Nullable Object value) {
        return as(String.class, "a string", value);
    }

    static double number(@Nullable Object value) {
        return as(Number.class, "a number", value).doubleValue();
    }

    static Map<String, Double> weights(Object value) {
        Map<?, ?> given = as(Map.class, "an object of numbers, by field", value);
        Map<String, Double> weights = new LinkedHashMap<>();
        given.forEach((field, weight) -> weights.put(String.valueOf(field), number(weight)));
        return weights;
    }

    private static <R> R as(Class<R> type, String expected, @Nullable Object value) {
        if (!type.isInstance(value)) {
            throw unexpected(expected, value);
        }
        return type.cast(value);
    }

    private static IllegalArgumentException unexpected(String expected, @Nullable Object found) {
        return new IllegalArgumentException(
                "expected " + expected + " but found " + (found == null ? "null" : Problem.quote(found)));
    }
}
