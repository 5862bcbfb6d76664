package io.nigh.filter;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** An SQL pattern, in which {@code %} is any run of characters and {@code _} is any one. Letter case counts. */
public final class Like implements Check {
    private static final int ANY_RUN = -1;
    private static final int ANY_ONE = -2;

    private final String pattern;
    private final String escape;
    private final int[] points;

    /** Reads a pattern in which the escape character, unless it is empty, takes the next one's meaning away. */
    public Like(String pattern, String escape) {
        if (escape.codePointCount(0, escape.length()) > 1) {
            throw new IllegalArgumentException("an escape is one character");
        }
        int[] read = pattern.codePoints().toArray();
        int count = 0;
        for (int i = 0; i < read.length; i++) {
            if (escape.isEmpty() || read[i] != escape.codePointAt(0)) {
                read[count++] = read[i] == '%' ? ANY_RUN : read[i] == '_' ? ANY_ONE : read[i];
            } else if (++i < read.length) {
                read[count++] = read[i];
            } else {
                throw new IllegalArgumentException("the pattern ends in its escape character");
            }
        }
        this.pattern = pattern;
        this.escape = escape;
        this.points = Arrays.copyOf(read, count);
    }

    /** Returns what every matching text starts with. */
    String prefix() {
        int length = 0;
        while (length < points.length && points[length] >= 0) {
            length++;
        }
        return new String(points, 0, length);
    }

    /** Only the latest {@code %} is ever tried again, so no pattern takes more than the product of the lengths. */
    @Override
    public boolean holds(Object value) {
        String text = Values.text(value);
        int next = 0;
        int afterRun = -1;
        int runEnd = 0;
        for (int at = 0; at < text.length(); ) {
            int point = text.codePointAt(at);
            if (next < points.length && points[next] == ANY_RUN) {
                afterRun = ++next;
                runEnd = at;
                if (next == points.length) {
                    return true;
                }
            } else if (next < points.length && (points[next] == point || points[next] == ANY_ONE)) {
                next++;
                at += Character.charCount(point);
            } else if (afterRun >= 0) {
                next = afterRun;
                runEnd += Character.charCount(text.codePointAt(runEnd));
                at = runEnd;
            } else {
                return false;
            }
        }
        while (next < points.length && points[next] == ANY_RUN) {
            next++;
        }
        return next == points.length;
    }

    @Override
    public String text() {
        return "like " + Lexer.spellValue(pattern) + (escape.isEmpty() ? "" : " escape " + Lexer.spellValue(escape));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Like like && Arrays.equals(points, like.points);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(points);
    }
}
