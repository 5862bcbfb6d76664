package io.nigh.metric.space;

import io.nigh.metric.Fold;
import java.text.Normalizer;
import java.util.Collection;
import java.util.Locale;

/** Turns a text into its <em>key</em>, the form in which it is compared. */
record Folding(boolean foldsCase, boolean foldsAccents, boolean foldsPunctuation) {
    /** Letters whose stroke Unicode does not take apart from them, and the letters beneath. */
    private static final String STROKED = "ØøĐđĦħŁłŦŧ";

    private static final String PLAIN = "OoDdHhLlTt";

    private static final String APOSTROPHES = "'’ʼ`´";

    static Folding of(Collection<Fold> folds) {
        return new Folding(folds.contains(Fold.CASE), folds.contains(Fold.ACCENTS), folds.contains(Fold.PUNCTUATION));
    }

    /** Returns the parameter that names this folding, or nothing if it folds nothing. */
    String parameter() {
        String all = (foldsCase ? "+case" : "")
                + (foldsAccents ? "+accents" : "")
                + (foldsPunctuation ? "+punctuation" : "");
        return all.isEmpty() ? "" : "fold=" + all.substring(1);
    }

    String key(String text) {
        String key = requireWellFormed(text) ? asciiKey(text) : unicodeKey(text);
        key = foldsPunctuation ? withoutPunctuation(key) : key;
        if (key.length() > Limits.MAX_TEXT_LENGTH && key.codePointCount(0, key.length()) > Limits.MAX_TEXT_LENGTH) {
            throw new IllegalArgumentException("the text has " + key.codePointCount(0, key.length())
                    + " code points, and the limit is " + Limits.MAX_TEXT_LENGTH);
        }
        return key;
    }

    /** Refuses a text that UTF-8 cannot hold, and returns true if it is all ASCII. */
    static boolean requireWellFormed(String text) {
        int all = 0;
        for (int i = 0; i < text.length(); ) {
            int point = text.codePointAt(i);
            if (point >= Character.MIN_SURROGATE && point <= Character.MAX_SURROGATE) {
                throw new IllegalArgumentException(
                        "the text is not valid Unicode: character " + (i + 1) + " is half of a surrogate pair");
            }
            all |= point;
            i += Character.charCount(point);
        }
        return all < 0x80;
    }

    static boolean isSpace(int point) {
        return Character.isWhitespace(point) || Character.isSpaceChar(point);
    }

    private static String withoutPunctuation(String text) {
        StringBuilder words = new StringBuilder(text.length());
        boolean gap = false;
        for (int i = 0; i < text.length(); ) {
            int point = text.codePointAt(i);
            i += Character.charCount(point);
            if (APOSTROPHES.indexOf(point) >= 0) {
                continue;
            }
            boolean separates = separates(point);
            if (!separates) {
                words.append(gap && !words.isEmpty() ? " " : "").appendCodePoint(point);
            }
            gap = separates;
        }
        return words.toString();
    }

    /** In ASCII, all but letters and digits. Beyond it, symbols such as emoji and currency signs are kept. */
    private static boolean separates(int point) {
        if (point < 0x80) {
            return !Character.isLetterOrDigit(point);
        }
        return switch (Character.getType(point)) {
            case Character.CONNECTOR_PUNCTUATION,
                    Character.DASH_PUNCTUATION,
                    Character.START_PUNCTUATION,
                    Character.END_PUNCTUATION,
                    Character.INITIAL_QUOTE_PUNCTUATION,
                    Character.FINAL_QUOTE_PUNCTUATION,
                    Character.OTHER_PUNCTUATION -> true;
            default -> isSpace(point);
        };
    }

    private String asciiKey(String text) {
        return foldsCase ? text.toLowerCase(Locale.ROOT) : text;
    }

    private String unicodeKey(String text) {
        String key = foldsCase || foldsAccents ? Normalizer.normalize(text, Normalizer.Form.NFD) : text;
        if (foldsAccents) {
            key = withoutAccents(key);
        }
        if (foldsCase) {
            // The way through upper case joins ß with ss, and the two forms of sigma.
            key = lowerCase(lowerCase(key).toUpperCase(Locale.ROOT));
        }
        return Normalizer.normalize(key, Normalizer.Form.NFC);
    }

    private static String lowerCase(String text) {
        StringBuilder lower = new StringBuilder(text.length());
        text.codePoints().map(Character::toLowerCase).forEach(lower::appendCodePoint);
        return lower.toString();
    }

    /** Drops the combining diacritical marks alone: the marks of other scripts are often vowels. */
    private static String withoutAccents(String decomposed) {
        StringBuilder plain = new StringBuilder(decomposed.length());
        for (int i = 0; i < decomposed.length(); i++) {
            char letter = decomposed.charAt(i);
            if (letter < 0x300 || letter > 0x36F) {
                int stroked = STROKED.indexOf(letter);
                plain.append(stroked < 0 ? letter : PLAIN.charAt(stroked));
            }
        }
        return plain.toString();
    }
}
