package io.nigh.filter;

import org.jspecify.annotations.Nullable;

/**
 * A comparison whose answer would be a guess. It is the "unknown" of three-valued logic: "and" and "or" get past it
 * where their other parts decide, and else the filter is refused.
 */
final class Undecided extends RuntimeException {
    private static final long serialVersionUID = 1;
    private static final int QUOTED = 60;

    private final String value;
    private final String fault;
    private String test = "";

    private Undecided(Object value, String fault) {
        super(null, null, false, false);
        this.value = Values.text(value);
        this.fault = fault;
    }

    static Undecided number(Object value) {
        return new Undecided(
                value,
                "whose marks may be for decimals or for thousands; add the file again, with --decimal if its column"
                        + " does not show which, or store a number");
    }

    static Undecided date(Object value) {
        return new Undecided(
                value,
                "which is not a date in ISO 8601; add the file again, with --date-order if its column does not show"
                        + " the order, or store dates as in 2021-03-04");
    }

    static Undecided literal(Object value) {
        return new Undecided(value, "which is a date; write the filter's date in ISO 8601, as in '2021-03-04'");
    }

    Undecided in(Condition where) {
        test = where.text();
        return this;
    }

    IllegalArgumentException refusal(@Nullable String key) {
        return new IllegalArgumentException("cannot tell whether " + brief(test) + ": "
                + (key == null ? "the object" : "the object with key '" + brief(key) + "'") + " has '" + brief(value)
                + "', " + fault);
    }

    private static String brief(String text) {
        return text.codePointCount(0, text.length()) <= QUOTED
                ? text
                : text.substring(0, text.offsetByCodePoints(0, QUOTED)) + "...";
    }
}
