package io.nigh.bench.navarro;

import io.nigh.IndexKind;
import io.nigh.IndexSpec;
import io.nigh.bench.Table;
import io.nigh.bench.Workload;
import io.nigh.bench.Workloads;
import io.nigh.metric.Metric;
import io.nigh.metric.Metrics;
import io.nigh.settings.CommonSettings;
import io.nigh.settings.DsatSettings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One of the papers' metric spaces.
 *
 * @param permutations the workloads that each figure is averaged over
 * @param arity the paper's best for a DSAT
 */
record Dataset<T>(String name, Metric<T> metric, List<Workload<T>> permutations, List<Double> radii, int arity) {
    /** English.dic with a tenth held out, and radii 1 to 4. */
    static Dataset<String> words(int queries, int permutations) {
        List<String> all = Workloads.dictionary("English");
        List<Workload<String>> orders = IntStream.range(0, permutations)
                .mapToObj(seed -> Workload.heldOut("words", all, Math.ceilDiv(all.size(), 10), seed)
                        .first(all.size(), queries))
                .toList();
        return new Dataset<>("words", Metrics.levenshtein(), orders, List.of(1.0, 2.0, 3.0, 4.0), 32);
    }

    /** Points of the unit cube, and radii that retrieve 0.01%, 0.1% and 1% of them. */
    static Dataset<float[]> uniform(int dimension, int size, int queries, int permutations) {
        List<Workload<float[]>> draws = IntStream.range(0, permutations)
                .mapToObj(seed -> Workloads.uniform(size, dimension, seed).first(size, queries))
                .toList();
        Workload<float[]> sample = Workloads.uniform(2000, dimension, -1);
        double[] distances = sample.queries().stream()
                .flatMapToDouble(q ->
                        sample.objects().stream().mapToDouble(x -> Metrics.l2().distance(q, x)))
                .sorted()
                .toArray();
        List<Double> radii = IntStream.of(10_000, 1000, 100)
                .mapToObj(oneIn -> Math.rint(1000 * distances[distances.length / oneIn]) / 1000)
                .toList();
        return new Dataset<>("uniform-" + dimension, Metrics.l2(), draws, radii, dimension <= 10 ? 8 : 16);
    }

    int size() {
        return permutations.getFirst().objects().size();
    }

    /** Scans the first so many objects of each permutation. */
    List<Scan<T>> scans(int size) {
        return permutations.stream()
                .map(workload -> new Scan<>(this, workload, size))
                .toList();
    }

    /** Returns a kind with its defaults, but for the page size and the arity of its DSAT. */
    IndexSpec spec(IndexKind kind, int pageSize) {
        IndexSpec spec = IndexSpec.of(kind).with(CommonSettings.PAGE_SIZE, pageSize);
        return spec.settings().containsKey(DsatSettings.ARITY.name()) ? spec.with(DsatSettings.ARITY, arity) : spec;
    }

    /** Starts a table with some columns of its own, followed by one for the cost of a search at each radius. */
    Table searchTable(String part, String... headings) {
        List<String> all = new ArrayList<>(Arrays.asList(headings));
        radii.forEach(radius -> all.add("r = " + Table.format(radius) + ": distances / pages"));
        return new Table(result(part), all.toArray(String[]::new));
    }

    /** Returns the name under which a table or chart is saved. */
    String result(String part) {
        return "navarro-" + name + "-" + part;
    }
}
