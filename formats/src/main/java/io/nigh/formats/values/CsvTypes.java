package io.nigh.formats.values;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The last column of a CSV export, which keeps what CSV would lose. Its header is {@link #MARK} and the metric. Its
 * cell has a letter for each attribute: t for text, i for an integer, d for a double, b for a boolean, l for a list, x
 * for absent. The cell is empty if all are text. If some have a reading for filters, a JSON object of those follows.
 */
public final class CsvTypes {
    /** What the column's header starts with. */
    public static final String MARK = "nigh:";

    private CsvTypes() {}

    /** Returns the cell for an object's attributes, under the columns with these names. */
    public static String of(List<String> names, Map<String, Object> attributes) {
        return of(names, attributes, Map.of());
    }

    /** Returns the cell for attributes of which some have readings. */
    public static String of(List<String> names, Map<String, Object> attributes, Map<String, String> readings) {
        StringBuilder letters = new StringBuilder();
        for (String name : names) {
            letters.append(
                    switch (attributes.get(name)) {
                        case null -> 'x';
                        case Long _ -> 'i';
                        case Double _ -> 'd';
                        case Boolean _ -> 'b';
                        case List<?> _ -> 'l';
                        default -> 't';
                    });
        }
        return (letters.chars().allMatch(letter -> letter == 't') ? "" : letters.toString())
                + (readings.isEmpty() ? "" : Json.text(readings));
    }

    /** Returns the readings in a cell as a JSON tree, or null if it has none. */
    public static @Nullable Object readings(String cell) {
        return cell.contains("{") ? Json.parse(cell.substring(cell.indexOf('{'))) : null;
    }

    /** Returns the attributes that cells were written from. One that was absent and has been filled in is text. */
    public static Map<String, Object> restore(List<String> names, List<String> cells, String types) {
        String letters = types.contains("{") ? types.substring(0, types.indexOf('{')) : types;
        if (!letters.isEmpty() && (letters.length() != names.size() || !letters.matches("[tidblx]+"))) {
            throw new IllegalArgumentException(
                    "its last cell, " + Numbers.quote(letters) + ", should be empty or give the" + " types of "
                            + names.size() + " attributes; empty that column to read them all as text");
        }
        Map<String, Object> attributes = new LinkedHashMap<>();
        for (int i = 0; i < names.size(); i++) {
            char letter = letters.isEmpty() ? 't' : letters.charAt(i);
            if (letter == 't' || !cells.get(i).isEmpty()) {
                attributes.put(names.get(i), typed(letter, cells.get(i)));
            }
        }
        return attributes;
    }

    private static Object typed(char letter, String cell) {
        if (letter == 'l' && cell.startsWith("[") && Json.parse(cell) instanceof List<?> items) {
            return Objects.requireNonNull(Values.attributes(Map.of("", items)).get(""));
        }
        if (letter == 'b' && cell.toLowerCase(Locale.ROOT).matches("true|false")) {
            return Boolean.valueOf(cell);
        }
        if ((letter == 'i' || letter == 'd') && Numbers.isDecimal(cell)) {
            return letter == 'd' ? Numbers.toDouble(cell) : new Numeral(cell).attribute();
        }
        return cell;
    }
}
