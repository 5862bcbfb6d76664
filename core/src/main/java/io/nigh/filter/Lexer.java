package io.nigh.filter;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The words of the filter language: reads them one at a time, and spells names and values. */
final class Lexer {
    enum Kind {
        NAME,
        TEXT,
        NUMBER,
        /** A keyword, in lower case, or an operator or a bracket. */
        SYMBOL,
        END
    }

    record Token(Kind kind, String text, int start) {}

    private static final Set<String> KEYWORDS = Set.of("and", "or", "not", "in", "is", "null", "true", "false");
    private static final Pattern WORD = Pattern.compile("[\\p{L}_][\\p{L}\\p{M}\\p{N}_.-]*+");
    private static final Pattern SYMBOL = Pattern.compile("<=|>=|<>|!=|==|[=<>(),]");
    private static final int EXCERPT = 40;

    private final String source;
    private int position;

    Lexer(String source) {
        this.source = source;
    }

    static String spellName(String name) {
        boolean plain = WORD.matcher(name).matches() && !KEYWORDS.contains(name.toLowerCase(Locale.ROOT));
        return plain ? name : '"' + name.replace("\"", "\"\"") + '"';
    }

    static String spellValue(Object literal) {
        return literal instanceof String text ? "'" + text.replace("'", "''") + "'" : literal.toString();
    }

    Token next() {
        while (position < source.length() && Character.isWhitespace(source.charAt(position))) {
            position++;
        }
        int start = position;
        if (start == source.length()) {
            return new Token(Kind.END, "", start);
        }
        char first = source.charAt(start);
        if (first == '\'' || first == '"') {
            return new Token(first == '"' ? Kind.NAME : Kind.TEXT, quoted(first), start);
        }
        if (take(WORD)) {
            String word = source.substring(start, position);
            String lower = word.toLowerCase(Locale.ROOT);
            return KEYWORDS.contains(lower) ? new Token(Kind.SYMBOL, lower, start) : new Token(Kind.NAME, word, start);
        }
        if (take(Numbers.DECIMAL)) {
            return new Token(Kind.NUMBER, source.substring(start, position), start);
        }
        if (take(SYMBOL)) {
            return new Token(Kind.SYMBOL, source.substring(start, position), start);
        }
        throw error(start, "unexpected '" + Character.toString(source.codePointAt(start)) + "'");
    }

    /** Returns an error that gives the column, in characters from 1, and shows what stands there. */
    IllegalArgumentException error(int at, String cause) {
        String rest = source.substring(at).lines().findFirst().orElse("");
        if (rest.codePointCount(0, rest.length()) > EXCERPT) {
            rest = rest.substring(0, rest.offsetByCodePoints(0, EXCERPT)) + "...";
        }
        return new IllegalArgumentException("bad filter at column " + (source.codePointCount(0, at) + 1) + " ("
                + (at == source.length() ? "its end" : "near `" + rest + "`") + "): " + cause);
    }

    private boolean take(Pattern pattern) {
        Matcher matcher = pattern.matcher(source).region(position, source.length());
        if (!matcher.lookingAt()) {
            return false;
        }
        position = matcher.end();
        return true;
    }

    private String quoted(char quote) {
        int start = position;
        StringBuilder text = new StringBuilder();
        while (true) {
            int close = source.indexOf(quote, position + 1);
            if (close < 0) {
                throw error(start, "this quote is never closed");
            }
            text.append(source, position + 1, close);
            position = close + 1;
            if (position == source.length() || source.charAt(position) != quote) {
                return text.toString();
            }
            text.append(quote);
        }
    }
}
