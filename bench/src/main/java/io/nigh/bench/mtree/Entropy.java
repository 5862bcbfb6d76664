package io.nigh.bench.mtree;

import io.nigh.IndexKind;
import io.nigh.IndexSpec;
import io.nigh.Nigh;
import io.nigh.bench.Table;
import io.nigh.bench.mtree.Contest.Score;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Entropy-impurity weights (section 5.1.1 and figure 11): what they do for precision, and what a search costs. */
final class Entropy {
    private static final String CLASS = "digit";
    private static final List<Integer> KS = List.of(1, 10, 50);

    private final Features digits;
    private final List<Map<String, Object>> queries;
    private final List<Integer> numbers;

    private Entropy(Features digits) {
        this.digits = digits;
        this.queries = digits.records(digits.rows().queries());
        this.numbers = IntStream.range(0, queries.size()).boxed().toList();
    }

    static void run(Features digits, List<IndexSpec> trees, List<String> names) {
        new Entropy(digits).compare(trees, names);
    }

    private void compare(List<IndexSpec> trees, List<String> names) {
        try (Nigh<Map<String, Object>> scan = build(IndexSpec.of(IndexKind.SCAN))) {
            List<Map<String, Double>> weights = queries.stream()
                    .map(query -> scan.near(query)
                            .weightsByEntropy(CLASS)
                            .limit(1)
                            .search()
                            .weights())
                    .toList();
            List<Answers> truth =
                    KS.stream().map(k -> weighted(scan, weights, k)).toList();

            Table precision = new Table("m3-tree-precision", "Weights", "Precision at 1", "at 10", "at 50");
            precision(
                    precision,
                    "equal",
                    Answers.of(queries, query -> scan.near(query).limit(KS.getLast())));
            precision(precision, "entropy impurity", truth.getLast());

            Table costs = new Table(
                    "m3-tree-entropy",
                    "Distances / pages",
                    "k = 1",
                    "k = 10",
                    "k = 50",
                    "k = 10, with choosing the weights");
            costs(costs, "scan", scan, weights, truth);
            for (int i = 0; i <= trees.size(); i++) {
                try (Nigh<Map<String, Object>> index = build(i < trees.size() ? trees.get(i) : Contest.SIEVE)) {
                    // The paper slims its trees for this experiment.
                    index.optimize();
                    costs(costs, i < trees.size() ? names.get(i) : "sieve", index, weights, truth);
                }
            }
        }
    }

    private void costs(
            Table table,
            String name,
            Nigh<Map<String, Object>> index,
            List<Map<String, Double>> weights,
            List<Answers> truth) {
        List<Object> cells = new ArrayList<>(List.of(name));
        for (int i = 0; i < KS.size(); i++) {
            cells.add(score(weighted(index, weights, KS.get(i)).sameAs(truth.get(i))));
        }
        Answers choosing = Answers.of(
                queries, query -> index.near(query).weightsByEntropy(CLASS).limit(10));
        cells.add(score(choosing.sameAs(truth.get(KS.indexOf(10)))));
        table.row(cells.toArray());
    }

    /** Adds the share of hits that are of the query's class. */
    private void precision(Table table, String name, Answers answers) {
        List<Object> cells = new ArrayList<>(List.of(name));
        for (int k : KS) {
            long right = 0;
            for (int query : numbers) {
                int label = digits.rows().queries().get(query).label();
                right += answers.keys().get(query).stream()
                        .limit(k)
                        .filter(key -> digits.rows()
                                        .objects()
                                        .get(Integer.parseInt(key))
                                        .label()
                                == label)
                        .count();
            }
            cells.add(Table.percent((double) right / k / queries.size()));
        }
        table.row(cells.toArray());
    }

    private Answers weighted(Nigh<Map<String, Object>> index, List<Map<String, Double>> weights, int k) {
        return Answers.of(
                numbers,
                query -> index.near(queries.get(query))
                        .weights(weights.get(query))
                        .limit(k));
    }

    private Nigh<Map<String, Object>> build(IndexSpec spec) {
        Nigh<Map<String, Object>> index = Nigh.inMemory(digits.metric(), spec);
        index.write(tx ->
                digits.rows().objects().forEach(row -> tx.add(digits.record(row), Map.of(CLASS, row.label()))));
        return index;
    }

    private static Score score(Answers answers) {
        return new Score(answers.distances(), answers.pages());
    }
}
