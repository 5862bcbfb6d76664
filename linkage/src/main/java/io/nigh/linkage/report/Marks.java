package io.nigh.linkage.report;

import java.util.Arrays;

/** Spells text for HTML, with the letters marked that another text lacks. */
final class Marks {
    private static final int LONGEST = 300;

    private Marks() {}

    /** Escapes text. A control character becomes a visible sign, and so does one that would reverse the text after it. */
    static String escaped(String text) {
        StringBuilder html = new StringBuilder();
        text.codePoints().forEach(point -> append(html, point));
        return html.toString();
    }

    private static void append(StringBuilder html, int point) {
        boolean hidden = (Character.isISOControl(point) && !Character.isWhitespace(point))
                || (point >= 0x202A && point <= 0x202E)
                || (point >= 0x2066 && point <= 0x2069)
                || Character.getType(point) == Character.SURROGATE;
        switch (point) {
            case '<', '>', '&', '"', '\'' -> html.append("&#").append(point).append(';');
            default -> html.appendCodePoint(hidden ? '\uFFFD' : point);
        }
    }

    /** Marks what is outside a longest common subsequence, in any letter case. Nothing differs from a blank. */
    static String against(String text, String other) {
        int[] own = text.codePoints().limit(LONGEST).toArray();
        boolean[] kept = kept(lowerCase(text), lowerCase(other.isBlank() ? text : other));
        StringBuilder html = new StringBuilder();
        for (int i = 0; i < own.length; i++) {
            html.append(!kept[i] && (i == 0 || kept[i - 1]) ? "<mark>" : "");
            append(html, own[i]);
            html.append(!kept[i] && (i == own.length - 1 || kept[i + 1]) ? "</mark>" : "");
        }
        return html + (text.codePointCount(0, text.length()) > LONGEST ? "…" : "");
    }

    private static int[] lowerCase(String text) {
        return text.codePoints().limit(LONGEST).map(Character::toLowerCase).toArray();
    }

    private static boolean[] kept(int[] a, int[] b) {
        int[][] common = new int[a.length + 1][b.length + 1];
        for (int i = a.length - 1; i >= 0; i--) {
            for (int j = b.length - 1; j >= 0; j--) {
                common[i][j] = a[i] == b[j] ? common[i + 1][j + 1] + 1 : Math.max(common[i + 1][j], common[i][j + 1]);
            }
        }
        boolean[] kept = new boolean[a.length];
        for (int i = 0, j = 0; i < a.length && j < b.length; ) {
            if (a[i] == b[j]) {
                kept[i++] = true;
                j++;
            } else if (common[i + 1][j] >= common[i][j + 1]) {
                i++;
            } else {
                j++;
            }
        }
        // Unrelated words share stray letters, and are easier to read when they are marked whole.
        if (2 * common[0][0] <= Math.min(a.length, b.length)) {
            Arrays.fill(kept, false);
        }
        return kept;
    }
}
