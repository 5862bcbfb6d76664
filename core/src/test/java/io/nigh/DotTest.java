package io.nigh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.nigh.metric.Field;
import io.nigh.metric.Metrics;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Coordinates are small whole numbers times a power of two, so the oracle's sums are exact in any order, and ties abound. */
class DotTest {
    private record Found(String key, double distance) {}

    private final Random random = new Random(20);
    private final Map<String, float[]> model = new LinkedHashMap<>();

    @ParameterizedTest
    @CsvSource({"SIEVE,1,0", "SIEVE,3,0", "SIEVE,20,0", "SIEVE,20,40", "SIEVE,100,0", "SCAN,20,0"})
    void answersAsAScanDoesAsVectorsOfOtherLengthsArrive(
            IndexKind kind, int dimension, int shift, @TempDir Path folder) {
        for (int spread : new int[] {2, 6, 120}) {
            try (Nigh<float[]> database = Nigh.open(folder.resolve("db"), Metrics.dot(), IndexSpec.of(kind))) {
                database.write(tx -> {
                    for (int i = model.isEmpty() ? 2000 : 150; i > 0; i--) {
                        put(tx, random.nextInt(4000), vector(dimension, spread, shift));
                        String victim = String.valueOf(random.nextInt(12_000));
                        assertThat(tx.delete(victim)).isEqualTo(model.remove(victim) != null);
                    }
                });
                List<float[]> queries = new ArrayList<>(List.of(new float[dimension]));
                for (int i = 0; i < 9; i++) {
                    // With a shift, every other query has only negative products.
                    queries.add(vector(dimension, spread, i % 2 == 0 ? shift : -shift));
                }
                queries.forEach(query -> assertAnswers(database, query));
                assertThat(database
                                .searchAll(queries.stream().map(database::near).toList())
                                .stream()
                                .map(result -> found(result.hits().stream())))
                        .isEqualTo(queries.stream()
                                .map(query -> scan(query).subList(0, 10))
                                .toList());
                assertThat(database.check()).isEmpty();
            }
        }
    }

    private void assertAnswers(Nigh<float[]> database, float[] vector) {
        List<Found> all = scan(vector);
        Query<float[]> query = database.near(vector);
        Result<float[]> first = query.limit(7).search();
        assertThat(found(first.hits().stream())).isEqualTo(all.subList(0, 7));
        assertThat(found(query.limit(7).after(first.cursor().orElseThrow()))).isEqualTo(all.subList(7, 14));
        assertThat(found(query.limit(90).stream())).isEqualTo(all.subList(0, 90));
        for (double radius : new double[] {all.get(30).distance, 0, all.get(all.size() - 30).distance}) {
            assertThat(found(query.within(radius)))
                    .isEqualTo(
                            all.stream().filter(hit -> hit.distance <= radius).toList());
        }
        assertThat(found(query.limit(7).where(Filter.parse("third != 0"))))
                .isEqualTo(all.stream()
                        .filter(hit -> Integer.parseInt(hit.key) % 3 != 0)
                        .limit(7)
                        .toList());
        assertThat(found(query.limit(7).budget(1_000_000).order(Order.LEARNED))).isEqualTo(all.subList(0, 7));
        Result<float[]> hurried = query.limit(7).budget(2).search();
        assertThat(found(hurried.hits().stream().limit(hurried.proven()))).isEqualTo(all.subList(0, hurried.proven()));
    }

    @Test
    void theSieveMeasuresFewVectors() {
        try (Nigh<float[]> database = filled(3000)) {
            assertThat(database.near(vector(8, 0, 3)).search().cost().distances())
                    .isLessThan(300);
        }
    }

    @Test
    void aDatabaseMayStartWithZeroVectorsAlone() {
        try (Nigh<float[]> database = Nigh.inMemory(Metrics.dot())) {
            database.write(tx -> put(tx, 1, new float[] {0, -0f}));
            database.write(tx -> put(tx, 2, new float[] {-1, 2}));
            assertThat(found(database.near(new float[] {1, 1}))).containsExactly(new Found("2", -1), new Found("1", 0));
        }
    }

    @ParameterizedTest
    @CsvSource({"false", "true"})
    void joinsTakeANegativeRadius(boolean withinGroups) {
        try (Nigh<float[]> database = filled(2500)) {
            List<String> keys = List.copyOf(model.keySet());
            List<Join.Pair> expected = new ArrayList<>();
            for (int a = 0; a < keys.size(); a++) {
                for (int b = a + 1; b < keys.size(); b++) {
                    double distance = distance(model.get(keys.get(a)), model.get(keys.get(b)));
                    if (distance <= -2500 && (!withinGroups || a % 500 == b % 500)) {
                        expected.add(new Join.Pair(keys.get(a), keys.get(b), distance));
                    }
                }
            }
            Join<float[]> join = database.join().within(-2500);
            List<Join.Pair> pairs = new ArrayList<>();
            (withinGroups ? join.same("group") : join).forEach(pairs::add);
            pairs.sort(Comparator.comparing((Join.Pair pair) -> Integer.valueOf(pair.left()))
                    .thenComparing(pair -> Integer.valueOf(pair.right())));
            assertThat(pairs).isNotEmpty().isEqualTo(expected);
        }
    }

    @Test
    void theHistogramStartsAtTheLeastDistance() {
        try (Nigh<float[]> database = Nigh.inMemory(Metrics.dot())) {
            database.write(tx -> IntStream.of(1, 2, 4).forEach(i -> put(tx, i, new float[] {i})));
            assertThat(database.distribution(Map.of()).histogram(4)).containsExactly(1, 0, 1, 1);
        }
    }

    @ParameterizedTest
    @EnumSource(
            names = {"SIEVE", "SCAN"},
            mode = EnumSource.Mode.EXCLUDE)
    void theOtherKindsRefuseIt(IndexKind kind) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Nigh.inMemory(Metrics.dot(), IndexSpec.of(kind)))
                .withMessageContainingAll("dot", "use sieve or scan");
    }

    @Test
    void itIsNoFieldAndTakesNoCap() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Metrics.record(new Field("taste", Metrics.dot())))
                .withMessageContaining("field 'taste' cannot use dot");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Metrics.parse("dot(cap=1)"))
                .withMessageContaining("dot cannot be capped");
    }

    private Nigh<float[]> filled(int count) {
        Nigh<float[]> database = Nigh.inMemory(Metrics.dot());
        database.write(tx -> IntStream.range(0, count).forEach(key -> put(tx, key, vector(8, 2, 0))));
        return database;
    }

    private void put(Transaction<float[]> tx, int number, float[] vector) {
        String key = String.valueOf(number);
        tx.put(key, vector, Map.of("third", number % 3, "group", number % 500));
        model.remove(key);
        model.put(key, vector);
    }

    /** Later coordinates vary less, as along principal axes. One vector in twenty is zero. */
    private float[] vector(int dimension, int spread, int shift) {
        float[] vector = new float[dimension];
        int exponent = random.nextInt(-spread, spread + 1);
        for (int i = random.nextInt(20) == 0 ? dimension : 0; i < dimension; i++) {
            vector[i] = Math.scalb((float) (shift + Math.round(random.nextGaussian() * 20 / (2 + i))), exponent);
        }
        return vector;
    }

    private List<Found> scan(float[] query) {
        return model.entrySet().stream()
                .map(entry -> new Found(entry.getKey(), distance(query, entry.getValue())))
                .sorted(Comparator.comparingDouble(Found::distance))
                .toList();
    }

    private static double distance(float[] a, float[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum -= (double) a[i] * b[i];
        }
        return sum;
    }

    private static List<Found> found(Query<float[]> query) {
        return found(query.search().hits().stream());
    }

    private static List<Found> found(Stream<Hit<float[]>> hits) {
        return hits.map(hit -> new Found(hit.key(), hit.distance())).toList();
    }
}
