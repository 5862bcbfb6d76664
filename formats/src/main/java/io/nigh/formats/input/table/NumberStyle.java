package io.nigh.formats.input.table;

import io.nigh.formats.values.Numbers;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** How a table marks decimals and thousands. {@code 1,234} means what the table's other numbers prove, or is refused. */
final class NumberStyle {
    /** For formats whose numbers have a type. */
    static final NumberStyle PLAIN = new NumberStyle(null, false, false, false);

    private static final int LONGEST = 64;
    private static final String GROUPS = "[1-9]\\d{0,2}(?:%s\\d{3})+";
    private static final Pattern WITH_COMMA = marked("[. \u00a0\u202f']", ",");
    private static final Pattern WITH_POINT = marked("[, \u00a0\u202f']", "\\.");
    private static final Pattern SPACING = Pattern.compile("[ \u00a0\u202f']");

    private final @Nullable Boolean named;
    private final boolean commas;
    private final boolean points;
    private final boolean semicolons;

    private NumberStyle(@Nullable Boolean named, boolean commas, boolean points, boolean semicolons) {
        this.named = named;
        this.commas = commas;
        this.points = points;
        this.semicolons = semicolons;
    }

    /** Looks for numbers that can be read in only one way. */
    static NumberStyle of(List<Cells> sample, char delimiter, @Nullable Boolean decimalComma) {
        boolean commas = false;
        boolean points = false;
        for (Cells row : sample) {
            for (Object cell : row.values()) {
                if (cell instanceof String text && (text.contains(",") || (!points && text.contains(".")))) {
                    boolean comma = matches(WITH_COMMA, text);
                    boolean point = matches(WITH_POINT, text);
                    commas |= comma && !point;
                    points |= point && !comma;
                }
            }
        }
        return new NumberStyle(decimalComma, commas, points, delimiter == ';');
    }

    static boolean isMarked(String text) {
        return matches(WITH_COMMA, text) || matches(WITH_POINT, text);
    }

    /** Returns true if the table is known to have decimal commas. */
    boolean hasCommas() {
        return named != null ? named : commas && !points;
    }

    /** Returns a number with a decimal point and no groups, and anything else as it is. */
    String plain(String text) {
        if (!Boolean.TRUE.equals(named) && (!commas || points) && Numbers.isDecimal(text)) {
            return text;
        }
        boolean comma = matches(WITH_COMMA, text);
        boolean point = matches(WITH_POINT, text);
        if (!comma && !point) {
            return text;
        }
        String bare = SPACING.matcher(text).replaceAll("");
        if (comma && point && (bare.contains(",") || bare.contains("."))) {
            comma = settle(text);
        } else if (named != null && comma != point && named != comma) {
            throw new IllegalArgumentException(
                    Numbers.quote(text) + " is not a number with a decimal " + (named ? "comma" : "point"));
        }
        return comma ? bare.replace(".", "").replace(',', '.') : bare.replace(",", "");
    }

    /** Returns an attribute with a decimal point for its comma, so that filters can read it, or else as it is. */
    String attribute(String text) {
        return text.contains(",") && matches(WITH_COMMA, text)
                ? SPACING.matcher(text).replaceAll("").replace(".", "").replace(',', '.')
                : text;
    }

    private boolean settle(String text) {
        if (named != null) {
            return named;
        }
        if (text.contains(",") && !points && (commas || semicolons)) {
            return true;
        }
        if (points && !commas && !semicolons) {
            return false;
        }
        throw new IllegalArgumentException(Numbers.quote(text)
                + " could have decimals or thousands; say which mark the decimals have with --decimal point or"
                + " --decimal comma");
    }

    private static boolean matches(Pattern pattern, String text) {
        return text.length() <= LONGEST && pattern.matcher(text).matches();
    }

    private static Pattern marked(String group, String mark) {
        String whole = "(?:\\d+|" + GROUPS.replace("%s", group) + ")";
        return Pattern.compile("[-+\u2212]?" + whole + "(?:" + mark + "\\d+)?(?:[eE][-+]?\\d+)?");
    }
}
