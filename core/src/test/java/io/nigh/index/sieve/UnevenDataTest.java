package io.nigh.index.sieve;

import static org.assertj.core.api.Assertions.assertThat;

import io.nigh.Cost;
import io.nigh.Filter;
import io.nigh.Hit;
import io.nigh.Nigh;
import io.nigh.Result;
import io.nigh.metric.Metric;
import io.nigh.metric.Metrics;
import io.nigh.testing.Oracles;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Outliers and equal objects cost a search about what clean data does. */
class UnevenDataTest {
    private final SplittableRandom random = new SplittableRandom(3);

    @ParameterizedTest
    @ValueSource(floats = {-9999, 1e9f})
    void aFewWildCoordinatesDoNotSpoilTheirClusters(float wild) {
        List<float[]> clean = points(60_000, 8);
        List<float[]> dirty = new ArrayList<>(clean);
        for (int i = 0; i < dirty.size(); i += 200) {
            dirty.set(i, dirty.get(i).clone());
            dirty.get(i)[random.nextInt(8)] = wild;
        }
        List<float[]> queries = points(20, 8);
        try (Nigh<float[]> without = load(Metrics.l2(), clean);
                Nigh<float[]> with = load(Metrics.l2(), dirty)) {
            Cost usual = Cost.ZERO;
            Cost cost = Cost.ZERO;
            for (float[] query : queries) {
                usual = usual.plus(without.near(query).search().cost());
                cost = cost.plus(with.near(query).search().cost());
            }
            assertThat((double) cost.sketchBounds()).isLessThan(1.5 * usual.sketchBounds());
            assertThat(cost.distances()).isLessThan(2 * usual.distances());
            for (float[] query : List.of(queries.getFirst(), dirty.getFirst(), dirty.get(200))) {
                assertThat(with.near(query).search().hits())
                        .map(Hit::key)
                        .isEqualTo(nearest(dirty, query, Oracles::l2, _ -> true));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {8, 64})
    void equalVectorsAreMeasuredOnce(int dimension) {
        List<float[]> objects = points(20_000, dimension);
        float[] copied = objects.getFirst();
        for (int i = 0; i < objects.size(); i++) {
            objects.set(i, i % 20 == 7 ? objects.get(i) : copied);
        }
        float[] query = copied.clone();
        query[0] += 0.01f;
        assertMeasuredOnce(Metrics.l2(), objects, query, Oracles::l2);
    }

    @Test
    void equalTextsAreMeasuredOnce() {
        List<String> objects = IntStream.range(0, 20_000)
                .mapToObj(i -> i % 20 == 7 ? Long.toString(random.nextLong(), 36) : "the same long line of text, again")
                .toList();
        assertMeasuredOnce(Metrics.levenshtein(), objects, "the same long line of text, agian", Oracles::levenshtein);
    }

    private static <T> void assertMeasuredOnce(
            Metric<T> metric, List<T> objects, T query, ToDoubleBiFunction<T, T> oracle) {
        try (Nigh<T> db = load(metric, objects)) {
            Result<T> result = db.near(query).search();
            assertThat(result.hits()).map(Hit::key).isEqualTo(nearest(objects, query, oracle, _ -> true));
            assertThat(result.cost().distances()).isLessThan(60);

            // The member that stands for its equals may itself be deleted, or fail the filter.
            db.write(tx -> IntStream.range(0, 300).forEach(i -> tx.delete("" + i)));
            assertThat(db.near(query).where(Filter.parse("third = 1")).search().hits())
                    .map(Hit::key)
                    .isEqualTo(nearest(objects, query, oracle, i -> i >= 300 && i % 3 == 1));
            assertThat(db.near(objects.getFirst()).within(0).search().hits()).hasSize((objects.size() - 300) / 20 * 19);
        }
    }

    private List<float[]> points(int count, int dimension) {
        List<float[]> points = new ArrayList<>();
        while (points.size() < count) {
            float[] point = new float[dimension];
            for (int axis = 0; axis < dimension; axis++) {
                point[axis] = random.nextFloat();
            }
            points.add(point);
        }
        return points;
    }

    private static <T> Nigh<T> load(Metric<T> metric, List<T> objects) {
        Nigh<T> db = Nigh.inMemory(metric);
        db.write(tx -> IntStream.range(0, objects.size())
                .forEach(i -> tx.put("" + i, objects.get(i), Map.of("third", i % 3))));
        return db;
    }

    private static <T> List<String> nearest(
            List<T> objects, T query, ToDoubleBiFunction<T, T> oracle, IntPredicate passes) {
        return IntStream.range(0, objects.size())
                .filter(passes)
                .mapToObj(i -> Map.entry("" + i, oracle.applyAsDouble(query, objects.get(i))))
                .sorted(Map.Entry.comparingByValue())
                .limit(10)
                .map(Map.Entry::getKey)
                .toList();
    }
}
