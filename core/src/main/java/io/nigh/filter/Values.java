package io.nigh.filter;

import io.nigh.attribute.Written;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The readings of a value. Each has a text, and at most one of a number, a time and a truth. */
public final class Values {
    /** A year, or a year and a month, could as well be a code or a season such as {@code 2011-12}. */
    private static final int LONGEST_DOUBTFUL_DATE = "2011-12".length();

    private Values() {}

    /** Returns a filter's value in its one form: a string, a boolean or a {@linkplain Numbers number}. */
    static Object literal(@Nullable Object value) {
        Object literal = switch (value) {
            case String _, Boolean _ -> value;
            case Number number -> Numbers.of(number);
            case Instant _, LocalDate _, LocalDateTime _, OffsetDateTime _, ZonedDateTime _ -> String.valueOf(value);
            case null, default -> null;
        };
        if (literal == null) {
            throw new IllegalArgumentException(
                    "a filter compares with a time, a string, a boolean or a finite number, not " + value);
        }
        return literal;
    }

    /** Returns text that is the same for two values just if they agree, as 7 and "7.0" do, or one time in two zones. */
    public static String sameness(Object value) {
        Object reading = reading(value);
        return reading == null ? "'" + text(value) : reading.toString();
    }

    /** Returns the value's number, time or truth, or null if it is mere text. */
    static @Nullable Object reading(Object value) {
        Number number = number(value);
        Time time = number == null ? time(value) : null;
        return number != null ? number : time != null ? time : truth(value);
    }

    static String text(Object value) {
        return value instanceof List<?> list ? JsonArrays.write(list) : value.toString();
    }

    static @Nullable Number number(Object value) {
        return switch (value) {
            case Number number -> Numbers.of(number);
            case String text -> Numbers.parse(text.strip());
            case Written written -> Numbers.parse(written.reading());
            default -> null;
        };
    }

    static @Nullable Time time(Object value) {
        return switch (value) {
            case String text -> Time.parse(text.strip());
            case Written written -> Time.parse(written.reading());
            default -> null;
        };
    }

    /** Returns true if a value with this time can be nothing but a date. */
    static boolean isDate(Object value, @Nullable Time time) {
        return time != null
                && !time.isTimeOfDay()
                && (value instanceof Written || value.toString().strip().length() > LONGEST_DOUBTFUL_DATE);
    }

    static @Nullable Boolean truth(Object value) {
        return switch (value) {
            case Boolean truth -> truth;
            case String text when text.equalsIgnoreCase("true") -> true;
            case String text when text.equalsIgnoreCase("false") -> false;
            default -> null;
        };
    }

    /** Returns the elements of a list, or of text that is a JSON array; or null for a plain value. */
    static @Nullable List<?> elements(Object value) {
        return value instanceof List<?> list ? list : value instanceof String text ? JsonArrays.read(text) : null;
    }

    /** Returns true for text with no reading that seems to be a number all the same. */
    static boolean isUnreadNumber(Object value) {
        return isText(value) && Numbers.isMarked(value.toString().strip()) && reading(value) == null;
    }

    /** Returns true for text with no reading that seems to be a date all the same. */
    static boolean isUnreadDate(Object value) {
        return isText(value) && Time.looksLikeDate(value.toString().strip()) && reading(value) == null;
    }

    static boolean hasDigit(String text) {
        return text.chars().anyMatch(Character::isDigit);
    }

    private static boolean isText(Object value) {
        return value instanceof String || value instanceof Written;
    }
}
