package io.nigh.formats.input.excel;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The format of a number's cell. Only that tells a date or a duration from a number, and the code 007 from 7. */
final class NumberFormat {

    private static final long DAY_MILLIS = 86_400_000;
    private static final Pattern ELAPSED = Pattern.compile("(?i)\\[(h+|m+|s+)](:mm?)?(:ss?)?(\\.0{1,3})?");
    private static final Pattern TELEPHONE = Pattern.compile("\\[<=(\\d{1,15})]([^;]+);([^;]+)");

    static final NumberFormat GENERAL = new NumberFormat("");

    private final boolean date;
    private final @Nullable MatchResult elapsed;

    /** Digits with dashes, brackets or leading zeros, for numbers up to {@link #shortest} and above it; or "". */
    private final String shortMask;

    private final String mask;
    private final long shortest;

    NumberFormat(String written) {
        String code = written.length() > 255 ? "" : written;
        date = code.replaceAll("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].|(?i:general)", "")
                .matches("(?is).*[ymdhs].*");
        elapsed = ELAPSED.matcher(code.replace("\\", "")).results().findFirst().orElse(null);
        Matcher telephone = TELEPHONE.matcher(code);
        boolean two = telephone.matches();
        shortest = two ? Long.parseLong(telephone.group(1)) : -1;
        shortMask = two ? mask(telephone.group(2)) : "";
        mask = mask(two ? telephone.group(3) : code);
    }

    /** Returns a format that a workbook has by its number alone. Those from 27 up are East Asian and Thai. */
    static NumberFormat builtIn(String number) {
        int id = number.matches("\\d{1,3}") ? Integer.parseInt(number) : 0;
        if (id == 46 || id == 79) {
            return new NumberFormat("[h]:mm:ss");
        }
        boolean date = (id >= 14 && id <= 22)
                || (id >= 27 && id <= 36)
                || id == 45
                || id == 47
                || (id >= 50 && id <= 58)
                || (id >= 71 && id <= 81);
        return date ? new NumberFormat("yyyy-mm-dd") : GENERAL;
    }

    /** Returns a date in ISO 8601, a duration or a code as Excel shows it, and any other number as a long or a double. */
    Object value(double number, boolean from1904) {
        if (elapsed != null && Math.abs(number) < 3e6) {
            return duration(number, elapsed);
        }
        if (date && number >= 0 && number < 3e6) {
            // Excel counts a 29 February in 1900.
            LocalDate zero = from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, number < 61 ? 31 : 30);
            LocalDateTime time = zero.atStartOfDay().plus(Duration.ofMillis(Math.round(number * DAY_MILLIS)));
            return number < 1 ? time.toLocalTime().toString() : iso(time);
        }
        if (number != Math.rint(number) || Math.abs(number) > 0x1p53) {
            return number;
        }
        long whole = (long) number;
        String own = whole <= shortest ? shortMask : mask;
        return own.isEmpty() || whole < 0 ? (Object) whole : masked(Long.toString(whole), own);
    }

    private static String iso(LocalDateTime time) {
        return time.toLocalTime().equals(LocalTime.MIDNIGHT)
                ? time.toLocalDate().toString()
                : time.toString();
    }

    private static String duration(double days, MatchResult format) {
        int decimals = format.group(4) == null ? 0 : format.group(4).length() - 1;
        BigDecimal exact =
                BigDecimal.valueOf(Math.round(Math.abs(days) * DAY_MILLIS), 3).setScale(decimals, RoundingMode.HALF_UP);
        long seconds = exact.longValue();
        String unit = format.group(1).toLowerCase(Locale.ROOT);
        String first = Long.toString(seconds / (unit.startsWith("h") ? 3600 : unit.startsWith("m") ? 60 : 1));
        return (days < 0 ? "-" : "")
                + "0".repeat(Math.max(0, unit.length() - first.length()))
                + first
                + (format.group(2) == null ? "" : twoDigits(seconds / 60 % 60))
                + (format.group(3) == null ? "" : twoDigits(seconds % 60))
                + exact.toPlainString().replaceFirst("^\\d+", "");
    }

    private static String twoDigits(long number) {
        return (number < 10 ? ":0" : ":") + number;
    }

    private static String mask(String code) {
        String bare = code.replaceAll("[\\\\\"]", "");
        // Spaces alone behind a # are marks between thousands.
        return bare.matches("0{2,30}|0+( 0+)+") || (bare.matches("\\(?[0#][0#()\\- ]*[0#]") && bare.contains("-"))
                ? bare
                : "";
    }

    private static String masked(String digits, String mask) {
        StringBuilder shown = new StringBuilder();
        int left = digits.length();
        int firstDigit = mask.startsWith("(") ? 1 : 0;
        for (int i = mask.length() - 1; i >= 0; i--) {
            char c = mask.charAt(i);
            if (c != '0' && c != '#') {
                shown.append(c);
            } else if (left == 0) {
                shown.append(c == '0' ? "0" : "");
            } else {
                do {
                    shown.append(digits.charAt(--left));
                } while (i == firstDigit && left > 0);
            }
        }
        return shown.reverse().toString();
    }
}
