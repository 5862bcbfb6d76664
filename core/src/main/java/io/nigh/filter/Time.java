package io.nigh.filter;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * An instant, or a time of day. With no offset it counts as UTC, so that two such compare as they are written.
 *
 * @param seconds since 1970; a time of day lies on a day of its own, before every date
 * @param fraction of a second, in units of 10^-18
 */
record Time(long seconds, long fraction) implements Comparable<Time> {
    /** Years have at most six digits, so every date lies within 2^45 seconds of 1970. */
    static final Time BEFORE_DATES = new Time(-(1L << 45), 0);

    static final long NO_DAY = -(1L << 46);

    private static final int LONGEST = 80;
    private static final String MONTH = "(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)\\p{L}{0,6}\\.?";
    private static final Pattern DATE_LIKE = Pattern.compile(
            "(?:\\p{L}{3,9},? )?(?:\\d{1,2}([-/.]) ?\\d{1,2}\\1 ?(?:\\d{4}|\\d\\d)|\\d{4}([-/.])\\d{1,2}\\2\\d{1,2}"
                    + "|\\d{1,2}(?:st|nd|rd|th|\\.)?[-/ ]?" + MONTH + "[-/ ,]*(?:\\d{4}|\\d\\d)"
                    + "|" + MONTH + "[-/ ]\\d{1,2}(?:st|nd|rd|th)?[-/ ,]+\\d{2,4})(?:[ T,:].*)?",
            Pattern.CASE_INSENSITIVE);

    /** Returns null unless the text is a time in ISO 8601. */
    static @Nullable Time parse(String text) {
        return text.length() < 5 || text.length() > LONGEST || text.charAt(0) > '9' ? null : new IsoReader(text).time();
    }

    /** Returns true for text such as {@code 04/03/2021} or {@code 4 March 2021}. */
    static boolean looksLikeDate(String text) {
        if (text.length() < 6 || text.length() > LONGEST) {
            return false;
        }
        int digits = 0;
        int runs = 0;
        for (int i = 0; i < text.length(); i++) {
            if (Numbers.isDigit(text.charAt(i))) {
                digits++;
                runs += i == 0 || !Numbers.isDigit(text.charAt(i - 1)) ? 1 : 0;
            }
        }
        return digits >= 3 && runs >= 2 && DATE_LIKE.matcher(text).matches();
    }

    boolean isTimeOfDay() {
        return seconds < BEFORE_DATES.seconds;
    }

    @Override
    public int compareTo(Time other) {
        return seconds != other.seconds ? Long.compare(seconds, other.seconds) : Long.compare(fraction, other.fraction);
    }
}
