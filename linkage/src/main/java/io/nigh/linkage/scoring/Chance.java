package io.nigh.linkage.scoring;

import io.nigh.linkage.text.Column;
import io.nigh.linkage.text.Level;
import io.nigh.linkage.text.Rows;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * How often the rows of two unrelated things agree in one column: the u of Fellegi and Sunter. It depends on the values,
 * so sharing "Smith" says less than sharing "Chudleigh". Values are counted by the groups found so far and not by rows,
 * or a thing with many duplicates would make its own name look common.
 */
final class Chance {
    /** Added to the random pairs at each level, since a small table may show none. */
    private static final double[] PRIOR = {0, 0, 0, 0, 0.1, 0.5, 2};

    private final Column column;
    private final int index;
    private final int[] groupOfRow;
    private final int[] groupsWith;
    private final double groups;
    private final double[] rates = PRIOR.clone();

    Chance(Rows rows, int index, int[] groupOfRow, Comparisons random) {
        this.column = rows.columns().get(index);
        this.index = index;
        this.groupOfRow = groupOfRow;
        this.groupsWith = new int[column.values()];
        long[] keys = IntStream.range(0, rows.count())
                .filter(row -> column.value(row) != Column.BLANK)
                .mapToLong(row -> (long) groupOfRow[row] << Integer.SIZE | column.value(row))
                .sorted()
                .toArray();
        int filled = 0;
        for (int i = 0; i < keys.length; i++) {
            groupsWith[(int) keys[i]] += i == 0 || keys[i] != keys[i - 1] ? 1 : 0;
            filled += i == 0 || keys[i] >>> Integer.SIZE != keys[i - 1] >>> Integer.SIZE ? 1 : 0;
        }
        this.groups = Math.max(2, filled);
        for (int pair = 0; pair < random.pairs().count(); pair++) {
            int level = random.level(index, pair);
            if (level != Level.MISSING
                    && groupOfRow[random.pairs().first()[pair]]
                            != groupOfRow[random.pairs().second()[pair]]) {
                rates[level]++;
            }
        }
        double sum = Arrays.stream(rates).sum();
        Arrays.setAll(rates, level -> rates[level] / sum);
    }

    /** Returns the share of random pairs at a level. */
    double rate(int level) {
        return rates[level];
    }

    /** Returns the chance that two things have the same value. The lower it is, the better the column identifies. */
    double collisions() {
        return (1
                        + Arrays.stream(groupsWith)
                                .mapToDouble(count -> count * (count - 1.0))
                                .sum())
                / (groups * groups);
    }

    /** Returns ln u for a pair, or 0 if a cell is blank. */
    float log(Comparisons compared, int pair) {
        int level = compared.level(index, pair);
        if (level == Level.MISSING) {
            return 0;
        }
        if (level >= Level.BARELY) {
            return (float) Math.log(rates[level]);
        }
        int a = compared.pairs().first()[pair];
        int b = compared.pairs().second()[pair];
        // The groups that have either value, besides the pair's own.
        int own = level == Level.EQUAL && groupOfRow[a] != groupOfRow[b] ? 2 : 1;
        double others = Math.max(0, Math.max(groupsWith[column.value(a)], groupsWith[column.value(b)]) - own) / groups;
        // A value that no other group has might still come twice, if it is short.
        double unseen = Math.min(
                compared.coincidence(index, pair),
                level == Level.EQUAL ? 0.1 / groups + rates[level] : 0.3 / groups + 3 * rates[level]);
        return (float) Math.log(Math.min(1, others + unseen + (level == Level.EQUAL ? 0 : rates[level])));
    }
}
