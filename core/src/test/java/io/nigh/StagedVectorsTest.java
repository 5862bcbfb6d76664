package io.nigh;

import static org.assertj.core.api.Assertions.assertThat;

import io.nigh.Model.Found;
import io.nigh.metric.Metrics;
import io.nigh.settings.SieveSettings;
import io.nigh.testing.Oracles;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Vectors whose sketch has a head and lines, so that a search for the k nearest starts with a shortlist. */
class StagedVectorsTest {
    private static final int DIMENSION = 160;
    private static final IndexSpec SMALL_CLUSTERS =
            IndexSpec.of(IndexKind.SIEVE).with(SieveSettings.CLUSTER_SIZE, 96);
    private static final Family<float[]> L2 = Family.of("l2", Metrics.l2(), Oracles::l2, StagedVectorsTest::vector);

    static Stream<Family<float[]>> families() {
        return Stream.of(L2, Family.of("cosine", Metrics.cosine(), Oracles::cosine, StagedVectorsTest::vector));
    }

    @ParameterizedTest
    @MethodSource("families")
    void everyKindOfSearchMatchesAScanAmidCopiesOutliersAndDeletes(Family<float[]> family, @TempDir Path folder) {
        SplittableRandom random = new SplittableRandom(5);
        Model<float[]> model = Model.random(family, 3000);
        for (int opening = 0; opening < 3; opening++) {
            try (Nigh<float[]> database = Nigh.open(folder.resolve("db.nigh"), family.metric(), SMALL_CLUSTERS)) {
                if (opening == 0) {
                    model.addTo(database);
                } else {
                    change(database, model, random);
                }
                Map<String, Double> details = database.info().details();
                assertThat(details.get("sketchBytes")).isGreaterThan(details.get("scannedBytes"));
                Examiner<float[]> examiner = new Examiner<>(database, model, random);
                for (int round = 0; round < 20; round++) {
                    examiner.search();
                }
                assertBatchMatches(database, model, random);
            }
        }
    }

    @Test
    void theNearestCostLittleMoreThanIfTheirRadiusWereKnown() {
        SplittableRandom random = new SplittableRandom(6);
        try (Nigh<float[]> database = Nigh.inMemory(Metrics.l2())) {
            Model.random(L2, 4000).addTo(database);
            long blind = 0;
            long knowing = 0;
            for (int round = 0; round < 20; round++) {
                Query<float[]> query = database.near(vector(random)).limit(100);
                Result<float[]> result = query.search();
                blind += result.cost().distances();
                knowing += query.within(result.hits().getLast().distance())
                        .search()
                        .cost()
                        .distances();
            }
            assertThat((double) blind).isLessThan(1.3 * knowing);
        }
    }

    /** Most objects pass, so the search starts with no set of ids, and makes one once the shortlist is refused. */
    @Test
    void aFilterThatTurnsTheShortlistAwayLosesNoHit() {
        SplittableRandom random = new SplittableRandom(7);
        float[] query = vector(random);
        List<float[]> nearestFirst = Stream.generate(() -> vector(random))
                .limit(4000)
                .sorted(Comparator.comparingDouble(each -> Oracles.l2(query, each)))
                .toList();
        try (Nigh<float[]> database = Nigh.inMemory(Metrics.l2())) {
            database.write(tx -> {
                for (int rank = 0; rank < nearestFirst.size(); rank++) {
                    tx.put("k" + rank, nearestFirst.get(rank), Map.of("rank", rank));
                }
            });
            for (int least = 100; least <= 400; least += 100) {
                Query<float[]> far = database.near(query).where(Filter.parse("rank >= " + least));
                assertThat(far.limit(3).search().hits())
                        .map(Hit::key)
                        .containsExactly("k" + least, "k" + (least + 1), "k" + (least + 2));
            }
        }
    }

    private static void change(Nigh<float[]> database, Model<float[]> model, SplittableRandom random) {
        database.write(tx -> {
            for (int i = 0; i < 300; i++) {
                String key = "k" + random.nextInt(3500);
                if (i % 2 == 0) {
                    assertThat(tx.delete(key)).isEqualTo(model.delete(key));
                } else {
                    float[] vector = vector(random);
                    vector[0] *= i % 50 == 1 ? 1e4f : 1;
                    model.put(key, vector, Map.of("group", i % 10L));
                    tx.put(key, vector, Map.of("group", i % 10L));
                }
            }
        });
    }

    /** So many share the heads' sums, and their count leaves the last group short. */
    private static void assertBatchMatches(Nigh<float[]> database, Model<float[]> model, SplittableRandom random) {
        List<float[]> queries = Stream.generate(() -> vector(random)).limit(23).toList();
        int k = 1 + random.nextInt(150);
        List<Result<float[]>> results = database.searchAll(
                queries.stream().map(query -> database.near(query).limit(k)).toList());
        for (int i = 0; i < queries.size(); i++) {
            assertThat(Found.all(results.get(i)))
                    .isEqualTo(model.rank(queries.get(i)).subList(0, k));
        }
    }

    /** The spread falls from axis to axis. One in five is a copy of one of a few. */
    private static float[] vector(SplittableRandom random) {
        SplittableRandom source = random.nextInt(5) == 0 ? new SplittableRandom(random.nextInt(12)) : random;
        float[] vector = new float[DIMENSION];
        for (int axis = 0; axis < DIMENSION; axis++) {
            vector[axis] = (float) (source.nextGaussian() / Math.pow(1 + axis, 0.7));
        }
        return vector;
    }
}
