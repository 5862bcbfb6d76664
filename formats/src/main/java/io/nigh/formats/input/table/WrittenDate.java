package io.nigh.formats.input.table;

import io.nigh.formats.input.DateOrder;
import java.time.LocalDate;
import java.time.Month;
import java.time.YearMonth;
import java.time.format.TextStyle;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a date that is not ISO 8601 means in each order, as ISO 8601. {@code 04/03/2021} has two meanings.
 *
 * @param shortYear whether its year has two digits, so that it proves neither an order nor a century
 */
record WrittenDate(Map<DateOrder, String> meanings, boolean shortYear) {
    /** A year of two digits lies in the hundred from this one. */
    static final int FIRST_SHORT_YEAR = 1950;

    private static final int LONGEST = 64;
    private static final String PART = "(\\d{1,4}|\\p{L}{3,10})(?:st|nd|rd|th)?";
    private static final String BETWEEN = "(?:[-/\u5e74\u6708]|[.,\ub144\uc6d4]\\h?|\\.?\\h(?:de |of )?|\\.-)";
    private static final Pattern DATE = Pattern.compile("(?i)(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?"
            + PART + BETWEEN + PART + BETWEEN + "(\\d{1,4})[.\u65e5\uc77c]?"
            + "(?:(?:,?\\h+(?:at )?|[T:])(\\d\\d?):(\\d\\d)(:[0-5]\\d(?:[.,]\\d{1,9})?)?(?:\\h?([ap])\\.?m\\.?)?"
            + "(?:\\h?(?:(?:UTC|GMT)?([-+][01]\\d):?([0-5]\\d)|(Z|UTC|GMT)))?)?");
    private static final Pattern ISO = Pattern.compile("\\d{4}-\\d\\d-\\d\\d(?:[T ]\\d\\d:[^mM]*)?");

    /** Returns null for text that is no date, or is ISO 8601 already. */
    static @Nullable WrittenDate parse(String text) {
        if (text.length() < 6
                || text.length() > LONGEST
                || !hasDigit(text)
                || ISO.matcher(text).matches()) {
            return null;
        }
        Matcher date = DATE.matcher(text.strip());
        String time = date.matches() ? time(date) : null;
        if (time == null) {
            return null;
        }
        String first = date.group(1);
        String second = date.group(2);
        String third = date.group(3);
        Map<DateOrder, String> meanings = new EnumMap<>(DateOrder.class);
        put(meanings, DateOrder.DMY, third, second, first, time);
        put(meanings, DateOrder.MDY, third, first, second, time);
        put(meanings, DateOrder.YMD, first, second, third, time);
        boolean shortYear = third.length() < 4 && !(first.length() == 4 && isDigits(first));
        if (!isDigits(first) || !isDigits(second) || (!shortYear && meanings.containsKey(DateOrder.YMD))) {
            // The name of a month, or a year in front, says nothing of how the column's other dates are ordered.
            meanings.values().stream().findFirst().ifPresent(meaning -> {
                for (DateOrder order : DateOrder.values()) {
                    meanings.putIfAbsent(order, meaning);
                }
            });
        }
        return meanings.isEmpty() ? null : new WrittenDate(meanings, shortYear);
    }

    /** Returns the meaning if there is just one, or else null. */
    @Nullable
    String certain() {
        return !shortYear && Set.copyOf(meanings.values()).size() == 1
                ? meanings.values().iterator().next()
                : null;
    }

    private static void put(
            Map<DateOrder, String> meanings, DateOrder order, String year, String month, String day, String time) {
        if (!isDigits(year) || year.length() % 2 != 0 || !isDigits(day) || day.length() > 2) {
            return;
        }
        int y = Integer.parseInt(year);
        y = year.length() == 2 ? FIRST_SHORT_YEAR + Math.floorMod(y - FIRST_SHORT_YEAR, 100) : y;
        int m = !isDigits(month) ? MonthNames.number(month) : month.length() <= 2 ? Integer.parseInt(month) : 0;
        int d = Integer.parseInt(day);
        if (m >= 1 && m <= 12 && YearMonth.of(y, m).isValidDay(d)) {
            meanings.put(order, LocalDate.of(y, m, d) + time);
        }
    }

    /** Returns what follows the day in ISO 8601, or null if the time is impossible. */
    private static @Nullable String time(Matcher date) {
        if (date.group(4) == null) {
            return "";
        }
        int hour = Integer.parseInt(date.group(4));
        String half = date.group(7);
        if (hour > (half == null ? 23 : 12) || date.group(5).charAt(0) > '5') {
            return null;
        }
        hour = half == null ? hour : hour % 12 + (half.equalsIgnoreCase("p") ? 12 : 0);
        return (hour < 10 ? "T0" : "T") + hour + ":" + date.group(5)
                + (date.group(6) == null ? "" : date.group(6).replace(',', '.'))
                + (date.group(8) != null ? date.group(8) + ":" + date.group(9) : date.group(10) != null ? "Z" : "");
    }

    private static boolean isDigits(String part) {
        return part.charAt(0) <= '9';
    }

    private static boolean hasDigit(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) >= '0' && text.charAt(i) <= '9') {
                return true;
            }
        }
        return false;
    }

    /** The JDK's names of the months, loaded when the first is met. */
    private static final class MonthNames {
        private static final Map<String, Integer> NUMBERS = new HashMap<>();

        static {
            for (String language : List.of("en", "de", "fr", "es", "it", "pt", "nl")) {
                for (Month month : Month.values()) {
                    for (TextStyle style : List.of(TextStyle.FULL, TextStyle.SHORT, TextStyle.SHORT_STANDALONE)) {
                        String name = month.getDisplayName(style, Locale.of(language));
                        NUMBERS.merge(
                                name.replace(".", "").toLowerCase(Locale.ROOT),
                                month.getValue(),
                                (a, b) -> a.equals(b) ? a : 0);
                    }
                }
            }
        }

        private MonthNames() {}

        static int number(String name) {
            return NUMBERS.getOrDefault(name.toLowerCase(Locale.ROOT), 0);
        }
    }
}
