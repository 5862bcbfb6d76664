package io.nigh.linkage.scoring;

import io.nigh.linkage.pairs.Pairs;
import java.util.Arrays;

/**
 * Lowers the odds of a link by those of the other links that want its rows, since a row has one partner at most. It is
 * belief propagation on the graph of candidates.
 */
final class Rivals {
    private static final int PASSES = 8;

    /** Keeps the odds small enough for one to be taken out of a sum again. */
    private static final double MOST_LOG_ODDS = 30;

    private Rivals() {}

    /** Takes the log odds of some of the pairs, and changes them in place. */
    static void discount(Pairs pairs, int[] chosen, float[] logOdds, int rows) {
        double[] odds = new double[chosen.length];
        Arrays.setAll(odds, i -> Math.exp(Math.min(logOdds[i], MOST_LOG_ODDS)));
        double[] firstIsFree = new double[chosen.length];
        double[] secondIsFree = new double[chosen.length];
        Arrays.fill(secondIsFree, 1);
        for (int pass = 0; pass < PASSES; pass++) {
            pass(pairs.first(), chosen, odds, secondIsFree, firstIsFree, rows);
            pass(pairs.second(), chosen, odds, firstIsFree, secondIsFree, rows);
        }
        for (int i = 0; i < chosen.length; i++) {
            logOdds[i] = (float) (Math.min(logOdds[i], MOST_LOG_ODDS) + Math.log(firstIsFree[i] * secondIsFree[i]));
        }
    }

    /** Finds, for each pair, the probability that no other pair takes its row on one side. */
    private static void pass(int[] side, int[] chosen, double[] odds, double[] otherIsFree, double[] isFree, int rows) {
        double[] claims = new double[rows];
        for (int i = 0; i < chosen.length; i++) {
            claims[side[chosen[i]]] += odds[i] * otherIsFree[i];
        }
        for (int i = 0; i < chosen.length; i++) {
            isFree[i] = 1 / (1 + Math.max(0, claims[side[chosen[i]]] - odds[i] * otherIsFree[i]));
        }
    }
}
