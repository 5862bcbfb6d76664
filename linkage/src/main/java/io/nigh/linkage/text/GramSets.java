package io.nigh.linkage.text;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;

/**
 * The sets of 3-grams of some texts, cut from words that are padded with a space on both sides. A gram weighs
 * ln(1 + rows ÷ rows with the gram), as under the metric {@code weighted-jaccard}, to some power.
 */
public final class GramSets {
    private static final int CODE_POINT_BITS = 21;

    private final int[][] sets;
    private final float[] weights;
    private final float[] totals;

    /**
     * Cuts some texts into grams.
     *
     * @param text gives each text, as {@link Words} made it
     * @param rows gives the number of rows that have each text
     */
    public GramSets(int count, IntFunction<String> text, IntUnaryOperator rows, int power) {
        sets = new int[count][];
        Map<Long, Integer> numbers = new HashMap<>();
        Arrays.setAll(sets, i -> grams(text.apply(i), numbers));
        int[] rowsWith = new int[numbers.size()];
        double allRows = 0;
        for (int i = 0; i < count; i++) {
            allRows += rows.applyAsInt(i);
            for (int gram : sets[i]) {
                rowsWith[gram] += rows.applyAsInt(i);
            }
        }
        weights = new float[rowsWith.length];
        for (int gram = 0; gram < weights.length; gram++) {
            weights[gram] = (float) Math.pow(Math.log1p(allRows / rowsWith[gram]), power);
        }
        totals = new float[count];
        for (int i = 0; i < count; i++) {
            totals[i] = shared(i, i);
        }
    }

    private static int[] grams(String text, Map<Long, Integer> numbers) {
        int[] grams = new int[text.length()];
        int count = 0;
        long window = ' ';
        for (int i = 0, seen = 1; i <= text.length(); ) {
            int point = i < text.length() ? text.codePointAt(i) : ' ';
            i += Character.charCount(point);
            window = ((window << CODE_POINT_BITS) | point) & Long.MAX_VALUE;
            if (++seen >= 3) {
                // An odd factor keeps grams apart and spreads their hash codes.
                grams[count++] = numbers.computeIfAbsent(window * 0x9E3779B97F4A7C15L, _ -> numbers.size());
            }
            seen = point == ' ' ? 1 : seen;
        }
        Arrays.sort(grams, 0, count);
        int distinct = 0;
        for (int i = 0; i < count; i++) {
            if (i == 0 || grams[i] != grams[i - 1]) {
                grams[distinct++] = grams[i];
            }
        }
        return Arrays.copyOf(grams, distinct);
    }

    /** Returns the weight of a text's grams. */
    public float total(int text) {
        return totals[text];
    }

    /** Returns the weight of the grams that two texts share. */
    public float shared(int first, int second) {
        int[] a = sets[first];
        int[] b = sets[second];
        float shared = 0;
        for (int i = 0, j = 0; i < a.length && j < b.length; ) {
            int order = a[i] - b[j];
            shared += order == 0 ? weights[a[i]] : 0;
            i += order <= 0 ? 1 : 0;
            j += order >= 0 ? 1 : 0;
        }
        return shared;
    }
}
