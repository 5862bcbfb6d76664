package io.nigh.metric.space;

import io.nigh.util.Pacer;
import java.util.Arrays;

/**
 * The unrestricted Damerau distance. Two bit-parallel bounds settle most pairs, and a banded table the rest.
 *
 * <p>A swap with letters between its ends in both texts never beats replacing them. So only swaps whose ends are
 * neighbours in one of the texts are tried, and three rows of the table are enough.
 */
final class DamerauProbe implements Probe {
    private static final int FAR = Integer.MAX_VALUE / 2;
    private static final int[][] NO_TABLE = {};
    private static final int[] NO_ROW = {};

    private final int[] query;
    private final LevenshteinProbe levenshtein;
    private final Pacer pacer = new Pacer();

    /** Three rows, made when the first pair needs them. */
    private int[][] table = NO_TABLE;

    /** For column j, D[k − 1][j − 2] − k at the last row k that matched it. */
    private int[] swapDown = NO_ROW;

    DamerauProbe(int[] query) {
        this.query = query;
        this.levenshtein = new LevenshteinProbe(query);
    }

    @Override
    public double distance(byte[] data, int offset, int length, double limit) {
        int count = EncodedText.keyLength(data, offset, length);
        if (Math.abs(count - query.length) > limit) {
            return NamedSpace.BEYOND;
        }
        int longer = Math.max(count, query.length);
        int most = (int) Math.min(limit, longer);
        int[] text = levenshtein.read(data, offset, length);
        // An edit, a swap included, costs at most one letter of a common subsequence, and at most two plain edits.
        int least = longer - levenshtein.commonAtMost(text, count);
        if (least > most) {
            return least;
        }
        int plain = levenshtein.distance(text, count, 2 * most);
        if (plain > 2 * most) {
            return NamedSpace.BEYOND;
        }
        return plain == least || plain <= 1 ? plain : banded(text, count, Math.min(most, plain));
    }

    private int banded(int[] text, int count, int most) {
        int columns = query.length;
        if (table.length == 0) {
            table = new int[3][columns + 2];
            swapDown = new int[columns + 1];
        }
        // A swap is noted one diagonal further out than the cell it starts from.
        int band = most + 1;
        Arrays.fill(swapDown, FAR);
        Arrays.fill(table[2], FAR);
        Arrays.setAll(table[0], j -> j);
        for (int i = 1; i <= count; i++) {
            int[] row = table[i % 3];
            int[] above = table[(i + 2) % 3];
            int[] twoAbove = table[(i + 1) % 3];
            int first = Math.max(1, i - band);
            int last = Math.min(columns, i + band);
            row[first - 1] = first == 1 ? i : FAR;
            row[last + 1] = FAR;
            pacer.spend(last - first + 1L);
            int swapAcross = FAR;
            for (int j = first; j <= last; j++) {
                if (text[i - 1] == query[j - 1]) {
                    row[j] = above[j - 1];
                    swapDown[j] = j > 1 ? above[j - 2] - i : FAR;
                    swapAcross = twoAbove[j - 1] - j;
                    continue;
                }
                int best = 1 + Math.min(above[j - 1], Math.min(above[j], row[j - 1]));
                if (j > 1 && text[i - 1] == query[j - 2]) {
                    best = Math.min(best, swapDown[j] + i);
                }
                if (i > 1 && text[i - 2] == query[j - 1]) {
                    best = Math.min(best, swapAcross + j);
                }
                row[j] = best;
            }
        }
        return table[count % 3][columns];
    }
}
