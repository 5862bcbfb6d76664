package io.nigh.bench.mtree;

import io.nigh.IndexSpec;
import io.nigh.bench.Chart;
import io.nigh.bench.Table;
import io.nigh.bench.mtree.Contest.Ask;
import io.nigh.bench.mtree.Contest.Score;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Reruns section 5 of "Dynamic Similarity Search in Multi-Metric Spaces". */
@Command(name = "m3-tree", description = "Compares the adapted M-tree, the M³-tree and M-trees built for the weights.")
public final class M3TreeExperiment implements Runnable {
    private static final List<IndexSpec> RIVALS =
            List.of(Contest.M_TREE, Contest.m3Tree(8, false), Contest.m3Tree(8, true));
    private static final List<String> NAMES =
            List.of("adapted M-tree", "M³-tree, lemmas alone", "M³-tree", "M-tree for the weights");
    private static final List<Integer> WIDTHS = List.of(0, 1, 2, 4, 8, 16);

    enum Part {
        INTERVALS,
        GROUPS,
        K,
        WIDTHS,
        ENTROPY
    }

    @Option(names = "--parts", split = ",", description = "Any of ${COMPLETION-CANDIDATES}.")
    List<Part> parts = List.of(Part.values());

    @Option(
            names = "--entropy-queries",
            description = "Digits held out as queries. The paper holds out a quarter, 500.")
    int entropyQueries = 100;

    @Option(names = "--images", description = "Images to index, up to 59950. The paper has 65615.")
    int images = 10_000;

    @Option(names = "--queries", description = "Queries for each weight vector.")
    int queries = 50;

    @Option(names = "--vectors", description = "Weight vectors in a group. The paper has 20.")
    int vectors = 2;

    @Override
    public void run() {
        for (Features features : List.of(Features.mfeat(queries), Features.images(images, queries))) {
            for (Part part : parts) {
                switch (part) {
                    case INTERVALS -> intervals(features);
                    case GROUPS -> groups(features);
                    case K -> neighbours(features);
                    case WIDTHS -> widths(features);
                    case ENTROPY -> {}
                }
            }
        }
        if (parts.contains(Part.ENTROPY)) {
            Entropy.run(Features.mfeat(entropyQueries), RIVALS, NAMES);
        }
    }

    /** Figure 7: range queries on slimmed trees, with all weights in [w, w + 0.2]. */
    private static void intervals(Features features) {
        Table table = rivalsTable("intervals", features);
        Series series = new Series();
        SplittableRandom random = new SplittableRandom(1);
        try (Contest contest = new Contest(features, RIVALS, true)) {
            for (int tenths = 1; tenths <= 8; tenths++) {
                double least = tenths / 10.0;
                double[] weights = random.doubles(features.names().size(), least, least + 0.2)
                        .toArray();
                report(table, series, least, contest.run(List.of(weights), Ask.RANGE));
            }
        }
        save(series, features, "intervals", "range queries, weights in [w, w + 0.2]", "w");
    }

    /** Figure 9: 10-NN queries on trees as they were inserted. */
    private void groups(Features features) {
        Table table = rivalsTable("groups", features);
        Series series = new Series();
        try (Contest contest = new Contest(features, RIVALS, false)) {
            for (double least : new double[] {0, 0.1, 0.3, 0.5, 0.7, 0.9}) {
                report(table, series, least, contest.run(group(features, least), Ask.TEN_NEAREST));
            }
        }
        save(series, features, "groups", "10-NN queries, weights from w to 1", "w");
    }

    /** Figures 8 and 12: 10-NN queries with the weights group from 0.1. */
    private void widths(Features features) {
        Table table = new Table(
                fileName("widths", features), "Bits", "Index size", NAMES.get(1), NAMES.get(2), NAMES.getLast());
        Series series = new Series();
        List<IndexSpec> indexes = WIDTHS.stream()
                .flatMap(bits -> Stream.of(Contest.m3Tree(bits, false), Contest.m3Tree(bits, true)))
                .toList();
        try (Contest contest = new Contest(features, indexes, false)) {
            List<Score> scores = contest.run(group(features, 0.1), Ask.TEN_NEAREST);
            double tailored = scores.getLast().distances();
            for (int i = 0; i < WIDTHS.size(); i++) {
                double lemmas = scores.get(2 * i).distances();
                double byField = scores.get(2 * i + 1).distances();
                int bits = WIDTHS.get(i);
                table.row(
                        bits,
                        change(contest.bytes(2 * i), contest.bytes(0)),
                        beside(lemmas, tailored),
                        beside(byField, tailored),
                        tailored);
                series.add(NAMES.get(1), bits, lemmas);
                series.add(NAMES.get(2), bits, byField);
                series.add(NAMES.getLast(), bits, tailored);
            }
        }
        save(series, features, "widths", "10-NN queries by signature width", "bits per field");
    }

    /** Figure 10: k-NN queries with the weights group from 0.1. */
    private void neighbours(Features features) {
        List<String> headings = new ArrayList<>(List.of("k: distances / pages"));
        headings.addAll(NAMES);
        headings.add(headings.size() - 1, "sieve");
        Table table = new Table(fileName("k", features), headings.toArray(String[]::new));
        List<IndexSpec> indexes =
                Stream.concat(RIVALS.stream(), Stream.of(Contest.SIEVE)).toList();
        List<Ask> asks = Stream.of(1, 10, 25, 50).map(k -> new Ask(k, false)).toList();
        try (Contest contest = new Contest(features, indexes, false)) {
            List<List<Score>> scores = contest.run(group(features, 0.1), asks);
            for (int i = 0; i < asks.size(); i++) {
                List<Object> cells = new ArrayList<>(List.of(asks.get(i).k()));
                cells.addAll(scores.get(i));
                table.row(cells.toArray());
            }
        }
    }

    /** A weights group: in each vector one weight is 1, one is in [w, w + 0.1], and the others are in [w, 1]. */
    private List<double[]> group(Features features, double least) {
        SplittableRandom random = new SplittableRandom(2);
        int fields = features.names().size();
        List<double[]> group = new ArrayList<>();
        for (int i = 0; i < vectors; i++) {
            double[] weights = random.doubles(fields, least, 1).toArray();
            weights[i % fields] = 1;
            weights[(i + random.nextInt(1, fields)) % fields] = least + random.nextDouble(0.1);
            group.add(weights);
        }
        return group;
    }

    private static Table rivalsTable(String part, Features features) {
        List<String> headings = new ArrayList<>(List.of("w"));
        headings.addAll(NAMES);
        headings.add("Pages, in the same order");
        return new Table(fileName(part, features), headings.toArray(String[]::new));
    }

    private static void report(Table table, Series series, double least, List<Score> scores) {
        double tailored = scores.getLast().distances();
        List<Object> cells = new ArrayList<>(List.of(least));
        for (int i = 0; i < scores.size(); i++) {
            double distances = scores.get(i).distances();
            cells.add(i < RIVALS.size() ? beside(distances, tailored) : distances);
            series.add(NAMES.get(i), least, distances);
        }
        cells.add(String.join(
                " / ", scores.stream().map(score -> Table.format(score.pages())).toList()));
        table.row(cells.toArray());
    }

    private static void save(Series series, Features features, String part, String title, String xTitle) {
        series.drawnOn(new Chart(features.rows().name() + ": " + title, xTitle, "distances per query"))
                .fromZero()
                .save(fileName(part, features));
    }

    private static String fileName(String part, Features features) {
        return "m3-tree-" + part + "-" + features.rows().name();
    }

    private static String beside(double distances, double baseline) {
        return Table.format(distances) + " (" + change(distances, baseline) + ")";
    }

    private static String change(double value, double baseline) {
        return String.format(Locale.ROOT, "%+.1f%%", 100 * (value / baseline - 1));
    }
}
