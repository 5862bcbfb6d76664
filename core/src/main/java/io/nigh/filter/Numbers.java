package io.nigh.filter;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Numbers in their one form, in which equal numbers are equal objects: a whole number is a {@code Long} or else a
 * {@link WideInteger}, and any other is a {@code Double}.
 */
final class Numbers {
    /** A decimal number. Java's own parser would also take {@code NaN}, {@code 1f} and hexadecimal. */
    static final Pattern DECIMAL = Pattern.compile("[+-]?+(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][+-]?+\\d++)?+");

    private static final Pattern MARKED = Pattern.compile(
            "[+-]?(?:\\d+,\\d+|[1-9]\\d{0,2}(?:,\\d\\d)*(?:[,. '\u00a0\u202f\u2019]\\d{3})+(?:[.,]\\d+)?)");
    private static final int LONGEST_MARKED = 64;
    private static final int SAFE_DIGITS = 18;

    private Numbers() {}

    /** Returns null unless the number is finite. */
    static @Nullable Number of(Number number) {
        return switch (number) {
            case Long _, WideInteger _ -> number;
            case BigDecimal _, BigInteger _ -> parse(number.toString());
            default -> narrow(number.doubleValue());
        };
    }

    /** Returns null unless the text is a decimal number. One with an exponent or a fraction is rounded to a double. */
    static @Nullable Number parse(String text) {
        int start = text.startsWith("-") || text.startsWith("+") ? 1 : 0;
        int end = start;
        while (end < text.length() && isDigit(text.charAt(end))) {
            end++;
        }
        int rest = end;
        if (rest < text.length() && text.charAt(rest) == '.') {
            do {
                rest++;
            } while (rest < text.length() && text.charAt(rest) == '0');
        }
        if (end > start && rest == text.length()) {
            return whole(text, start, end);
        }
        boolean possible = rest > end || (end > start && Character.toLowerCase(text.charAt(end)) == 'e');
        return possible && DECIMAL.matcher(text).matches() ? narrow(Double.parseDouble(text)) : null;
    }

    static int compare(Number a, Number b) {
        if (a instanceof WideInteger wide) {
            return wide.compareWith(b);
        }
        if (b instanceof WideInteger wide) {
            return -wide.compareWith(a);
        }
        // A double with a fraction is below 2^52, so no long is rounded onto it or past it.
        return a instanceof Long && b instanceof Long
                ? Long.compare(a.longValue(), b.longValue())
                : Double.compare(a.doubleValue(), b.doubleValue());
    }

    /** Returns true for text such as {@code 52,000}, which is a number only to one who knows its column's marks. */
    static boolean isMarked(String text) {
        return text.length() > 2
                && text.length() <= LONGEST_MARKED
                && isDigit(text.charAt(text.length() - 1))
                && text.charAt(0) <= '9'
                && MARKED.matcher(text).matches();
    }

    /** Returns what marked text may mean: with a decimal point, and with a decimal comma. */
    static List<Number> readings(String marked) {
        return Stream.of(
                        marked.replaceAll("[^-\\d.]", ""),
                        marked.replaceAll("[^-\\d,]", "").replace(',', '.'))
                .map(Numbers::parse)
                .filter(Objects::nonNull)
                .toList();
    }

    static boolean isDigit(int c) {
        return c >= '0' && c <= '9';
    }

    private static Number whole(String text, int start, int end) {
        int first = start;
        while (first < end - 1 && text.charAt(first) == '0') {
            first++;
        }
        if (end - first <= SAFE_DIGITS) {
            return Long.parseLong(text, 0, end, 10);
        }
        boolean negative = text.charAt(0) == '-';
        String digits = text.substring(first, end);
        String most = negative ? "9223372036854775808" : "9223372036854775807";
        if (digits.length() == most.length() && digits.compareTo(most) <= 0) {
            return Long.parseLong(text, 0, end, 10);
        }
        return new WideInteger(negative, digits);
    }

    private static @Nullable Number narrow(double value) {
        if (!Double.isFinite(value)) {
            return null;
        }
        if (value != Math.rint(value)) {
            return value;
        }
        if (value >= -0x1p63 && value < 0x1p63) {
            return (long) value;
        }
        return new WideInteger(value < 0, new BigDecimal(Math.abs(value)).toPlainString());
    }
}
