package io.nigh.linkage.scoring;

import io.nigh.linkage.pairs.Pairs;
import io.nigh.linkage.pairs.Work;
import io.nigh.linkage.text.Column;
import io.nigh.linkage.text.Level;
import io.nigh.linkage.text.Rows;
import java.util.SplittableRandom;

/** For each column of some pairs of rows, the {@link Level} of agreement and how much the cells have in common. */
final class Comparisons {
    private static final int RANDOM_PAIRS = 30_000;
    private static final int CHUNK = 4096;

    /** Each letter is in three grams, so a third of their weight is about the surprise of the letters, in nats. */
    private static final float GRAMS_PER_LETTER = 3;

    private static final int STEPS_PER_NAT = 4;

    private final Rows rows;
    private final Pairs pairs;
    private final byte[][] levels;
    private final byte[][] surprises;

    Comparisons(Rows rows, Pairs pairs, String stage, Work work) {
        this.rows = rows;
        this.pairs = pairs;
        this.levels = new byte[rows.columns().size()][pairs.count()];
        this.surprises = new byte[levels.length][pairs.count()];
        work.inParallel(stage, pairs.count(), CHUNK, (from, to) -> {
            for (int pair = from; pair < to; pair++) {
                compare(pair);
            }
        });
    }

    /** Compares pairs that are drawn at random, the same ones each time. */
    static Comparisons random(Rows rows, Work work) {
        SplittableRandom random = new SplittableRandom(1);
        int count = (int) Math.min(RANDOM_PAIRS, 20 * rows.possiblePairs());
        int[] first = random.ints(count, 0, rows.twoTables() ? rows.firstRight() : rows.count())
                .toArray();
        int[] second = random.ints(count, rows.firstRight(), rows.count()).toArray();
        return new Comparisons(rows, new Pairs(first, second, new float[0]), "Sampling", work);
    }

    private void compare(int pair) {
        int a = pairs.first()[pair];
        int b = pairs.second()[pair];
        for (int index = 0; index < levels.length; index++) {
            Column column = rows.columns().get(index);
            float shared = column.shared(a, b);
            levels[index][pair] = (byte) column.level(a, b, shared);
            surprises[index][pair] = (byte) Math.min(255, Math.round(STEPS_PER_NAT * shared / GRAMS_PER_LETTER));
        }
        for (int one = 0; one < levels.length; one++) {
            for (int other = 0; other < one && levels[one][pair] > Level.MOSTLY; other++) {
                if (levels[other][pair] > Level.MOSTLY && (moved(a, one, b, other) || moved(a, other, b, one))) {
                    soften(one, pair);
                    soften(other, pair);
                }
            }
        }
    }

    /** Returns true if a cell stands in another column of the other row, as when a first and a last name are swapped. */
    private boolean moved(int row, int column, int otherRow, int otherColumn) {
        String text = rows.columns().get(column).text(row);
        return text.length() > 2 && text.equals(rows.columns().get(otherColumn).text(otherRow));
    }

    private void soften(int column, int pair) {
        if (levels[column][pair] != Level.MISSING) {
            levels[column][pair] = Level.PARTLY;
        }
    }

    Pairs pairs() {
        return pairs;
    }

    int level(int column, int pair) {
        return levels[column][pair];
    }

    /** Returns the chance that two unrelated texts have these letters in common. */
    double coincidence(int column, int pair) {
        return Math.exp(-(double) (surprises[column][pair] & 0xFF) / STEPS_PER_NAT);
    }
}
