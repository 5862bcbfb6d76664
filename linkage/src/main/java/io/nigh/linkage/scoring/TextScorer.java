package io.nigh.linkage.scoring;

import io.nigh.linkage.pairs.Pairs;
import io.nigh.linkage.text.GramSets;
import io.nigh.linkage.text.Rows;
import io.nigh.linkage.text.Words;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Scores a pair as two pieces of free text, such as the titles that two shops give one product. The score is the cosine
 * between the rows' weighted grams, less a share of what their runners-up reach, so a pair must stand out among its
 * neighbours. Words count both split at punctuation and joined over it, since shops write a model's number either way.
 */
public final class TextScorer {
    /** A row's only partner just has to be plausible. Where it may have several, no rival keeps a wrong one out. */
    public static final double THRESHOLD_ONE_TO_ONE = 0.2;

    public static final double THRESHOLD = 0.35;

    /** Puts a similarity on the scale of evidence: 0.2 below the threshold is wholly against. */
    static final float LOG_ODDS_PER_UNIT = 25;

    private static final int RUNNERS_UP = 3;
    private static final float SHARE_OF_RUNNERS_UP = 0.5f;

    /** The share of the grams' weight that prose must hold for the other columns to matter little. */
    private static final double MOSTLY_PROSE = 2 / 3.0;

    /** Unrelated tables too have a few pairs that stand out. Overlapping ones have them for this share of the rows. */
    private static final double OVERLAP = 1 / 6.0;

    private TextScorer() {}

    /** Takes the text of each row's compared cells as it was given. */
    public static Scores score(Rows rows, Pairs pairs, IntFunction<String> given, double threshold) {
        GramSets grams =
                new GramSets(rows.count(), row -> rows.text(row) + " " + Words.joined(given.apply(row)), _ -> 1, 2);
        float[] evidence = new float[pairs.count()];
        for (int pair = 0; pair < evidence.length; pair++) {
            int a = pairs.first()[pair];
            int b = pairs.second()[pair];
            evidence[pair] = (float) (grams.shared(a, b) / Math.sqrt((double) grams.total(a) * grams.total(b)));
        }
        float[] highest = pairs.highest(evidence, rows.count(), 1 + RUNNERS_UP);
        for (int pair = 0; pair < evidence.length; pair++) {
            float crowd = (runnersUp(highest, pairs.first()[pair]) + runnersUp(highest, pairs.second()[pair])) / 2;
            evidence[pair] = LOG_ODDS_PER_UNIT * (evidence[pair] - SHARE_OF_RUNNERS_UP * crowd - (float) threshold);
        }
        return new Scores(evidence, above -> Math.clamp(threshold + above / LOG_ODDS_PER_UNIT, 0, 1));
    }

    private static float runnersUp(float[] highest, int row) {
        float sum = 0;
        for (int rank = 1; rank <= RUNNERS_UP; rank++) {
            sum += highest[row * (1 + RUNNERS_UP) + rank];
        }
        return sum / RUNNERS_UP;
    }

    /**
     * Returns true if two tables are mostly prose and plainly overlap, but word things so differently that comparing
     * column by column found far fewer links than stand out.
     */
    public static boolean suits(Rows rows, Pairs pairs, int linksByFields) {
        int prose = rows.proseColumn();
        if (prose < 0 || rows.shares()[prose] < MOSTLY_PROSE) {
            return false;
        }
        float[] highest = pairs.highest(pairs.similarity(), rows.count(), 2);
        long outstanding = IntStream.range(0, pairs.count())
                .filter(pair -> {
                    float own = pairs.similarity()[pair];
                    float rival = Math.max(highest[2 * pairs.first()[pair] + 1], highest[2 * pairs.second()[pair] + 1]);
                    return own > 0.3 && rival < 0.75 * own;
                })
                .count();
        int smaller = Math.min(rows.firstRight(), rows.count() - rows.firstRight());
        return outstanding >= OVERLAP * smaller && 1.25 * linksByFields < outstanding;
    }
}
