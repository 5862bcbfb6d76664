package io.nigh.index.sieve;

import static org.assertj.core.api.Assertions.assertThat;

import io.nigh.Cost;
import io.nigh.Hit;
import io.nigh.IndexKind;
import io.nigh.IndexSpec;
import io.nigh.Nigh;
import io.nigh.Result;
import io.nigh.metric.Metrics;
import io.nigh.settings.CommonSettings;
import io.nigh.settings.SieveSettings;
import io.nigh.testing.Oracles;
import io.nigh.testing.faults.Jvm;
import java.io.BufferedReader;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What only the sieve does. The contract test covers what it shares with the other kinds. */
class SieveTest {
    private static final IndexSpec SIEVE = IndexSpec.of(IndexKind.SIEVE);

    private final SplittableRandom random = new SplittableRandom(7);
    private final Map<String, float[]> model = new LinkedHashMap<>();
    private int nextKey;

    @ParameterizedTest
    @CsvSource({"4, 256, bulk, 5", "8, 256, insert, 70", "24, 4096, bulk, 12"})
    void tinyClustersSplitMergeAndSealRunsWithoutLosingAnObject(
            int clusterSize, int pageSize, String load, int dimension, @TempDir Path folder) {
        IndexSpec spec = SIEVE.with(SieveSettings.CLUSTER_SIZE, clusterSize)
                .with(CommonSettings.PAGE_SIZE, pageSize)
                .with("load", load);
        for (int opening = 0; opening < 4; opening++) {
            try (Nigh<float[]> db = Nigh.open(folder.resolve("tiny.nigh"), Metrics.l2(), spec)) {
                for (int round = 0; round < 8; round++) {
                    double centre = opening == 3 ? 40 : 0;
                    add(db, random.nextInt(120), _ -> point(dimension, centre));
                    deleteNearest(db, point(dimension, centre), random.nextInt(80));
                    assertMatchesScan(db, point(dimension, centre));
                }
                assertThat(db.check()).isEmpty();
            }
        }
    }

    @Test
    void aLoadTooLargeForTheHeapSpillsIntoBuckets() {
        try (Nigh<float[]> db = Nigh.inMemory(Metrics.l1(), SIEVE)) {
            int dimension = 2048;
            // The objects alone fill what a step may hold, and their sketches come on top.
            int count = Partitioner.HEAP_BYTES / (Float.BYTES * dimension);
            add(db, count, i -> i % 2 == 0 ? new float[dimension] : point(dimension, 0));
            assertThat(db.near(new float[dimension]).within(0).search().hits()).hasSize(count / 2);
            assertThat(db.get("1").orElseThrow().value()).isEqualTo(model.get("1"));
            assertThat(db.check()).isEmpty();
        }
    }

    @Test
    void anInsertTakesAboutOneReadAndOneWriteAndNoDistance() {
        try (Nigh<float[]> db = Nigh.inMemory(Metrics.l2(), SIEVE.with(CommonSettings.PAGE_SIZE, 65536))) {
            add(db, 3000, _ -> point(10, 0));
            Cost cost = Cost.ZERO;
            for (int i = 0; i < 500; i++) {
                cost = cost.plus(add(db, 1, _ -> point(10, 0)));
            }
            assertThat(cost.distances()).isZero();
            assertThat(cost.pagesRead()).isBetween(495L, 525L);
            assertThat(cost.pagesWritten()).isBetween(500L, 525L);
        }
    }

    @Test
    void equalObjectsAndMixedSizesAreWrittenInALittleHeap(@TempDir Path folder) throws Exception {
        Process writer = Jvm.running(
                        List.of("-Xmx128m", "--add-modules=jdk.incubator.vector"), WritesInLittleHeap.class, folder)
                .start();
        try (BufferedReader sizes = writer.inputReader()) {
            assertThat(sizes.lines()).containsExactly("1800", "1050");
        }
        assertThat(writer.waitFor()).isZero();
    }

    @Test
    void optimizingUnderATimeLimitDoesNotBuildTheIndexAnew() {
        try (Nigh<float[]> db = Nigh.inMemory(Metrics.l2(), SIEVE.with(SieveSettings.CLUSTER_SIZE, 32))) {
            long load = add(db, 10_000, _ -> point(8, 0)).pagesWritten();
            add(db, 1, _ -> point(8, 0));
            // However long the limit, the steps are those that a short one would start.
            assertThat(db.optimize(Duration.ofHours(1)).pagesWritten()).isBetween(1L, load / 50);
            assertThat(db.optimize().pagesWritten()).isGreaterThan(load * 9 / 10);
            assertMatchesScan(db, point(8, 0));
        }
    }

    @Test
    void sortedInsertsDoNotMakeAChain() {
        IndexSpec spec = SIEVE.with(SieveSettings.CLUSTER_SIZE, 4);
        try (Nigh<float[]> db = Nigh.inMemory(Metrics.l2(), spec)) {
            add(db, 2000, i -> new float[] {i});
            for (int round = 0; round < 1000; round++) {
                add(db, 3, _ -> new float[] {nextKey});
            }
            assertThat(db.info().details().get("depth")).isBetween(10.0, 70.0);
            assertMatchesScan(db, new float[] {4321.5f});
            assertThat(db.check()).isEmpty();
        }
    }

    @Test
    void deletesMergeClusters() {
        try (Nigh<float[]> db = Nigh.inMemory(Metrics.l2(), SIEVE.with(SieveSettings.CLUSTER_SIZE, 32))) {
            add(db, 3200, _ -> point(2, 0));
            double before = db.info().details().get("clusters");
            deleteNearest(db, new float[2], 1400);
            assertThat(db.info().details().get("clusters")).isLessThan(0.7 * before);
            assertMatchesScan(db, new float[2]);
        }
    }

    @Test
    void dataThatMovesAwayGetsANewSketch() {
        try (Nigh<float[]> db = Nigh.inMemory(Metrics.l2(), SIEVE)) {
            add(db, 4000, _ -> point(15, 0));
            for (int round = 0; round < 20; round++) {
                add(db, 100, _ -> point(15, 20));
            }
            assertThat(db.near(point(15, 20)).limit(5).search().cost().distances())
                    .isLessThan(200);
        }
    }

    @Test
    void searchesRunTogetherGiveWhatTheyGiveAlone() {
        try (Nigh<float[]> db = Nigh.inMemory(Metrics.l2(), SIEVE.with(SieveSettings.CLUSTER_SIZE, 8))) {
            add(db, 2000, _ -> point(8, 0));
            List<float[]> queries = new ArrayList<>();
            while (queries.size() < 70) {
                queries.add(point(8, 0));
            }
            List<Result<float[]>> results = db.searchAll(
                    queries.stream().map(query -> db.near(query).limit(7)).toList());
            for (int i = 0; i < queries.size(); i++) {
                assertThat(results.get(i).hits()).map(Hit::key).isEqualTo(nearest(queries.get(i), 7));
            }
        }
    }

    private float[] point(int dimension, double centre) {
        float[] point = new float[dimension];
        for (int axis = 0; axis < dimension; axis++) {
            point[axis] = (float) (centre + random.nextGaussian());
        }
        return point;
    }

    private Cost add(Nigh<float[]> db, int count, IntFunction<float[]> points) {
        return db.write(tx -> {
            for (int i = 0; i < count; i++) {
                float[] point = points.apply(i);
                String key = Integer.toString(nextKey++);
                tx.put(key, point);
                model.put(key, point);
            }
        });
    }

    private void deleteNearest(Nigh<float[]> db, float[] centre, int count) {
        List<String> keys = nearest(centre, count);
        db.write(tx -> keys.forEach(tx::delete));
        keys.forEach(model::remove);
    }

    private List<String> nearest(float[] query, int count) {
        return model.entrySet().stream()
                .map(entry -> Map.entry(entry.getKey(), Oracles.l2(query, entry.getValue())))
                .sorted(Map.Entry.comparingByValue())
                .limit(count)
                .map(Map.Entry::getKey)
                .toList();
    }

    private void assertMatchesScan(Nigh<float[]> db, float[] query) {
        for (int k : List.of(5, Integer.MAX_VALUE)) {
            assertThat(db.near(query).limit(k).search().hits()).map(Hit::key).isEqualTo(nearest(query, k));
        }
    }
}
