package io.nigh.index.mtree;

import static io.nigh.index.mtree.MTreeIndex.M_TREE;
import static org.assertj.core.api.Assertions.assertThat;

import io.nigh.metric.Metric;
import io.nigh.metric.Metrics;
import io.nigh.search.Collector;
import io.nigh.search.InvertedCache;
import io.nigh.search.Search;
import io.nigh.settings.LearningSettings.Ordering;
import io.nigh.util.Meter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BuildingTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "node-capacity=4",
                "node-capacity=5 insert=multi-way split-fill=0.5",
                "node-capacity=5 insert=multi-way-room",
                "node-capacity=6 insert=multi-way-room selection=samp-max-2 partition=hyperplane",
                "node-capacity=4 load=bulk split-fill=0",
                "node-capacity=9 load=bulk insert=multi-way split-fill=0.5",
                "node-capacity=6 selection=rand-1 partition=hyperplane",
                "node-capacity=7 selection=samp-1 partition=balanced",
                "node-capacity=8 selection=m-lb-dist-1 partition=hyperplane split-fill=0.5",
                "node-capacity=8 selection=m-dist-2"
            })
    void everyWayOfBuildingMatchesAScanOnPointsWithTies(String settings) {
        churn(Metrics.l2(), settings, random -> Samples.point(random, 2, 25), Samples::euclidean);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "page-size=256",
                "page-size=256 insert=multi-way",
                "page-size=256 insert=multi-way-room selection=samp-max-1",
                "page-size=512 load=bulk"
            })
    void everyWayOfBuildingMatchesAScanOnWordsOfUnequalSize(String settings) {
        churn(Metrics.levenshtein(), settings, Samples::word, Samples::edits);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-300, 1e-42, 1e298})
    void distancesBeyondTheRangeOfAFloatStayExact(double scale) {
        churn(Metrics.number(), "node-capacity=8", random -> scale * random.nextDouble(9), (a, b) -> Math.abs(a - b));
    }

    @ParameterizedTest
    @ValueSource(strings = {"insert=single-way", "insert=multi-way", "insert=multi-way-room", "load=bulk"})
    void equalObjectsTakeNearLinearWork(String way) {
        double[] workEach = IntStream.of(2_000, 16_000)
                .mapToDouble(count -> {
                    try (var rig = new Rig<>(M_TREE, Metrics.number(), "node-capacity=20 " + way)) {
                        rig.add(Collections.nCopies(count, 7.0));
                        rig.optimize();
                        rig.remove(List.copyOf(rig.objects.keySet()));
                        return (double) (rig.meter.distances + rig.meter.pagesRead) / count;
                    }
                })
                .toArray();
        // The tree is a level higher. Quadratic time would make it eight times as much.
        assertThat(workEach[1]).isLessThan(3 * workEach[0]);
    }

    @Test
    void bulkLoadingEndsWhereOneSampleAttractsEverything() {
        // On a star, whatever lies nearest the hub is everyone's nearest neighbour.
        List<float[]> rays = new ArrayList<>();
        for (int i = 0; i < 200; i++) {
            rays.add(new float[200]);
            rays.get(i)[i] = i + 1;
        }
        try (var rig = new Rig<>(M_TREE, Metrics.l2(), "load=bulk node-capacity=8").add(rays)) {
            rig.assertSound();
            rig.assertFinds(rays.get(50), Map.of(), 5, ray -> Samples.euclidean(rays.get(50), ray));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"insert=single-way", "insert=multi-way", "load=bulk"})
    void nodesKeepTheMinimumFillThroughDeletes(String way) {
        try (var rig = new Rig<>(M_TREE, Metrics.l2(), "node-capacity=20 " + way).add(Samples.points(3000, 2, 1))) {
            rig.removeShare(0.7, new SplittableRandom(2));
            assertThat(rig.nodes())
                    .filteredOn(node -> !node.isTop())
                    .allSatisfy(node -> assertThat(node.entries).hasSizeBetween(6, 20));
        }
    }

    @Test
    void objectsLargerThanAPageStillBranchWidely() {
        try (var rig = new Rig<>(M_TREE, Metrics.l2(), "").add(Samples.points(150, 1500, 1))) {
            rig.assertSound();
            assertThat(rig.detail("height")).isLessThanOrEqualTo(3);
            assertThat(rig.reader().footprint().pages()).isGreaterThan(150 * 6000 / 4096);
        }
    }

    @Test
    void aSingleWayInsertOrADeleteReadsAboutOnePath() {
        try (var rig = new Rig<>(M_TREE, Metrics.l2(), "node-capacity=20").add(Samples.points(4000, 8, 1))) {
            double height = rig.detail("height");
            long before = rig.meter.pagesRead;
            rig.add(Samples.points(100, 8, 2));
            assertThat((rig.meter.pagesRead - before) / 100.0).isBetween(height, height + 1);
            before = rig.meter.pagesRead;
            rig.remove(List.copyOf(rig.objects.keySet()).subList(0, 100));
            assertThat((rig.meter.pagesRead - before) / 100.0).isLessThan(height + 1);
        }
    }

    @Test
    void multiWayInsertionLeavesLessOverlap() {
        List<float[]> points = Samples.points(3000, 8, 1);
        try (var single = new Rig<>(M_TREE, Metrics.l2(), "node-capacity=20").add(points);
                var multi = new Rig<>(M_TREE, Metrics.l2(), "node-capacity=20 insert=multi-way").add(points)) {
            assertThat(multi.detail("fatFactor")).isLessThan(0.9 * single.detail("fatFactor"));
        }
    }

    @Test
    void passingOverFullLeavesFillsNodesATenthBetter() {
        List<float[]> points = Samples.points(3000, 8, 1);
        try (var single = new Rig<>(M_TREE, Metrics.l2(), "node-capacity=20").add(points);
                var room = new Rig<>(M_TREE, Metrics.l2(), "node-capacity=20 insert=multi-way-room").add(points)) {
            assertThat(room.detail("nodeUtilization")).isGreaterThan(0.1 + single.detail("nodeUtilization"));
        }
    }

    @Test
    void aLearnedOrderOpensTheInnerNodesThatHoldTheQueryBeforeAnyLeaf() {
        List<float[]> points = Samples.points(3000, 8, 1);
        InvertedCache untrained = new InvertedCache(Map.of(), Ordering.QDG_FREQ, 10, 5, Double.POSITIVE_INFINITY);
        try (var rig = new Rig<>(M_TREE, Metrics.l2(), "node-capacity=20").add(points)) {
            for (float[] query : Samples.points(20, 8, 2)) {
                Meter holding = new Meter();
                rig.search(query, Map.of(), Collector.ALL, 0, holding);
                Meter learned = new Meter();
                Collector nearest = new Collector(1, Double.POSITIVE_INFINITY, null, _ -> true);
                Search search = new Search(
                        rig.space,
                        rig.space.target(query, Map.of()),
                        nearest,
                        learned,
                        holding.innerPagesRead,
                        () -> {});
                rig.reader().start(search.orderedBy(untrained));
                search.run();
                assertThat(learned.innerPagesRead).isPositive().isEqualTo(learned.pagesRead);
                assertThat(search.matches()).isEmpty();
            }
        }
    }

    @Test
    void parentFilteringSavesDistancesInTheNodesThatAreRead() {
        try (var rig = new Rig<>(M_TREE, Metrics.number(), "node-capacity=100")) {
            rig.add(IntStream.range(0, 101).mapToObj(i -> (double) i).toList());
            // Twice: two routing objects, then the query's own copy and its mirror image across the leaf's centre.
            assertThat(rig.assertFinds(0.0, Map.of(), 1, x -> x).distances).isLessThanOrEqualTo(2 * 4);
        }
    }

    @Test
    void theFatFactorIsZeroWithoutOverlapAndOneWhenAllRegionsCoincide() {
        try (var apart = new Rig<>(M_TREE, Metrics.number(), "node-capacity=4");
                var together = new Rig<>(M_TREE, Metrics.number(), "node-capacity=4")) {
            apart.add(List.of(1.0, 2.0, 3.0, 101.0, 102.0));
            together.add(Collections.nCopies(100, 1.0));
            assertThat(apart.reader().details())
                    .containsEntry("nodes", 3.0)
                    .containsEntry("height", 2.0)
                    .containsEntry("fatFactor", 0.0);
            assertThat(together.detail("fatFactor")).isEqualTo(1);
        }
    }

    /** Mixes inserts, deletes, parts of slim-downs and reopening, often with a cache too small for any node. */
    private static <T> void churn(
            Metric<T> metric,
            String settings,
            Function<SplittableRandom, T> source,
            ToDoubleBiFunction<T, T> distance) {
        SplittableRandom random = new SplittableRandom(settings.hashCode());
        try (var rig = new Rig<>(M_TREE, metric, settings)) {
            for (int round = 0; round < 8; round++) {
                rig.reopen(List.of(0, 5_000, 1 << 24).get(round % 3));
                rig.add(Stream.generate(() -> source.apply(random))
                        .limit(rig.objects.isEmpty() ? 500 : 150)
                        .toList());
                rig.assertSound();
                rig.removeShare(round == 3 ? 1 : random.nextDouble(0.6), random);
                for (int step = 0; step < 2 * round && rig.step(step); step++) {
                    rig.removeShare(0.02, random);
                }
                rig.assertSound();
                for (int k : new int[] {1, 5, 20}) {
                    T query = source.apply(random);
                    rig.assertFinds(query, Map.of(), k, object -> distance.applyAsDouble(query, object));
                }
            }
        }
    }
}
