package io.nigh.linkage.scoring;

import io.nigh.linkage.text.Level;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The classes that a pair of rows can be in, and how often each shows each {@link Level} in each column. To the matches
 * and unrelated pairs of Fellegi and Sunter, "A Theory for Record Linkage", it adds classes of <em>relatives</em>: things
 * that have much in common and differ in one identifying column, such as the people of a household or the towns of a
 * county. With two classes alone, the fit takes those for the matches whenever true ones are few.
 */
final class Mixture {
    /** The levels that matches are expected to show before any is seen. */
    private static final double[] EXPECTED = {0.6, 0.12, 0.06, 0.06, 0.06, 0.04, 0.06};

    /** How many matches that expectation is worth. */
    private static final double PRIOR_MATCHES = 3;

    /** At most this share of the matches differ wholly in an identifying column. */
    private static final double MOST_DIFFERENT = 0.25;

    /** The levels of disagreement that matches keep in a column where relatives are proven. */
    private static final double[] DISAGREEING = {0.032, 0.024, 0.024};

    /** Relatives count only beyond this share of the matches, or they would take away matches that have an error. */
    private static final double DISCOUNT = 0.02;

    /** So few pairs make no class, which in a small table would grow to take in the matches. */
    private static final double ODD_PAIRS = 2;

    /** One class: its share of all pairs and of each level, as logarithms, and the tallies for the next estimate. */
    static final class PairClass {
        /** The column in which relatives differ, or −1 for the matches. */
        final int column;

        /** True once the matches were seen to be swollen by these relatives. */
        boolean proven;

        private final double[][] tallies;
        private final double[][] logs;
        private double size;
        private double logPrior;

        /** How much likelier than by chance these relatives nearly agree in their column. */
        private double logLikeness;

        private PairClass(int column, int columns) {
            this.column = column;
            this.tallies = new double[columns][Level.MISSING + 1];
            this.logs = new double[columns][Level.MISSING + 1];
        }

        void tally(byte[] levels, double weight) {
            size += weight;
            for (int i = 0; i < levels.length; i++) {
                tallies[i][levels[i]] += weight;
            }
        }

        /** Returns the log odds of this class against that of unrelated pairs. */
        private double logOdds(byte[] levels, float[] logChances) {
            double sum = logPrior;
            for (int i = 0; i < levels.length; i++) {
                if (i != column || (proven && levels[i] >= Level.PARTLY)) {
                    sum += logs[i][levels[i]] - logChances[i];
                } else if (proven) {
                    sum += logLikeness;
                }
            }
            return sum;
        }

        private void settle(int column, double[] shares) {
            Arrays.fill(tallies[column], 0);
            for (int level = 0; level < Level.MISSING; level++) {
                logs[column][level] = Math.log(shares[level]);
            }
        }
    }

    final PairClass matches;
    final List<PairClass> relatives = new ArrayList<>();
    private final boolean[] identifies;

    /** Takes whether each column identifies, and the columns that get a class of relatives. */
    Mixture(boolean[] identifies, int[] columnsOfRelatives) {
        this.identifies = identifies;
        this.matches = new PairClass(-1, identifies.length);
        for (int column : columnsOfRelatives) {
            relatives.add(new PairClass(column, identifies.length));
        }
    }

    /** Estimates every class from its tallies, and clears them. The pairs that were not tallied are unrelated. */
    void estimate(List<Chance> chances, double allPairs) {
        for (PairClass kin : relatives) {
            double discount = DISCOUNT * matches.size + (kin.proven ? 0 : ODD_PAIRS);
            kin.logPrior = Math.log(Math.max(kin.size - discount, 1e-3) / allPairs);
            kin.size = 0;
            for (int column = 0; column < identifies.length; column++) {
                Chance chance = chances.get(column);
                double[] tally = kin.tallies[column];
                double[] shares = new double[Level.MISSING];
                Arrays.setAll(shares, level -> tally[level] + EXPECTED[level] / 2 + 2 * chance.rate(level));
                scale(shares, 0, Level.MISSING, 1);
                kin.settle(column, shares);
                if (column == kin.column) {
                    double loosely = shares[Level.PARTLY] + shares[Level.BARELY];
                    kin.logLikeness =
                            Math.max(0, Math.log(loosely / (chance.rate(Level.PARTLY) + chance.rate(Level.BARELY))));
                }
            }
        }
        matches.logPrior = Math.log((matches.size + 0.5) / allPairs);
        matches.size = 0;
        for (int column = 0; column < identifies.length; column++) {
            matches.settle(column, sharesOfMatches(column));
        }
    }

    private double[] sharesOfMatches(int column) {
        double[] shares = new double[Level.MISSING];
        Arrays.setAll(shares, level -> matches.tallies[column][level] + PRIOR_MATCHES * EXPECTED[level]);
        scale(shares, 0, Level.MISSING, 1);
        if (relatives.stream().anyMatch(kin -> kin.column == column && kin.proven)) {
            System.arraycopy(DISAGREEING, 0, shares, Level.PARTLY, DISAGREEING.length);
            scale(shares, 0, Level.PARTLY, 1 - Arrays.stream(DISAGREEING).sum());
        } else if (identifies[column] && shares[Level.DIFFERENT] > MOST_DIFFERENT) {
            shares[Level.DIFFERENT] = MOST_DIFFERENT;
            scale(shares, 0, Level.DIFFERENT, 1 - MOST_DIFFERENT);
        }
        return shares;
    }

    private static void scale(double[] shares, int from, int to, double total) {
        double factor = total / Arrays.stream(shares, from, to).sum();
        for (int level = from; level < to; level++) {
            shares[level] *= factor;
        }
    }

    /**
     * Returns the log odds that a pair is a match.
     *
     * @param ifNoMatch receives the probability of each class of relatives, given that the pair is no match
     */
    double logOdds(byte[] levels, float[] logChances, double[] ifNoMatch) {
        double top = 0;
        for (int i = 0; i < relatives.size(); i++) {
            ifNoMatch[i] = relatives.get(i).logOdds(levels, logChances);
            top = Math.max(top, ifNoMatch[i]);
        }
        double sum = Math.exp(-top);
        for (int i = 0; i < relatives.size(); i++) {
            ifNoMatch[i] = Math.exp(ifNoMatch[i] - top);
            sum += ifNoMatch[i];
        }
        for (int i = 0; i < relatives.size(); i++) {
            ifNoMatch[i] /= sum;
        }
        return matches.logOdds(levels, logChances) - top - Math.log(sum);
    }
}
