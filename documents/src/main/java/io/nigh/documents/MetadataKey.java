package io.nigh.documents;

import io.nigh.Filter;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.regex.Pattern;

/** The tests of one key of metadata. Each is false for a document without it, also if no document ever had it. */
public record MetadataKey(String key) {
    /** Fits at least every text that Nigh may take for a time: it has a year, or digits around a separator. */
    private static final Pattern LIKE_A_TIME = Pattern.compile("\\d{4}|\\d\\D+\\d");

    public Filter is(Object value) {
        return in(List.of(value));
    }

    /**
     * Matches any of some values. Nigh finds two spellings of one time equal, but here a string equals only itself:
     * deleting the version "2024-03" must spare "2024-03-01". So a string that may be a time must fit as a pattern too.
     */
    public Filter in(Collection<?> values) {
        List<Object> plain = new ArrayList<>();
        List<Filter> options = new ArrayList<>();
        for (Object value : values) {
            if (value instanceof String text && LIKE_A_TIME.matcher(text).find()) {
                options.add(attribute().is(text).and(attribute().like(text.replaceAll("[%_!]", "!$0"), '!')));
            } else {
                plain.add(literal(value));
            }
        }
        if (!plain.isEmpty() || options.isEmpty()) {
            options.add(attribute().in(plain));
        }
        return any(options).lenient();
    }

    /** Joins by halves, since each "or" copies its parts. */
    private static Filter any(List<Filter> options) {
        int half = options.size() / 2;
        return half == 0
                ? options.getFirst()
                : any(options.subList(0, half)).or(any(options.subList(half, options.size())));
    }

    public Filter below(Object value) {
        return attribute().below(literal(value)).lenient();
    }

    public Filter atMost(Object value) {
        return attribute().atMost(literal(value)).lenient();
    }

    public Filter above(Object value) {
        return attribute().above(literal(value)).lenient();
    }

    public Filter atLeast(Object value) {
        return attribute().atLeast(literal(value)).lenient();
    }

    public Filter contains(String part) {
        return attribute().contains(part).lenient();
    }

    public Filter exists() {
        return attribute().exists().lenient();
    }

    private Filter.Attribute attribute() {
        return Filter.attribute(DocumentAttributes.name(key));
    }

    /** A big number is stored as its digits, and must still compare as a number. */
    private static Object literal(Object value) {
        ValueType type = ValueType.of(value);
        return type == ValueType.BIG_INTEGER || type == ValueType.BIG_DECIMAL ? value : type.store(value);
    }
}
