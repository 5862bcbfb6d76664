package io.nigh.formats.input.table;

import io.nigh.formats.input.source.Phrases;
import io.nigh.formats.values.Places;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The columns of a table. Positions count from 0 here, and from 1 wherever users see them. */
public final class Columns {
    private static final Pattern SPACING = Pattern.compile("[\\s\\p{Z}_\\-\\ufeff]+");

    private final boolean named;
    private final List<String> names = new ArrayList<>();
    private final List<String> attributeNames = new ArrayList<>();
    private final Map<String, List<Integer>> exact = new HashMap<>();
    private final Map<String, List<Integer>> folded = new HashMap<>();

    /** Starts with no columns. If there is no header, each is added under the name "". */
    Columns(boolean named) {
        this.named = named;
    }

    /** Returns what a column with no name is called as an attribute. */
    public static String unnamed(int column) {
        return "column" + (column + 1);
    }

    /** Takes out what may differ between two spellings of one name: letter case, spaces, hyphens and underscores. */
    public static String fold(String name) {
        String composed = Normalizer.normalize(name, Normalizer.Form.NFC);
        return SPACING.matcher(composed).replaceAll("").toLowerCase(Locale.ROOT);
    }

    public int add(String name) {
        int column = names.size();
        names.add(name);
        attributeNames.add(
                name.isEmpty() ? unnamed(column) : exact.containsKey(name) ? name + "_" + unnamed(column) : name);
        if (!name.isEmpty()) {
            exact.computeIfAbsent(name, _ -> new ArrayList<>()).add(column);
            folded.computeIfAbsent(fold(name), _ -> new ArrayList<>()).add(column);
        }
        return column;
    }

    boolean named() {
        return named;
    }

    public int size() {
        return names.size();
    }

    public String name(int column) {
        return names.get(column);
    }

    String attributeName(int column) {
        return attributeNames.get(column);
    }

    List<Integer> exactly(String name) {
        return exact.getOrDefault(name, List.of());
    }

    /** Returns the columns with this very name, else with another spelling of it, else with it in GeoJSON's properties. */
    public List<Integer> find(String name) {
        return exact.containsKey(name)
                ? exactly(name)
                : folded.getOrDefault(fold(name), folded.getOrDefault("properties." + fold(name), List.of()));
    }

    /** Returns true for a column of pairs that is called lon_lat or the like, or holds GeoJSON's positions. */
    boolean hasLongitudeFirst(int column) {
        return isPosition(column) || Places.namesLongitudeFirst(name(column));
    }

    /** Returns true for the coordinates of a GeoJSON geometry, which have its type beside them. */
    boolean isPosition(int column) {
        String name = name(column);
        return name.endsWith(".coordinates") && exact.containsKey(name.replaceFirst("coordinates$", "type"));
    }

    /** Returns a reference that can only mean this column: its name if that is safe, else its position after a #. */
    String reference(int column) {
        String name = name(column);
        return exactly(name).size() == 1 && !name.matches("#?\\d+") ? name : "#" + (column + 1);
    }

    String label(int column) {
        return "column " + (column + 1) + (name(column).isEmpty() ? "" : " (" + name(column) + ")");
    }

    @Override
    public String toString() {
        return named
                ? "the columns are "
                        + Phrases.list(IntStream.range(0, size())
                                .mapToObj(this::attributeName)
                                .toList())
                : "no header was found (--header says there is one), so the columns are the numbers 1 to " + size();
    }
}
