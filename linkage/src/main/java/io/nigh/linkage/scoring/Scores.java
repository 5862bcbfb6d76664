package io.nigh.linkage.scoring;

import java.util.function.DoubleUnaryOperator;

/**
 * What a method makes of the candidates.
 *
 * @param evidence for each pair, in log odds: above 0 if its score is above the threshold
 * @param toScore turns evidence into the score that users see, from 0 to 1
 */
public record Scores(float[] evidence, DoubleUnaryOperator toScore) {
    public double score(int pair) {
        return toScore.applyAsDouble(evidence[pair]);
    }
}
