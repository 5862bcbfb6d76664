package io.nigh.filter;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Lists as JSON text, which is how files bring them. Core has no JSON library, and needs only this much of one. */
final class JsonArrays {
    private static final String ESCAPED = "\"\\\b\f\n\r\t/";
    private static final String ESCAPES = "\"\\bfnrt/";

    private final String text;
    private int at;

    private JsonArrays(String text) {
        this.text = text;
    }

    static String write(List<?> list) {
        StringJoiner json = new StringJoiner(",", "[", "]");
        for (Object element : list) {
            json.add(element instanceof String string ? quoted(string) : String.valueOf(element));
        }
        return json.toString();
    }

    static boolean mayBeOne(String text) {
        return new JsonArrays(text).take('[');
    }

    /** Returns each element as text, a nested one as it is written, and no nulls; or null if it is no JSON array. */
    static @Nullable List<String> read(String text) {
        return new JsonArrays(text).array();
    }

    private static String quoted(String string) {
        StringBuilder out = new StringBuilder("\"");
        for (int i = 0; i < string.length(); i++) {
            char c = string.charAt(i);
            int escape = c == '/' ? -1 : ESCAPED.indexOf(c);
            if (escape >= 0) {
                out.append('\\').append(ESCAPES.charAt(escape));
            } else if (c < ' ') {
                out.append("\\u").append(HexFormat.of().withUpperCase().toHexDigits(c));
            } else {
                out.append(c);
            }
        }
        return out.append('"').toString();
    }

    private @Nullable List<String> array() {
        if (!take('[')) {
            return null;
        }
        List<String> elements = new ArrayList<>();
        if (!take(']')) {
            do {
                if (!element(elements)) {
                    return null;
                }
            } while (take(','));
            if (!take(']')) {
                return null;
            }
        }
        skipSpace();
        return at == text.length() ? elements : null;
    }

    private boolean element(List<String> elements) {
        skipSpace();
        int start = at;
        if (take('"')) {
            String string = string();
            return string != null && elements.add(string);
        }
        if (take('[') || take('{')) {
            return skipNested() && elements.add(text.substring(start, at));
        }
        while (at < text.length() && text.charAt(at) > ' ' && text.charAt(at) != ',' && text.charAt(at) != ']') {
            at++;
        }
        String word = text.substring(start, at);
        return switch (word) {
            case "null" -> true;
            case "true", "false", "NaN" -> elements.add(word);
            default -> Numbers.DECIMAL.matcher(word).matches() && elements.add(word);
        };
    }

    private boolean skipNested() {
        int depth = 1;
        while (depth > 0 && at < text.length()) {
            char c = text.charAt(at++);
            if (c == '"' && string() == null) {
                return false;
            }
            depth += c == '[' || c == '{' ? 1 : c == ']' || c == '}' ? -1 : 0;
        }
        return depth == 0;
    }

    /** Reads what follows an opening quote. */
    private @Nullable String string() {
        StringBuilder string = new StringBuilder();
        while (at < text.length()) {
            char c = text.charAt(at++);
            if (c == '"') {
                return string.toString();
            }
            if (c != '\\') {
                string.append(c);
            } else if (at < text.length() && ESCAPES.indexOf(text.charAt(at)) >= 0) {
                string.append(ESCAPED.charAt(ESCAPES.indexOf(text.charAt(at++))));
            } else if (text.startsWith("u", at)
                    && at + 5 <= text.length()
                    && text.substring(at + 1, at + 5).chars().allMatch(HexFormat::isHexDigit)) {
                string.append((char) HexFormat.fromHexDigits(text, at + 1, at + 5));
                at += 5;
            } else {
                return null;
            }
        }
        return null;
    }

    private boolean take(char wanted) {
        skipSpace();
        boolean found = at < text.length() && text.charAt(at) == wanted;
        at += found ? 1 : 0;
        return found;
    }

    private void skipSpace() {
        while (at < text.length() && text.charAt(at) <= ' ') {
            at++;
        }
    }
}
