package io.nigh.linkage;

import static java.util.stream.Collectors.joining;

import io.nigh.linkage.Linkage.Settings;
import io.nigh.linkage.Sides.ColumnPair;
import io.nigh.linkage.pairs.Candidates;
import io.nigh.linkage.pairs.Copies;
import io.nigh.linkage.pairs.Grouping;
import io.nigh.linkage.pairs.Pairs;
import io.nigh.linkage.pairs.Work;
import io.nigh.linkage.scoring.FieldScorer;
import io.nigh.linkage.scoring.Scores;
import io.nigh.linkage.scoring.TextScorer;
import io.nigh.linkage.text.Column;
import io.nigh.linkage.text.Rows;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** What de-duplicating and linking share, in order: choose the columns, find the candidates, and score them. */
final class Matching {
    private static final int PAGES = 16;

    /** The evidence for rows that are equal, however few duplicates the table has. */
    private static final float CERTAIN = 20;

    final Sides sides;
    final boolean many;
    final List<ColumnPair> columns;
    final Copies copies;
    final Candidates candidates;
    final Pairs pairs;
    final Method method;
    final double threshold;
    final Scores scores;

    /** The choices that were made, a sentence to a line. */
    final List<String> choices = new ArrayList<>();

    private record Scored(Method method, double threshold, Scores scores, List<String> decisive) {}

    Matching(Sides sides, Settings settings) {
        Work work = new Work(settings.listener::reached);
        this.sides = sides;
        this.many = settings.many;
        ColumnChoice choice = ColumnChoice.of(sides, settings.columns);
        this.columns = choice.compared();
        List<Column> folded = new ArrayList<>();
        for (ColumnPair column : columns) {
            work.reached("Preparing columns", folded.size(), columns.size());
            folded.add(new Column(column.name(), sides.rows(), row -> sides.cell(row, column)));
        }
        Rows rows = new Rows(folded, sides.rows(), sides.firstRight);
        this.copies = new Copies(rows);
        boolean nothing = columns.isEmpty() || sides.left.size() == 0 || rows.possiblePairs() == 0;
        long budget = settings.budget >= 0 ? settings.budget : Candidates.isLarge(rows) ? PAGES : 0;
        this.candidates = nothing ? Candidates.NONE : Candidates.find(rows, copies, budget, work);
        this.pairs = candidates.pairs();
        Scored scored = nothing
                ? new Scored(Method.FIELDS, FieldScorer.THRESHOLD, new Scores(new float[0], _ -> 0), List.of())
                : score(rows, settings, work);
        this.method = scored.method;
        this.threshold = scored.threshold;
        this.scores = scored.scores;
        for (int pair = 0; pair < pairs.count(); pair++) {
            if (pairs.similarity()[pair] == 1 && copies.areCertain(pairs.first()[pair], pairs.second()[pair])) {
                scores.evidence()[pair] = Math.max(scores.evidence()[pair], CERTAIN);
            }
        }
        describe(choice, scored, budget);
    }

    private Scored score(Rows rows, Settings settings, Work work) {
        boolean given = !Double.isNaN(settings.threshold);
        if (settings.method != Method.TEXT) {
            FieldScorer scorer = new FieldScorer(rows, copies, candidates, sides.two && !many, work);
            Scores byFields = scorer.score();
            // The method is chosen at the usual threshold, so that moving the threshold never changes it.
            if (settings.method == Method.FIELDS
                    || !sides.two
                    || !TextScorer.suits(rows, pairs, Grouping.oneToOne(pairs, byFields.evidence()).length)) {
                double bar = given ? settings.threshold : FieldScorer.THRESHOLD;
                return new Scored(Method.FIELDS, bar, FieldScorer.at(bar, byFields), scorer.proven());
            }
        }
        work.reached("Scoring as text", 0, 0);
        double usual = sides.two && !many ? TextScorer.THRESHOLD_ONE_TO_ONE : TextScorer.THRESHOLD;
        double bar = given ? settings.threshold : usual;
        return new Scored(
                Method.TEXT, bar, TextScorer.score(rows, pairs, row -> String.join(" ", cells(row)), bar), List.of());
    }

    /** Returns a row's compared cells, as they were given. */
    List<String> cells(int row) {
        return columns.stream().map(column -> sides.cell(row, column)).toList();
    }

    List<String> columnNames() {
        return columns.stream().map(ColumnPair::name).toList();
    }

    private void describe(ColumnChoice choice, Scored scored, long budget) {
        choices.add(
                columns.isEmpty()
                        ? "There is no column to compare."
                        : "Compared " + String.join(", ", columnNames()) + ".");
        if (!choice.leftOut().isEmpty()) {
            choices.add(choice.leftOut().entrySet().stream()
                    .map(reason -> String.join(", ", reason.getValue()) + " (" + reason.getKey() + ")")
                    .collect(joining("; ", "Left out ", ".")));
        }
        if (pairs.count() > 0) {
            choices.add("Scored " + count(pairs.count(), "pair") + (method == Method.FIELDS ? " by fields" : " as text")
                    + "; a match scores above " + threshold + ".");
        }
        if (!scored.decisive.isEmpty()) {
            choices.add("Many rows are alike but differ in " + String.join(" or ", scored.decisive)
                    + ", so that counts heavily against a match.");
        }
        if (candidates.inexact() > 0) {
            choices.add("Not exact: a budget of " + count(budget, "page") + " cut the search for candidates short for "
                    + count(candidates.inexact(), "row") + ". A budget of 0 searches in full.");
        }
    }

    static String count(long count, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
    }
}
