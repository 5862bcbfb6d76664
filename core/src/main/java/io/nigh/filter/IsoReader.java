package io.nigh.filter;

import java.time.LocalDate;
import java.time.Month;
import java.time.Year;
import java.time.temporal.IsoFields;
import org.jspecify.annotations.Nullable;

/**
 * Reads one time in ISO 8601, in the spellings that programs write. {@code java.time}'s parsers take one spelling each
 * and throw at any other, and this runs on every text that a database is given.
 */
final class IsoReader {
    private static final int DAY = 86_400;

    private final String text;
    private int at;
    private boolean failed;
    private long fraction;

    IsoReader(String text) {
        this.text = text;
    }

    @Nullable
    Time time() {
        long seconds = text.charAt(2) == ':' ? Time.NO_DAY + timeOfDay() : dateAndTime();
        return failed || at < text.length() ? null : new Time(seconds, fraction);
    }

    private long dateAndTime() {
        long midnight = date() * DAY;
        return !failed && (take('T') || take(' ') || take('t')) ? midnight + timeOfDay() : midnight;
    }

    /** Returns days since 1970. Digits alone are a number, so the form without hyphens needs its {@code T}. */
    private long date() {
        if (digitsAhead() == 8 && text.startsWith("T", 8)) {
            return day(number(4, 9999), number(2, 12), number(2, 31));
        }
        int sign = take('-') ? -1 : 1;
        boolean signed = sign < 0 || take('+');
        int year = sign * number(signed ? Math.clamp(digitsAhead(), 4, 6) : 4, 999_999);
        char between = take('/') ? '/' : require('-');
        if (between == '-' && take('W')) {
            int week = number(2, 53);
            require('-');
            return weekDay(year, week, number(1, 7));
        }
        int month = number(2, 12);
        if (at == text.length() && between == '-' && !signed) {
            return day(year, month, 1);
        }
        require(between);
        return day(year, month, number(2, 31));
    }

    private long day(int year, int month, int day) {
        failed |= month == 0 || day == 0;
        failed = failed || day > Month.of(month).length(Year.isLeap(year));
        return failed ? 0 : LocalDate.of(year, month, day).toEpochDay();
    }

    private long weekDay(int year, int week, int day) {
        LocalDate inFirstWeek = LocalDate.of(year, 1, 4);
        failed |= day == 0
                || !inFirstWeek.range(IsoFields.WEEK_OF_WEEK_BASED_YEAR).isValidValue(week);
        return inFirstWeek.toEpochDay()
                + 7L * (week - 1)
                + day
                - inFirstWeek.getDayOfWeek().getValue();
    }

    /** Returns seconds since midnight in UTC. */
    private long timeOfDay() {
        int seconds = 3600 * number(digitsAhead() == 1 && text.startsWith(":", at + 1) ? 1 : 2, 24);
        if (hasPart()) {
            seconds += 60 * number(2, 59);
            if (hasPart()) {
                seconds += number(2, 60);
                if (take('.') || take(',')) {
                    readFraction();
                }
            }
        }
        failed |= seconds > DAY;
        return at == text.length() ? seconds : seconds - offset();
    }

    private void readFraction() {
        failed |= digitsAhead() == 0;
        long unit = 100_000_000_000_000_000L;
        for (int left = digitsAhead(); left > 0; left--, unit /= 10) {
            fraction += unit * (text.charAt(at++) - '0');
        }
    }

    private int offset() {
        take(' ');
        boolean named = take('Z') || take('z') || take("UTC") || take("GMT");
        int sign = take('+') ? 1 : take('-') ? -1 : 0;
        failed |= !named && sign == 0;
        int seconds = 0;
        for (int unit = 3600; sign != 0 && unit > 0 && (unit == 3600 || hasPart()); unit /= 60) {
            seconds += unit * number(2, unit == 3600 ? 23 : 59);
        }
        // The name of the zone, as Java adds it, says nothing that the offset does not.
        if (take('[') && text.endsWith("]")) {
            at = text.length();
        }
        return sign * seconds;
    }

    private boolean hasPart() {
        return take(':') || digitsAhead() > 0;
    }

    private int digitsAhead() {
        int end = at;
        while (end < text.length() && Numbers.isDigit(text.charAt(end))) {
            end++;
        }
        return end - at;
    }

    private int number(int digits, int most) {
        if (failed || digitsAhead() < digits) {
            failed = true;
            return 0;
        }
        int number = Integer.parseInt(text, at, at + digits, 10);
        at += digits;
        failed = number > most;
        return number;
    }

    private char require(char wanted) {
        failed |= !take(wanted);
        return wanted;
    }

    private boolean take(char wanted) {
        boolean found = at < text.length() && text.charAt(at) == wanted;
        at += found ? 1 : 0;
        return found;
    }

    private boolean take(String wanted) {
        boolean found = text.startsWith(wanted, at);
        at += found ? wanted.length() : 0;
        return found;
    }
}
