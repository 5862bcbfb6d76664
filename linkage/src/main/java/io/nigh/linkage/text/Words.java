package io.nigh.linkage.text;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Set;

/** Reduces a cell to lower-case words with no accents, one space apart. */
public final class Words {
    /** What people write for a value that they do not know. Two of these are no evidence of a match. */
    private static final Set<String> UNKNOWN = Set.of("n a", "null", "none", "nan", "unknown");

    /** Beyond this many characters a cell says nothing new, and only costs time. */
    private static final int LONGEST = 2000;

    private static final String STROKED = "øđħłŧıς";
    private static final String PLAIN = "odhltiσ";

    private Words() {}

    /** Takes punctuation for a space, so {@code KDL-40/B} is {@code kdl 40 b}. */
    public static String of(String cell) {
        String words = fold(cell, true);
        return UNKNOWN.contains(words) ? "" : words;
    }

    /** Drops punctuation, so {@code KDL-40/B} is {@code kdl40b}. */
    public static String joined(String cell) {
        return fold(cell, false);
    }

    private static String fold(String cell, boolean punctuationSplits) {
        String start = cell.substring(0, Math.min(cell.length(), LONGEST));
        String text = Normalizer.normalize(start, Normalizer.Form.NFKD).toLowerCase(Locale.ROOT);
        StringBuilder words = new StringBuilder(text.length());
        boolean gap = false;
        for (int i = 0; i < text.length(); ) {
            int point = text.codePointAt(i);
            i += Character.charCount(point);
            if (point == '\'' || point == '’' || (point >= 0x300 && point <= 0x36F)) {
                continue;
            }
            if (!isPartOfWord(point)) {
                gap |= punctuationSplits || Character.isWhitespace(point);
                continue;
            }
            words.append(gap && !words.isEmpty() ? " " : "");
            gap = false;
            int stroked = STROKED.indexOf(point);
            if (point == 'ß') {
                words.append("ss");
            } else {
                words.appendCodePoint(stroked < 0 ? point : PLAIN.charAt(stroked));
            }
        }
        String folded = Normalizer.normalize(words, Normalizer.Form.NFC);
        return folded.equals(cell) ? cell : folded;
    }

    /** The marks of scripts other than Latin, Greek and Cyrillic are often vowels. */
    private static boolean isPartOfWord(int point) {
        int type = Character.getType(point);
        return Character.isLetterOrDigit(point)
                || type == Character.NON_SPACING_MARK
                || type == Character.COMBINING_SPACING_MARK;
    }
}
