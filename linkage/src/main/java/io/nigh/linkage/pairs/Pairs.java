package io.nigh.linkage.pairs;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The candidates: pairs of rows, each once, in order and with the lower row first.
 *
 * @param similarity 1 − the weighted Jaccard distance between the rows' words
 */
public record Pairs(int[] first, int[] second, float[] similarity) {
    /** Pools lists of k neighbours, which lie one after another. A list ends early at −1. */
    static Pairs of(int[] neighbours, float[] similarities, int k) {
        long[] keys =
                new long[(int) Arrays.stream(neighbours).filter(row -> row >= 0).count()];
        for (int slot = 0, next = 0; slot < neighbours.length; slot++) {
            if (neighbours[slot] >= 0) {
                keys[next++] = key(slot / k, neighbours[slot]);
            }
        }
        Arrays.sort(keys);
        int count = 0;
        for (int i = 0; i < keys.length; i++) {
            if (i == 0 || keys[i] != keys[i - 1]) {
                keys[count++] = keys[i];
            }
        }
        Pairs pairs = new Pairs(new int[count], new int[count], new float[count]);
        for (int pair = 0; pair < count; pair++) {
            int first = (int) (keys[pair] >>> Integer.SIZE);
            int second = (int) keys[pair];
            int slot = slot(neighbours, k, first, second);
            pairs.first[pair] = first;
            pairs.second[pair] = second;
            pairs.similarity[pair] = similarities[slot >= 0 ? slot : slot(neighbours, k, second, first)];
        }
        return pairs;
    }

    private static long key(int a, int b) {
        return (long) Math.min(a, b) << Integer.SIZE | Math.max(a, b);
    }

    private static int slot(int[] neighbours, int k, int row, int neighbour) {
        for (int slot = row * k; slot < (row + 1) * k; slot++) {
            if (neighbours[slot] == neighbour) {
                return slot;
            }
        }
        return -1;
    }

    public int count() {
        return first.length;
    }

    /** Returns the pairs with a figure above a floor, the highest first and ties in order. */
    public static int[] descending(float[] figures, double floor) {
        return IntStream.range(0, figures.length)
                .filter(pair -> figures[pair] > floor)
                .mapToLong(pair -> (long) ~sortable(figures[pair]) << Integer.SIZE | pair)
                .sorted()
                .mapToInt(key -> (int) key)
                .toArray();
    }

    private static int sortable(float figure) {
        int bits = Float.floatToIntBits(figure);
        return bits ^ ((bits >> 31) >>> 1);
    }

    /** Returns each row's highest few figures, in falling order and filled up with 0. */
    public float[] highest(float[] figures, int rows, int few) {
        float[] highest = new float[rows * few];
        for (int pair = 0; pair < count(); pair++) {
            insert(highest, first[pair] * few, few, figures[pair]);
            insert(highest, second[pair] * few, few, figures[pair]);
        }
        return highest;
    }

    private static void insert(float[] lists, int start, int length, float figure) {
        float carried = figure;
        for (int at = start; at < start + length; at++) {
            float held = lists[at];
            lists[at] = Math.max(held, carried);
            carried = Math.min(held, carried);
        }
    }
}
