package io.nigh.bench.mtree;

import io.nigh.IndexKind;
import io.nigh.IndexSpec;
import io.nigh.Nigh;
import io.nigh.bench.Chart;
import io.nigh.bench.Databases;
import io.nigh.bench.Table;
import io.nigh.bench.Workload;
import io.nigh.bench.Workloads;
import io.nigh.metric.Metrics;
import io.nigh.settings.CommonSettings;
import io.nigh.settings.MTreeSettings;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Reruns section 4 of "Revisiting M-Tree Building Principles", and sets the M-tree beside DSC and DSAT+ on words. */
@Command(name = "m-tree", description = "Compares the ways of building an M-tree, by distances and pages.")
public final class MTreeExperiment implements Runnable {
    enum Part {
        CLUSTERED,
        WORDS
    }

    /** A node of 20 entries fits such a page at 50 dimensions, so that pages count nodes, as in the paper. */
    private static final IndexSpec PAPER_TREE =
            IndexSpec.of(IndexKind.MTREE).with(MTreeSettings.NODE_CAPACITY, 20).with(CommonSettings.PAGE_SIZE, 8192);

    @Option(names = "--parts", split = ",", description = "Any of ${COMPLETION-CANDIDATES}.")
    List<Part> parts = List.of(Part.values());

    @Option(
            names = "--dimensions",
            split = ",",
            description = "Of the clustered data, from 2 to 50. The paper goes up to 50.")
    List<Integer> dimensions = List.of(2, 10, 20);

    @Option(names = "--largest", description = "Objects at 50 dimensions. The paper has 1000000.")
    int largest = 50_000;

    @Option(names = "--queries", description = "Queries for each figure.")
    int queries = 100;

    private final Series fatFactors = new Series();
    private final Series utilizations = new Series();
    private final Series reads = new Series();

    @Override
    public void run() {
        if (parts.contains(Part.CLUSTERED)) {
            clustered();
        }
        if (parts.contains(Part.WORDS)) {
            words();
        }
    }

    private void clustered() {
        Table table = new Table(
                "m-tree-clustered",
                "Dimensions",
                "Objects",
                "Built by",
                "Build distances",
                "Build pages",
                "Utilization",
                "Fat-factor",
                "Range pages",
                "Range distances",
                "10-NN pages",
                "10-NN distances",
                "100-NN pages");
        dimensions.forEach(dimension -> clustered(dimension, table));
        fatFactors
                .drawnOn(new Chart("Overlap of regions", "dimensions", "fat-factor"))
                .logY()
                .save("m-tree-fat-factor");
        utilizations
                .drawnOn(new Chart("Node utilization", "dimensions", "% of capacity"))
                .fromZero()
                .save("m-tree-utilization");
        reads.drawnOn(new Chart("Cost of 10-NN queries", "dimensions", "pages read per query"))
                .fromZero()
                .save("m-tree-pages");
    }

    private void clustered(int dimension, Table table) {
        Workload<float[]> data = ClusteredData.of(dimension, largest, queries);
        List<float[]> asked = data.queries();
        try (Nigh<float[]> scan = Nigh.inMemory(Metrics.l2(), IndexSpec.of(IndexKind.SCAN))) {
            Databases.load(scan, data.objects());
            Answers truth = Answers.of(asked, query -> scan.near(query).limit(100));
            double radius = truth.radiusFor(20);
            Answers inRange = Answers.of(asked, query -> scan.near(query).within(radius));
            Answers firstTen = Answers.of(asked, query -> scan.near(query).limit(10));
            Consumer<Way<float[]>> report = way -> {
                Nigh<float[]> tree = way.tree();
                Answers range = Answers.of(asked, query -> tree.near(query).within(radius))
                        .sameAs(inRange);
                Answers ten =
                        Answers.of(asked, query -> tree.near(query).limit(10)).sameAs(firstTen);
                Answers hundred =
                        Answers.of(asked, query -> tree.near(query).limit(100)).sameAs(truth);
                Map<String, Double> details = tree.info().details();
                Double utilization = details.get("nodeUtilization");
                Double fatFactor = details.get("fatFactor");
                table.row(
                        dimension,
                        tree.size(),
                        way.name(),
                        way.distancesPerObject(),
                        way.pagesPerObject(),
                        utilization == null ? "" : Table.percent(utilization),
                        fatFactor == null ? "" : fatFactor,
                        range.pages(),
                        range.distances(),
                        ten.pages(),
                        ten.distances(),
                        hundred.pages());
                if (utilization != null && fatFactor != null) {
                    fatFactors.add(way.name(), dimension, fatFactor);
                    utilizations.add(way.name(), dimension, 100 * utilization);
                    reads.add(way.name(), dimension, ten.pages());
                }
            };
            Way.forEach(Metrics.l2(), PAPER_TREE, data.objects(), report);
            IndexSpec sieve = IndexSpec.of(IndexKind.SIEVE).with(CommonSettings.PAGE_SIZE, 8192);
            try (Nigh<float[]> other = Nigh.inMemory(Metrics.l2(), sieve)) {
                report.accept(new Way<>("sieve", other, Databases.load(other, data.objects())));
            }
        }
    }

    private void words() {
        Workload<String> words = Workload.heldOut("English", Workloads.dictionary("English"), queries, 1);
        Table table = new Table(
                "m-tree-words",
                "Index",
                "Build distances",
                "Build pages",
                "Index pages",
                "Distances, r = 1",
                "r = 2",
                "r = 3",
                "r = 4",
                "Pages, r = 1",
                "r = 2",
                "r = 3",
                "r = 4");
        List<Answers> truth;
        try (Nigh<String> scan = Nigh.inMemory(Metrics.levenshtein(), IndexSpec.of(IndexKind.SCAN))) {
            Databases.load(scan, words.objects());
            truth = byRadius(scan, words.queries());
        }
        Consumer<Way<String>> report = way -> {
            List<Answers> answers = byRadius(way.tree(), words.queries());
            List<Object> cells = new ArrayList<>(List.of(
                    way.name(),
                    way.distancesPerObject(),
                    way.pagesPerObject(),
                    way.tree().info().indexPages()));
            for (int i = 0; i < answers.size(); i++) {
                cells.add(answers.get(i).sameAs(truth.get(i)).distances());
            }
            answers.forEach(answer -> cells.add(answer.pages()));
            table.row(cells.toArray());
        };
        Way.forEach(Metrics.levenshtein(), IndexSpec.of(IndexKind.MTREE), words.objects(), report);
        for (String kind : List.of("dsc", "dsat-plus")) {
            IndexSpec index = IndexSpec.of(IndexKind.parse(kind))
                    .with(CommonSettings.PAGE_SIZE, 4096)
                    .with(CommonSettings.LOAD, CommonSettings.Load.INSERT);
            try (Nigh<String> other = Nigh.inMemory(Metrics.levenshtein(), index)) {
                report.accept(new Way<>(kind, other, Databases.load(other, words.objects())));
            }
        }
    }

    private static List<Answers> byRadius(Nigh<String> words, List<String> queries) {
        return IntStream.rangeClosed(1, 4)
                .mapToObj(
                        radius -> Answers.of(queries, query -> words.near(query).within(radius)))
                .toList();
    }
}
