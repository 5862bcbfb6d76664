package io.nigh.formats.values;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** Reads decimal numbers strictly. Java's own parser also takes {@code 1f}, {@code 0x1p3} and {@code NaN}. */
public final class Numbers {
    private static final int SHOWN = 40;

    private Numbers() {}

    /** Returns true for digits with an optional sign, decimal point and exponent, and nothing else. */
    public static boolean isDecimal(String text) {
        int start = skipSign(text, 0);
        int at = skipDigits(text, start);
        int digits = at - start;
        if (at < text.length() && text.charAt(at) == '.') {
            int end = skipDigits(text, at + 1);
            digits += end - at - 1;
            at = end;
        }
        if (digits > 0 && at < text.length() && (text.charAt(at) | 0x20) == 'e') {
            int exponent = skipSign(text, at + 1);
            at = skipDigits(text, exponent);
            return at > exponent && at == text.length();
        }
        return digits > 0 && at == text.length();
    }

    /** Returns true for a decimal, and for the usual spellings of NaN and infinity. */
    public static boolean looksNumeric(String text) {
        return isDecimal(plain(text)) || isNotFinite(text.strip());
    }

    /** Reads a finite double. */
    public static double toDouble(String text) {
        return finite(Double.parseDouble(checked(text)), text);
    }

    /** Reads a finite float, rounding once. */
    public static float toFloat(String text) {
        return fitted(Float.parseFloat(checked(text)), text);
    }

    /** Quotes a user's text for a message: on one line, and cut short. */
    public static String quote(String text) {
        int end = text.offsetByCodePoints(0, Math.min(SHOWN, text.codePointCount(0, text.length())));
        return "'" + text.substring(0, end).replaceAll("\\p{Cc}", " ") + (end < text.length() ? "...'" : "'");
    }

    /** Returns the commonest of some widths, the earliest in a tie, or 0 if there are none. */
    public static int commonest(Stream<Integer> widths) {
        List<Integer> all = widths.toList();
        Map<Integer, Integer> counts = new HashMap<>();
        all.forEach(width -> counts.merge(width, 1, Integer::sum));
        return all.stream()
                .reduce((a, b) -> counts.getOrDefault(b, 0) > counts.getOrDefault(a, 0) ? b : a)
                .orElse(0);
    }

    static double finite(double value, Object source) {
        if (!Double.isFinite(value)) {
            throw new IllegalArgumentException(quote(source.toString()) + " is not a finite number");
        }
        return value;
    }

    static float fitted(float value, Object source) {
        if (!Float.isFinite(value)) {
            finite(Double.parseDouble(plain(source.toString())), source);
            throw new IllegalArgumentException(quote(source.toString()) + " is too large for a float32");
        }
        return value;
    }

    private static String checked(String text) {
        if (isDecimal(text)) {
            return text;
        }
        String plain = plain(text);
        if (isDecimal(plain)) {
            return plain;
        }
        throw new IllegalArgumentException(
                plain.isEmpty()
                        ? "a number is missing"
                        : quote(plain) + (isNotFinite(plain) ? " is not a finite number" : " is not a number"));
    }

    /** Takes off the padding and the typographic minus that word processors and spreadsheets add. */
    private static String plain(String text) {
        return text.replace('\u00a0', ' ').replace('\u2212', '-').strip();
    }

    private static boolean isNotFinite(String text) {
        String word = text.substring(skipSign(text, 0)).toLowerCase(Locale.ROOT);
        return word.equals("nan") || word.equals("inf") || word.equals("infinity");
    }

    private static int skipSign(String text, int at) {
        return at < text.length() && (text.charAt(at) == '-' || text.charAt(at) == '+') ? at + 1 : at;
    }

    private static int skipDigits(String text, int from) {
        int at = from;
        while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
            at++;
        }
        return at;
    }
}
