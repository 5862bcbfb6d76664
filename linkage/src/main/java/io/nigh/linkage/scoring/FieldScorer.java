package io.nigh.linkage.scoring;

import io.nigh.linkage.pairs.Candidates;
import io.nigh.linkage.pairs.Copies;
import io.nigh.linkage.pairs.Grouping;
import io.nigh.linkage.pairs.Pairs;
import io.nigh.linkage.pairs.Work;
import io.nigh.linkage.scoring.Mixture.PairClass;
import io.nigh.linkage.text.Level;
import io.nigh.linkage.text.Rows;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Scores a pair column by column, with a {@link Mixture} that is fitted to the candidates by expectation-maximisation.
 * Rows that share most of their grams seed the matches. Each round counts values by the groups of the round before, fits
 * the mixture, and asks whether the matches are swollen by relatives.
 */
public final class FieldScorer {
    public static final double THRESHOLD = 0.5;

    private static final float SEED = 0.6f;
    private static final float SEED_OF_RELATIVES = 0.3f;
    private static final int ROUNDS = 2;
    private static final int ITERATIONS = 8;
    private static final int MOST_RELATIVES = 4;
    private static final int MOST_PROVEN = 3;

    /** A column identifies if two things share a value less often than this. */
    private static final double IDENTIFYING = 0.03;

    /** Matches that disagree this often in an identifying column are partly relatives. A title may disagree less. */
    private static final double SWOLLEN = 0.5;

    private static final double SWOLLEN_IN_PROSE = 0.15;

    private static final int WORDY = 4;

    /** The fit looks at about so many cells of pairs. */
    private static final int FITTED_CELLS = 2_000_000;

    private static final int CHUNK = 1 << 14;

    private final Rows rows;
    private final Copies copies;
    private final Candidates candidates;
    private final Pairs pairs;
    private final boolean oneToOne;
    private final Work work;
    private final int columns;
    private final Comparisons compared;
    private final Comparisons random;

    /** The pairs that the fit looks at: all those of every so many rows. */
    private final int[] sample;

    private final int stride;
    private final Mixture mixture;

    /** For each pair of the sample, the probability of a match and of each class of relatives. */
    private final float[] match;

    private final float[][] related;
    private List<Chance> chances;

    /** Compares the candidates. If one to one, a row of two tables has one partner at most. */
    public FieldScorer(Rows rows, Copies copies, Candidates candidates, boolean oneToOne, Work work) {
        this.rows = rows;
        this.copies = copies;
        this.candidates = candidates;
        this.pairs = candidates.pairs();
        this.oneToOne = oneToOne;
        this.work = work;
        this.columns = rows.columns().size();
        this.compared = new Comparisons(rows, pairs, "Comparing", work);
        this.random = Comparisons.random(rows, work);
        this.stride = (int) (1 + (long) pairs.count() * Math.max(columns, 5) / FITTED_CELLS);
        // Scattered, so that a table in which every second row is a copy is sampled fairly.
        this.sample = IntStream.range(0, pairs.count())
                .filter(pair -> ((pairs.first()[pair] * 0x9E3779B97F4A7C15L) >>> 33) % stride == 0)
                .toArray();
        float[] seeds = new float[pairs.count()];
        for (int pair = 0; pair < seeds.length; pair++) {
            seeds[pair] = TextScorer.LOG_ODDS_PER_UNIT * (pairs.similarity()[pair] - SEED);
        }
        this.chances = chances(seeds);
        this.mixture = mixture(chances);
        this.match = new float[sample.length];
        this.related = new float[mixture.relatives.size()][sample.length];
        for (int i = 0; i < sample.length; i++) {
            float similarity = pairs.similarity()[sample[i]];
            match[i] = similarity > SEED ? 1 : 0;
            for (int kin = 0; kin < related.length; kin++) {
                boolean differs = compared.level(mixture.relatives.get(kin).column, sample[i]) == Level.DIFFERENT;
                related[kin][i] = differs && similarity > SEED_OF_RELATIVES ? 0.05f : 0;
            }
        }
    }

    private static Mixture mixture(List<Chance> chances) {
        double[] collisions = chances.stream().mapToDouble(Chance::collisions).toArray();
        List<Integer> best = IntStream.range(0, collisions.length)
                .boxed()
                .sorted(Comparator.comparingDouble(column -> collisions[column]))
                .toList();
        boolean[] identifies = new boolean[collisions.length];
        best.forEach(column -> identifies[column] = collisions[column] < IDENTIFYING || column.equals(best.getFirst()));
        return new Mixture(
                identifies,
                best.stream()
                        .mapToInt(Integer::intValue)
                        .filter(column -> identifies[column])
                        .limit(MOST_RELATIVES)
                        .toArray());
    }

    private List<Chance> chances(float[] evidence) {
        int[] groups = groups(evidence);
        for (int row = 0; row < groups.length; row++) {
            if (!copies.isSearched(row) && copies.saysEnough(row)) {
                groups[row] = groups[copies.original(row)];
            }
        }
        return IntStream.range(0, columns)
                .mapToObj(column -> new Chance(rows, column, groups, random))
                .toList();
    }

    private int[] groups(float[] evidence) {
        if (!oneToOne) {
            // Rows of one table are never candidates for each other here, so that must not count against a group.
            return Grouping.groups(pairs, evidence, rows.count(), rows.twoTables() ? 2 : candidates.neighbours());
        }
        int[] groups = IntStream.range(0, rows.count()).toArray();
        for (int link : Grouping.oneToOne(pairs, evidence)) {
            groups[pairs.second()[link]] = pairs.first()[link];
        }
        return groups;
    }

    /** Fits the mixture, and scores each pair by the probability that it is a match. */
    public Scores score() {
        int prose = rows.proseColumn();
        for (int round = 1; ; round++) {
            fit();
            int swollen = proven().size() < MOST_PROVEN ? proveRelatives(prose) : -1;
            float[] evidence = logOdds();
            if (round == ROUNDS + proven().size()) {
                return new Scores(evidence, FieldScorer::probability);
            }
            for (int pair = 0; swollen >= 0 && pair < evidence.length; pair++) {
                evidence[pair] = Level.disagrees(compared.level(swollen, pair)) ? -Float.MAX_VALUE : evidence[pair];
            }
            chances = chances(evidence);
        }
    }

    /** Moves scores from the usual threshold to another, in place. */
    public static Scores at(double threshold, Scores usual) {
        float bar = (float) Math.log(threshold / (1 - threshold));
        float[] evidence = usual.evidence();
        for (int pair = 0; pair < evidence.length; pair++) {
            evidence[pair] -= bar;
        }
        return new Scores(evidence, above -> probability(above + bar));
    }

    /** Returns the names of the columns that tell relatives from matches. */
    public List<String> proven() {
        return mixture.relatives.stream()
                .filter(kin -> kin.proven)
                .map(kin -> rows.columns().get(kin.column).name())
                .toList();
    }

    private void fit() {
        byte[][] levels = new byte[sample.length][columns];
        float[][] logChances = new float[sample.length][columns];
        for (int i = 0; i < sample.length; i++) {
            describe(sample[i], levels[i], logChances[i]);
        }
        double[] ifNoMatch = new double[related.length];
        for (int iteration = 0; iteration < ITERATIONS; iteration++) {
            work.reached("Learning", 0, 0);
            for (int i = 0; i < sample.length; i++) {
                mixture.matches.tally(levels[i], match[i]);
                for (int kin = 0; kin < related.length; kin++) {
                    mixture.relatives.get(kin).tally(levels[i], related[kin][i]);
                }
            }
            mixture.estimate(chances, rows.possiblePairs() / stride);
            for (int i = 0; i < sample.length; i++) {
                match[i] = (float) mixture.logOdds(levels[i], logChances[i], ifNoMatch);
                for (int kin = 0; kin < related.length; kin++) {
                    related[kin][i] = (float) ifNoMatch[kin];
                }
            }
            if (oneToOne) {
                Rivals.discount(pairs, sample, match, rows.count());
            }
            for (int i = 0; i < sample.length; i++) {
                match[i] = (float) probability(match[i]);
                for (float[] kin : related) {
                    kin[i] *= 1 - match[i];
                }
            }
        }
    }

    /** Finds the best column in which the matches disagree too often, and hands those pairs to its relatives. */
    private int proveRelatives(int prose) {
        for (int index = 0; index < related.length; index++) {
            PairClass kin = mixture.relatives.get(index);
            // Beside the main text, a wordy column such as a journal's name is often abbreviated or padded.
            boolean wordy =
                    kin.column != prose && rows.columns().get(kin.column).meanWords() >= WORDY;
            double filled = 0;
            double disagreeing = 0;
            for (int i = 0; i < sample.length; i++) {
                int level = compared.level(kin.column, sample[i]);
                filled += level == Level.MISSING ? 0 : match[i];
                disagreeing += match[i]
                        * switch (level) {
                            case Level.PARTLY -> wordy ? 0 : 0.5;
                            case Level.BARELY -> wordy ? 0.5 : 1;
                            case Level.DIFFERENT -> 1;
                            default -> 0;
                        };
            }
            // One standard deviation to spare keeps a few odd pairs in a small table from proving anything.
            double allowed = (kin.column == prose ? SWOLLEN_IN_PROSE : SWOLLEN) * filled + Math.sqrt(filled + 1) / 2;
            if (!kin.proven && disagreeing > allowed) {
                kin.proven = true;
                for (int i = 0; i < sample.length; i++) {
                    if (Level.disagrees(compared.level(kin.column, sample[i]))) {
                        related[index][i] += match[i];
                        match[i] = 0;
                    }
                }
                return kin.column;
            }
        }
        return -1;
    }

    private float[] logOdds() {
        float[] logOdds = new float[pairs.count()];
        work.inParallel("Scoring", logOdds.length, CHUNK, (from, to) -> {
            byte[] levels = new byte[columns];
            float[] logChances = new float[columns];
            double[] ifNoMatch = new double[related.length];
            for (int pair = from; pair < to; pair++) {
                describe(pair, levels, logChances);
                logOdds[pair] = (float) mixture.logOdds(levels, logChances, ifNoMatch);
            }
        });
        return logOdds;
    }

    private void describe(int pair, byte[] levels, float[] logChances) {
        for (int column = 0; column < columns; column++) {
            levels[column] = (byte) compared.level(column, pair);
            logChances[column] = chances.get(column).log(compared, pair);
        }
    }

    private static double probability(double logOdds) {
        return 1 / (1 + Math.exp(-logOdds));
    }
}
