package io.nigh.index.split;

import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;

/**
 * SAMP: among a random sample of s = 0.1 m entries, the centres whose two covering radii cost least. The paper's text
 * takes their sum as the cost; its fill on words comes out with the larger of the two.
 */
final class Samp {
    private Samp() {}

    static Centres confirmed(Overflow entries, DoubleBinaryOperator cost, SplittableRandom random) {
        PairContest contest = new PairContest(entries, cost);
        for (int candidate : sample(entries, random)) {
            if (candidate != entries.oldCentre()) {
                contest.enter(entries.oldCentre(), candidate);
            }
        }
        return contest.winner();
    }

    static Centres unconfirmed(Overflow entries, DoubleBinaryOperator cost, SplittableRandom random) {
        PairContest contest = new PairContest(entries, cost);
        contest.enterAllPairs(sample(entries, random));
        return contest.winner();
    }

    private static int[] sample(Overflow entries, SplittableRandom random) {
        return Rand.sample(entries, Math.clamp(entries.size() / 10, 2, PairContest.mostCandidates(entries)), random);
    }
}
