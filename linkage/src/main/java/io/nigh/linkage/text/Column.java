package io.nigh.linkage.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/** One compared column, over the rows of both tables. A <em>value</em> is the number of a distinct folded cell. */
public final class Column {
    /** The value of a blank cell. */
    public static final int BLANK = 0;

    private static final int[] NO_NUMBERS = {};

    private final String name;
    private final int[] valueOfRow;
    private final List<String> texts = new ArrayList<>(List.of(""));
    private final GramSets grams;

    /** For each value, the hashes of its words that have digits, in order. None if it has no word of letters. */
    private final int[][] numbers;

    public Column(String name, int rows, IntFunction<String> cell) {
        this.name = name;
        valueOfRow = new int[rows];
        Map<String, Integer> known = new HashMap<>(Map.of("", BLANK));
        Arrays.setAll(
                valueOfRow,
                row -> known.computeIfAbsent(Words.of(cell.apply(row)), text -> {
                    texts.add(text);
                    return texts.size() - 1;
                }));
        int[] rowsWith = new int[texts.size()];
        for (int value : valueOfRow) {
            rowsWith[value]++;
        }
        grams = new GramSets(texts.size(), texts::get, value -> rowsWith[value], 1);
        numbers = texts.stream().map(Column::numbers).toArray(int[][]::new);
    }

    private static int[] numbers(String text) {
        if (text.indexOf(' ') < 0) {
            return NO_NUMBERS;
        }
        List<String> words = List.of(text.split(" "));
        return words.stream().noneMatch(word -> word.length() >= 3 && !hasDigit(word))
                ? NO_NUMBERS
                : words.stream()
                        .filter(Column::hasDigit)
                        .mapToInt(String::hashCode)
                        .distinct()
                        .sorted()
                        .toArray();
    }

    private static boolean hasDigit(String word) {
        return word.chars().anyMatch(Character::isDigit);
    }

    public String name() {
        return name;
    }

    public int values() {
        return texts.size();
    }

    public int value(int row) {
        return valueOfRow[row];
    }

    public String text(int row) {
        return texts.get(valueOfRow[row]);
    }

    /** Returns the mean weight of a cell's grams, blank ones included: how much the column has to say. */
    public double meanWeight() {
        return Arrays.stream(valueOfRow).mapToDouble(grams::total).average().orElse(0);
    }

    /** Returns the mean number of words in a cell that has any. */
    public double meanWords() {
        return Arrays.stream(valueOfRow)
                .filter(value -> value != BLANK)
                .mapToLong(value ->
                        1 + texts.get(value).chars().filter(c -> c == ' ').count())
                .average()
                .orElse(0);
    }

    /** Returns the weight of the grams that two rows' cells share. */
    public float shared(int first, int second) {
        int a = valueOfRow[first];
        int b = valueOfRow[second];
        return a == b ? grams.total(a) : grams.shared(a, b);
    }

    /** Returns the {@link Level} at which two rows' cells agree, given what they {@linkplain #shared share}. */
    public int level(int first, int second, float shared) {
        int a = valueOfRow[first];
        int b = valueOfRow[second];
        if (a == BLANK || b == BLANK) {
            return Level.MISSING;
        }
        if (a == b) {
            return Level.EQUAL;
        }
        double jaccard = shared / (grams.total(a) + grams.total(b) - shared);
        int level = Level.of(texts.get(a), texts.get(b), jaccard, shared / Math.min(grams.total(a), grams.total(b)));
        // "Flat 12" and "Flat 13", or two models of one product, are one edit apart and seldom the same.
        return level < Level.BARELY && conflict(numbers[a], numbers[b]) ? Level.BARELY : level;
    }

    /** Returns true if each side has a number that the other lacks. */
    private static boolean conflict(int[] a, int[] b) {
        int both = 0;
        for (int number : a) {
            both += Arrays.binarySearch(b, number) >= 0 ? 1 : 0;
        }
        return both < Math.min(a.length, b.length);
    }
}
