package io.nigh.linkage;

import io.nigh.linkage.pairs.Pairs;
import io.nigh.linkage.report.Report;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a {@link Linkage} chose and found. It is immutable. */
public abstract sealed class Outcome permits Duplicates, Links {
    private static final int BINS = 50;
    private static final int DOUBTFUL_PAIRS = 20;

    final Matching matching;

    Outcome(Matching matching) {
        this.matching = matching;
    }

    /** Returns the names of the columns that were compared. */
    public final List<String> columns() {
        return matching.columnNames();
    }

    /** Returns the way in which pairs were scored. */
    public final Method method() {
        return matching.method;
    }

    /** Returns the score that a match had to pass. */
    public final double threshold() {
        return matching.threshold;
    }

    /** Returns false if a budget cut the search for some row's candidates short. */
    public final boolean exact() {
        return matching.candidates.inexact() == 0;
    }

    /** Says in a few sentences which columns were compared, how, and what was found. */
    public final List<String> summary() {
        return Stream.concat(matching.choices.stream(), Stream.of(finding())).toList();
    }

    /**
     * Writes one HTML page that needs no other file: the scores, the largest groups and the most doubtful pairs. The
     * caller encodes it as UTF-8.
     */
    public final void writeReport(String title, Writer out) throws IOException {
        long[] histogram = new long[BINS];
        for (int pair = 0; pair < matching.pairs.count(); pair++) {
            histogram[Math.min(BINS - 1, (int) (BINS * matching.scores.score(pair)))]++;
        }
        float[] evidence = matching.scores.evidence();
        float[] doubt = new float[evidence.length];
        for (int pair = 0; pair < doubt.length; pair++) {
            doubt[pair] = isJoined(pair) ? -evidence[pair] : evidence[pair];
        }
        int[] byDoubt = Pairs.descending(doubt, -Float.MAX_VALUE);
        // A pair below the threshold can still be in one group, and one above it can lose its row to a better.
        List<Report.Section> sections = Stream.concat(
                        largestGroups().stream(),
                        Stream.of(
                                doubtful(
                                        "Most doubtful matches", byDoubt, pair -> evidence[pair] > 0 && isJoined(pair)),
                                doubtful("Nearest misses", byDoubt, pair -> evidence[pair] <= 0 && !isJoined(pair))))
                .toList();
        new Report(title, summary(), histogram, threshold(), columns(), sections).write(out);
    }

    private Report.Section doubtful(String heading, int[] byDoubt, IntPredicate wanted) {
        Pairs pairs = matching.pairs;
        return new Report.Section(
                heading,
                "Score",
                IntStream.of(byDoubt)
                        .filter(wanted)
                        .limit(DOUBTFUL_PAIRS)
                        .mapToObj(pair -> new Report.Block(
                                Report.score(matching.scores.score(pair)),
                                List.of(line(pairs.first()[pair]), line(pairs.second()[pair])),
                                0))
                        .toList());
    }

    final Report.Line line(int row) {
        String side = !matching.sides.two ? "" : row < matching.sides.firstRight ? "left " : "right ";
        return new Report.Line(side + matching.sides.key(row), matching.cells(row));
    }

    /** Says what was found. */
    abstract String finding();

    /** Returns true if the result takes a candidate pair for one thing. */
    abstract boolean isJoined(int pair);

    /** Returns the report's section on groups, or none. */
    abstract List<Report.Section> largestGroups();
}
