package io.nigh.linkage.pairs;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Turns <em>evidence</em> on pairs into groups and links. Evidence is in log odds, and above 0 for a match.
 *
 * <p>Pairs are taken from the best down, and two groups merge only if the evidence summed over all the pairs between them
 * is above 0. A pair that is no candidate counts against, so one row that resembles two things does not chain them.
 */
public final class Grouping {
    /** No one pair outweighs more than two that are against it. */
    private static final float MOST_FOR = 10;

    private static final float MOST_AGAINST = 5;

    private final Pairs pairs;
    private final float[] evidence;
    private final int[] groupOfRow;
    private final int[] sizes;

    /** The rows of a group form a ring. */
    private final int[] nextInGroup;

    /** The pairs of each row that are not wholly against, one row's after another's. */
    private final int[] starts;

    private final int[] pairsOfRow;

    /** The group that each group last refused, and their joint size then, so that it is not asked again in vain. */
    private final long[] refused;

    private Grouping(Pairs pairs, float[] evidence, int rows) {
        this.pairs = pairs;
        this.evidence = evidence;
        this.groupOfRow = IntStream.range(0, rows).toArray();
        this.nextInGroup = groupOfRow.clone();
        this.sizes = new int[rows];
        this.refused = new long[rows];
        Arrays.fill(sizes, 1);
        int[] counted = IntStream.range(0, pairs.count())
                .filter(pair -> evidence[pair] > -MOST_AGAINST)
                .toArray();
        this.starts = new int[rows + 1];
        for (int pair : counted) {
            starts[pairs.first()[pair]]++;
            starts[pairs.second()[pair]]++;
        }
        Arrays.parallelPrefix(starts, Integer::sum);
        this.pairsOfRow = new int[2 * counted.length];
        for (int pair : counted) {
            pairsOfRow[--starts[pairs.first()[pair]]] = pair;
            pairsOfRow[--starts[pairs.second()[pair]]] = pair;
        }
    }

    /**
     * Returns for each row a row of its group, the same for all of them.
     *
     * @param neighbours how many candidates each row sought
     */
    public static int[] groups(Pairs pairs, float[] evidence, int rows, int neighbours) {
        Grouping grouping = new Grouping(pairs, evidence, rows);
        for (int pair : Pairs.descending(evidence, 0)) {
            int a = grouping.groupOfRow[pairs.first()[pair]];
            int b = grouping.groupOfRow[pairs.second()[pair]];
            if (a != b) {
                boolean aSmaller = grouping.sizes[a] <= grouping.sizes[b];
                grouping.offer(aSmaller ? a : b, aSmaller ? b : a, neighbours);
            }
        }
        return grouping.groupOfRow;
    }

    private void offer(int small, int large, int neighbours) {
        long state = (long) large << Integer.SIZE | (sizes[small] + sizes[large]);
        if (refused[small] == state) {
            return;
        }
        // Each pair starts wholly against. A row has only so many candidates, and about half go to its own group.
        double sum = -(double) MOST_AGAINST * sizes[small] * Math.min(sizes[large], neighbours / 2);
        int row = small;
        do {
            for (int at = starts[row]; at < starts[row + 1]; at++) {
                int pair = pairsOfRow[at];
                if (groupOfRow[pairs.first()[pair] + pairs.second()[pair] - row] == large) {
                    sum += Math.min(evidence[pair], MOST_FOR) + MOST_AGAINST;
                }
            }
            row = nextInGroup[row];
        } while (row != small);
        if (sum > 0) {
            merge(small, large);
        } else {
            refused[small] = state;
        }
    }

    private void merge(int small, int large) {
        for (int row = small; groupOfRow[row] != large; row = nextInGroup[row]) {
            groupOfRow[row] = large;
        }
        int after = nextInGroup[small];
        nextInGroup[small] = nextInGroup[large];
        nextInGroup[large] = after;
        sizes[large] += sizes[small];
    }

    /** Returns the pairs that link two tables one to one: from the best down, each whose rows are both still free. */
    public static int[] oneToOne(Pairs pairs, float[] evidence) {
        BitSet taken = new BitSet();
        IntStream.Builder links = IntStream.builder();
        for (int pair : Pairs.descending(evidence, 0)) {
            if (!taken.get(pairs.first()[pair]) && !taken.get(pairs.second()[pair])) {
                taken.set(pairs.first()[pair]);
                taken.set(pairs.second()[pair]);
                links.add(pair);
            }
        }
        return links.build().toArray();
    }
}
