package io.nigh.metric.space;

import io.nigh.metric.Fold;
import java.text.Normalizer;
import java.util.Collection;
import java.util.Locale;

/** Turns a text into its <em>key</em>, the form in which it is compared. */
record Folding(boolean foldsCase, boolean foldsAccents) {
    /** Letters whose stroke Unicode does not take apart from them, and the letters beneath. */
    private static final String STROKED = "ØøĐđĦħŁłŦŧ";

    private static final String PLAIN = "OoDdHhLlTt";

    static Folding of(Collection<Fold> folds) {
        return new Folding(folds.contains(Fold.CASE), folds.contains(Fold.ACCENTS));
    }

    /** Returns the parameter that names this folding, or nothing if it folds nothing. */
    String parameter() {
        if (foldsCase) {
            return foldsAccents ? "fold=case+accents" : "fold=case";
        }
        return foldsAccents ? "fold=accents" : "";
    }

    String key(String text) {
        String key = requireWellFormed(text) ? asciiKey(text) : unicodeKey(text);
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
