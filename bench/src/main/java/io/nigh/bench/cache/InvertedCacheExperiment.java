package io.nigh.bench.cache;

import io.nigh.IndexKind;
import io.nigh.IndexSpec;
import io.nigh.Learning;
import io.nigh.Nigh;
import io.nigh.Order;
import io.nigh.bench.Chart;
import io.nigh.bench.Databases;
import io.nigh.bench.Table;
import io.nigh.bench.Workloads;
import io.nigh.metric.Metrics;
import io.nigh.settings.CommonSettings;
import io.nigh.settings.LearningSettings;
import io.nigh.settings.LearningSettings.Counting;
import io.nigh.settings.LearningSettings.Ordering;
import io.nigh.settings.MIndexSettings;
import io.nigh.settings.MTreeSettings;
import io.nigh.settings.SieveSettings;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.LongStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Recall of 30-NN against the buckets read, for each order of the queue: the paper's figures 6 to 8 and table 2. */
@Command(name = "inverted-cache", description = "Reruns the inverted cache paper on Fashion-MNIST. It counts buckets.")
public final class InvertedCacheExperiment implements Runnable {
    private static final String BOUND = "lower bound";
    private static final String CENTRE = "centre distance, untrained";
    private static final Set<String> CHARTED = Set.of(BOUND, CENTRE, "qdg-freq");

    @Option(names = "--objects", description = "How many of the 60,000 images to index.")
    int objects = 20_000;

    @Option(names = "--capacity", description = "The most objects in a bucket.")
    int capacity = 50;

    @Option(names = "--training", description = "How many queries to learn from.")
    int trainingCount = 1000;

    @Option(names = "--queries", description = "How many queries to test with.")
    int testCount = 200;

    @Option(names = "--index", split = ",", description = "Any of mtree, mindex and sieve.")
    List<String> kinds = List.of("mtree", "mindex", "sieve");

    @Override
    public void run() {
        List<float[]> images = Workloads.images().first(objects, 0).objects();
        try (Nigh<float[]> exact = Nigh.inMemory(Metrics.l2(), IndexSpec.of(IndexKind.SCAN))) {
            Databases.load(exact, images);
            Browsing browsing = new Browsing(exact, images, 1);
            List<Integer> training = browsing.training(trainingCount);
            List<Integer> test = browsing.test(testCount, training);
            System.out.println(Set.copyOf(training).size() + " of the training queries differ");
            for (String kind : kinds) {
                try (Nigh<float[]> database = Nigh.inMemory(Metrics.l2(), spec(IndexKind.parse(kind)))) {
                    Databases.load(database, images);
                    compare(database, browsing, training, test);
                }
            }
        }
    }

    /** The pages are so large that each bucket or node is one. */
    private IndexSpec spec(IndexKind kind) {
        IndexSpec spec = IndexSpec.of(kind).with(CommonSettings.PAGE_SIZE, 1 << 20);
        return switch (kind) {
            case MTREE -> spec.with(MTreeSettings.NODE_CAPACITY, capacity);
            case MINDEX -> spec.with(MIndexSettings.BUCKET_CAPACITY, capacity).with(MIndexSettings.PIVOTS, 128);
            case SIEVE -> spec.with(SieveSettings.CLUSTER_SIZE, capacity);
            default -> throw new IllegalArgumentException("this experiment does not cover " + kind);
        };
    }

    private static void compare(Nigh<float[]> database, Browsing browsing, List<Integer> training, List<Integer> test) {
        IndexKind kind = database.index().kind();
        Map<String, RecallCurve> curves = new LinkedHashMap<>();
        curves.put(BOUND, RecallCurve.measure(database, Order.BOUND, browsing, test));
        curves.put(CENTRE, RecallCurve.measure(database, Order.LEARNED, browsing, test));
        training.forEach(query -> database.near(browsing.image(query))
                .limit(Browsing.K)
                .remember()
                .search());
        variants().forEach((name, learning) -> {
            database.learn(learning);
            curves.put(name, RecallCurve.measure(database, Order.LEARNED, browsing, test));
        });

        Table table = new Table(
                "inverted-cache-" + kind,
                "Order",
                "Buckets for 50% recall",
                "for 95%",
                "Pages for 50% recall",
                "for 95%");
        Chart chart = new Chart(
                        kind + ", " + Table.format(database.info().indexPages()) + " pages",
                        "buckets read",
                        "recall of 30-NN")
                .logX()
                .fromZero();
        curves.forEach((name, curve) -> {
            table.row(name, curve.bucketsFor(0.5), curve.bucketsFor(0.95), curve.pagesFor(0.5), curve.pagesFor(0.95));
            if (CHARTED.contains(name)) {
                List<Long> buckets = LongStream.iterate(
                                1, count -> count <= curve.bucketsFor(0.99), count -> count + 1 + count / 4)
                        .boxed()
                        .toList();
                chart.line(
                        name, buckets, buckets.stream().map(curve::recallAfter).toList());
            }
        });
        chart.save("inverted-cache-" + kind);
    }

    private static Map<String, Learning> variants() {
        Map<String, Learning> variants = new LinkedHashMap<>();
        for (Ordering ordering : Ordering.values()) {
            variants.put(
                    LearningSettings.ORDERING.format(ordering),
                    Learning.DEFAULT.with(LearningSettings.ORDERING, ordering));
        }
        variants.put("qdg-freq, qc", Learning.DEFAULT.with(LearningSettings.COUNTING, Counting.QC));
        variants.put("qdg-freq, power 2", Learning.DEFAULT.with(LearningSettings.POWER, 2.0));
        variants.put("qdg-freq, base 5", Learning.DEFAULT.with(LearningSettings.BASE, 5.0));
        variants.put("qdg-freq, base 100", Learning.DEFAULT.with(LearningSettings.BASE, 100.0));
        return variants;
    }
}
