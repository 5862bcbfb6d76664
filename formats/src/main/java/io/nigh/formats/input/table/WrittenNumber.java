package io.nigh.formats.input.table;

import io.nigh.formats.values.Numbers;
import java.text.Normalizer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a cell means under each decimal mark, as a plain decimal. {@code 1,234} has both meanings.
 *
 * @param withPoint its meaning if decimals follow a point, or null if it then has none
 * @param withComma its meaning if they follow a comma
 */
record WrittenNumber(@Nullable String withPoint, @Nullable String withComma) {
    private static final int LONGEST = 64;
    private static final String SPACES = " \u00a0\u202f\u2009'\u2019";
    private static final Pattern SPACING = Pattern.compile("[" + SPACES + "]");
    private static final Pattern WITH_COMMA = marked("[." + SPACES + "]", ",", "");
    // India groups by hundreds above the first thousand.
    private static final Pattern WITH_POINT = marked("[," + SPACES + "]", "\\.", "|[1-9]\\d?(?:,\\d\\d)+,\\d{3}");
    private static final Pattern CURRENCY = Pattern.compile("\\p{Sc}\\h?(?=[-\\d])|\\h?\\p{Sc}$");
    private static final Pattern LOSS = Pattern.compile("^\\((\\p{Sc}[\\d,.]+|[\\d,]+\\.\\d\\d)\\)$");
    private static final Pattern ADDRESS = Pattern.compile("[12]?\\d?\\d(\\.[012]\\d\\d){3}");

    /** Returns null for text that is no number. */
    static @Nullable WrittenNumber parse(String text) {
        if (Numbers.isDecimal(text)) {
            int point = text.indexOf('.');
            boolean grouped = point > 0
                    && point <= 4
                    && point + 4 == text.length()
                    && WITH_COMMA.matcher(text).matches();
            return new WrittenNumber(text, point < 0 ? text : grouped ? text.replace(".", "") : null);
        }
        if (text.isEmpty()
                || text.length() > LONGEST
                || Character.isLetter(text.charAt(0))
                || ADDRESS.matcher(text).matches()) {
            return null;
        }
        // East Asian keyboards type wide digits, and accountants put a loss in brackets.
        String narrow = text.charAt(0) > '\uff00' ? Normalizer.normalize(text, Normalizer.Form.NFKC) : text;
        String signed = CURRENCY.matcher(
                        LOSS.matcher(narrow.strip().replace('\u2212', '-')).replaceFirst("-$1"))
                .replaceFirst("");
        boolean point = WITH_POINT.matcher(signed).matches();
        boolean comma = WITH_COMMA.matcher(signed).matches();
        if (!point && !comma) {
            return null;
        }
        String bare = SPACING.matcher(signed).replaceAll("");
        return new WrittenNumber(
                point ? bare.replace(",", "") : null,
                comma ? bare.replace(".", "").replace(',', '.') : null);
    }

    boolean isAmbiguous() {
        return withPoint != null && withComma != null && !withPoint.equals(withComma);
    }

    @Nullable
    String under(boolean comma) {
        return comma ? withComma : withPoint;
    }

    private static Pattern marked(String group, String mark, String otherGroups) {
        String whole = "(?:\\d+|[1-9]\\d{0,2}(" + group + ")\\d{3}(?:\\1\\d{3})*" + otherGroups + ")";
        return Pattern.compile("[-+]?" + whole + "(?:" + mark + "\\d+)?(?:[eE][-+]?\\d+)?");
    }
}
