package io.nigh.bench.mtree;

import io.nigh.IndexKind;
import io.nigh.IndexSpec;
import io.nigh.Nigh;
import io.nigh.Query;
import io.nigh.bench.Databases;
import io.nigh.bench.Table;
import io.nigh.metric.Metric;
import io.nigh.metric.Metrics;
import io.nigh.settings.CommonSettings;
import io.nigh.settings.MTreeSettings;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Trees over the same records, which answer weighted queries beside an M-tree built for those very weights. */
final class Contest implements AutoCloseable {
    /** The paper's pages have 8 kB. */
    static final IndexSpec M_TREE = IndexSpec.of(IndexKind.MTREE).with(CommonSettings.PAGE_SIZE, 8192);

    static final IndexSpec SIEVE = IndexSpec.of(IndexKind.SIEVE).with(CommonSettings.PAGE_SIZE, 8192);

    /** What the queries ask for: the k nearest, or all within the radius that holds k objects on average. */
    record Ask(int k, boolean byRange) {
        static final Ask TEN_NEAREST = new Ask(10, false);
        static final Ask RANGE = new Ask(10, true);
    }

    /** The mean cost of a query on one tree. */
    record Score(double distances, double pages) {
        @Override
        public String toString() {
            return Table.format(distances) + " / " + Table.format(pages);
        }
    }

    private final Features features;
    private final boolean slim;
    private final Nigh<Map<String, Object>> scan;
    private final List<Nigh<Map<String, Object>>> trees = new ArrayList<>();

    Contest(Features features, List<IndexSpec> indexes, boolean slim) {
        this.features = features;
        this.slim = slim;
        List<Map<String, Object>> records = features.records(features.rows().objects());
        this.scan = Nigh.inMemory(features.metric(), IndexSpec.of(IndexKind.SCAN));
        Databases.load(scan, records);
        indexes.forEach(index -> trees.add(build(features.metric(), index, records)));
    }

    static IndexSpec m3Tree(int bits, boolean fieldFiltering) {
        return IndexSpec.of(IndexKind.M3TREE)
                .with(CommonSettings.PAGE_SIZE, 8192)
                .with(MTreeSettings.ROUTING_BITS, bits)
                .with(MTreeSettings.GROUND_BITS, bits)
                .with(MTreeSettings.FIELD_FILTERING, fieldFiltering);
    }

    /** Returns the bytes that a tree's nodes take. */
    double bytes(int tree) {
        var info = trees.get(tree).info();
        return info.indexPages() * info.fill() * trees.get(tree).index().get(CommonSettings.PAGE_SIZE);
    }

    /** Returns each tree's mean score over some weight vectors, and last that of the trees built for them. */
    List<Score> run(List<double[]> weightVectors, Ask ask) {
        return run(weightVectors, List.of(ask)).getFirst();
    }

    /** Returns those scores for each of several questions. */
    List<List<Score>> run(List<double[]> weightVectors, List<Ask> asks) {
        List<List<List<Answers>>> rounds = new ArrayList<>();
        asks.forEach(_ -> rounds.add(new ArrayList<>()));
        for (double[] weights : weightVectors) {
            try (Nigh<float[]> tailored = build(
                    Metrics.l1(), M_TREE, Features.flattened(features.rows().objects(), weights))) {
                for (int i = 0; i < asks.size(); i++) {
                    rounds.get(i).add(ask(tailored, weights, asks.get(i)));
                }
            }
        }
        return rounds.stream().map(this::means).toList();
    }

    private List<Score> means(List<List<Answers>> rounds) {
        List<Score> scores = new ArrayList<>();
        for (int tree = 0; tree <= trees.size(); tree++) {
            double distances = 0;
            double pages = 0;
            for (List<Answers> round : rounds) {
                distances += round.get(tree).distances() / rounds.size();
                pages += round.get(tree).pages() / rounds.size();
            }
            scores.add(new Score(distances, pages));
        }
        return scores;
    }

    private List<Answers> ask(Nigh<float[]> tailored, double[] weights, Ask ask) {
        List<float[]> flatQueries = Features.flattened(features.rows().queries(), weights);
        List<Map<String, Object>> queries = features.records(features.rows().queries());
        Map<String, Double> named = features.named(weights);
        double radius = ask.byRange
                ? Answers.of(queries, query -> scan.near(query).weights(named).limit(20 * ask.k))
                        .radiusFor(ask.k)
                : 0;
        Answers truth = Answers.of(queries, query -> narrow(scan.near(query).weights(named), ask, radius));
        List<Answers> answers = new ArrayList<>();
        for (Nigh<Map<String, Object>> tree : trees) {
            answers.add(Answers.of(queries, query -> narrow(tree.near(query).weights(named), ask, radius))
                    .sameAs(truth));
        }
        answers.add(Answers.of(flatQueries, query -> narrow(tailored.near(query), ask, radius))
                .sameDistancesAs(truth));
        return answers;
    }

    private static <T> Query<T> narrow(Query<T> query, Ask ask, double radius) {
        return ask.byRange ? query.within(radius) : query.limit(ask.k);
    }

    private <T> Nigh<T> build(Metric<T> metric, IndexSpec index, List<T> objects) {
        Nigh<T> tree = Nigh.inMemory(metric, index);
        Databases.load(tree, objects);
        if (slim) {
            tree.optimize();
        }
        return tree;
    }

    @Override
    public void close() {
        trees.forEach(Nigh::close);
        scan.close();
    }
}
