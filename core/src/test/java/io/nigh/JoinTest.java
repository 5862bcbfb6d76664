package io.nigh;

import static io.nigh.Errors.fails;
import static io.nigh.Errors.refused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.nigh.Join.Pair;
import io.nigh.Model.Found;
import io.nigh.Model.Stored;
import io.nigh.error.NighException.Reason;
import io.nigh.metric.Field;
import io.nigh.metric.Metrics;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;

class JoinTest {
    private static final int ALL = Integer.MAX_VALUE;
    private static final double ANY = Double.POSITIVE_INFINITY;
    private static final Map<String, Double> WEIGHTS = Map.of("name", 3.0, "place", 0.01, "size", 0.0);

    /** The pairs by left key, each key's in the order in which they came. */
    static List<Pair> pairs(Join<?> join) {
        List<Pair> pairs = new ArrayList<>();
        join.forEach(pairs::add);
        pairs.sort(Comparator.comparingInt(pair -> position(pair.left())));
        return pairs;
    }

    private static int position(String key) {
        return Integer.parseInt(key.substring(1));
    }

    record BruteForce<T>(
            Model<T> left, Model<T> right, Map<String, Double> weights, Predicate<Map<String, Object>> filter) {
        List<Pair> pairs(int k, double radius) {
            boolean self = left.equals(right);
            List<Pair> pairs = new ArrayList<>();
            for (Stored<T> each : left.all()) {
                if (filter.test(each.attributes())) {
                    List<Found> ranking = right.rank(each.value(), weights, filter);
                    ranking.removeIf(found -> self
                            && (k == ALL
                                    ? position(found.key()) <= position(each.key())
                                    : found.key().equals(each.key())));
                    Model.cut(ranking, k, radius)
                            .forEach(found -> pairs.add(new Pair(each.key(), found.key(), found.distance())));
                }
            }
            return pairs;
        }
    }

    private static <T> Nigh<T> holding(Model<T> model, IndexSpec spec) {
        Nigh<T> database = Nigh.inMemory(model.family.metric(), Kinds.withSmallPages(spec));
        model.addTo(database);
        return database;
    }

    @OnEveryKind
    void aSelfJoinMatchesBruteForce(IndexSpec spec) {
        Model<float[]> model = Model.random(Family.GRID, 400);
        BruteForce<float[]> expected = new BruteForce<>(model, model, Map.of(), _ -> true);
        try (Nigh<float[]> points = holding(model, spec)) {
            assertThat(pairs(points.join().within(1))).isNotEmpty().isEqualTo(expected.pairs(ALL, 1));
            assertThat(pairs(points.join().limit(3))).isEqualTo(expected.pairs(3, ANY));
            assertThat(pairs(points.join().limit(2).within(1).threads(1))).isEqualTo(expected.pairs(2, 1));
        }
    }

    @OnEveryKind
    void aWeightedAndFilteredJoinOfTwoDatabasesMatchesBruteForce(IndexSpec spec) {
        Model<Map<String, Object>> few = Model.random(Family.TOWNS, 60);
        Model<Map<String, Object>> many = Model.random(Family.TOWNS, 400);
        var expected = new BruteForce<>(few, many, WEIGHTS, attributes -> (Long) attributes.get("group") > 2);
        try (Nigh<Map<String, Object>> left = holding(few, spec);
                Nigh<Map<String, Object>> right = holding(many, spec);
                Snapshot<Map<String, Object>> snapshot = right.snapshot()) {
            Join<Map<String, Object>> join =
                    left.join(snapshot).weights(WEIGHTS).where(Filter.parse("group > 2"));
            assertThat(pairs(join.within(9))).isNotEmpty().isEqualTo(expected.pairs(ALL, 9));
            assertThat(pairs(join.limit(2))).isEqualTo(expected.pairs(2, ANY));
        }
    }

    @OnEveryKind
    void groupsAreTheConnectedComponentsAndThreadsChangeNoOrder(IndexSpec spec) {
        Model<String> model = Model.random(Family.WORDS, 300);
        Map<String, String> labels = new HashMap<>();
        for (Pair pair : new BruteForce<>(model, model, Map.of(), _ -> true).pairs(ALL, 1)) {
            String from = labels.computeIfAbsent(pair.right(), key -> key);
            String to = labels.computeIfAbsent(pair.left(), key -> key);
            labels.replaceAll((_, label) -> label.equals(from) ? to : label);
        }
        Map<String, List<String>> expected = new LinkedHashMap<>();
        model.all().stream()
                .map(Stored::key)
                .filter(labels::containsKey)
                .forEach(key -> expected.computeIfAbsent(labels.get(key), _ -> new ArrayList<>())
                        .add(key));
        try (Nigh<String> words = holding(model, spec)) {
            List<List<String>> groups = new ArrayList<>();
            words.join().within(1).forEachGroup(groups::add);
            assertThat(groups).hasSizeGreaterThan(1).isEqualTo(List.copyOf(expected.values()));

            List<Pair> alone = new ArrayList<>();
            List<Pair> together = new ArrayList<>();
            words.join().within(1).threads(1).forEach(alone::add);
            words.join().within(1).threads(5).forEach(together::add);
            assertThat(together).isEqualTo(alone);
        }
    }

    @Test
    void sameAsksForAgreementOnAttributesAndFieldsAndBlanksHaveNone() {
        try (Nigh<Map<String, Object>> firms = Nigh.inMemory(
                Metrics.record(new Field("name", Metrics.levenshtein()), new Field("town", Metrics.levenshtein())))) {
            firms.write(tx -> {
                tx.put("k0", Map.of("name", "mill", "town", "ely"), Map.of("zone", 7, "kind", "a"));
                tx.put("k1", Map.of("name", "mill", "town", "ely"), Map.of("zone", 8, "kind", "a"));
                tx.put("k2", Map.of("name", "mall", "town", "elm"), Map.of("zone", "7.0", "kind", "b"));
                tx.put("k3", Map.of("name", "mill", "town", ""), Map.of("zone", " "));
                tx.put("k4", Map.of("name", "mill", "town", ""), Map.of("zone", " "));
            });
            Join<Map<String, Object>> join = firms.join().within(9);
            assertThat(pairs(join.same("Zone"))).containsExactly(new Pair("k0", "k2", 2));
            assertThat(pairs(join.same("town"))).containsExactly(new Pair("k0", "k1", 0));
            assertThat(pairs(join.same("zone").same("kind"))).isEmpty();
            assertThat(pairs(firms.join().limit(1).same("zone")))
                    .containsExactly(new Pair("k0", "k2", 2), new Pair("k2", "k0", 2));
            refused(() -> pairs(join.same("zon")), "zon", "zone");

            Map<Pair, Map<String, Double>> explained = new HashMap<>();
            join.same("zone").weights(Map.of("name", 3.0)).forEachWithFields(explained::put);
            assertThat(explained).isEqualTo(Map.of(new Pair("k0", "k2", 4), Map.of("name", 1.0, "town", 1.0)));
        }
    }

    @Test
    void aSelfJoinByRadiusMeasuresEachPairOnce() {
        try (Nigh<float[]> points = holding(Model.random(Family.GRID, 100), IndexSpec.of(IndexKind.SCAN))) {
            assertThat(points.join().within(1).forEach(_ -> {}).distances()).isEqualTo(100 * 99 / 2);
        }
    }

    @Test
    void aJoinThatFailsOrIsInterruptedLeavesNoThreadAndNoHarm() throws InterruptedException {
        Model<float[]> model = Model.random(Family.GRID, 2000);
        try (Nigh<float[]> points = holding(model, IndexSpec.of(IndexKind.byDefault()))) {
            Join<float[]> join = points.join().limit(3).threads(3);
            assertThatIllegalStateException()
                    .isThrownBy(() -> join.forEach(_ -> {
                        throw new IllegalStateException("the disk of the receiver is full");
                    }))
                    .withMessageContaining("receiver");
            fails(
                    Reason.CANCELLED,
                    () -> join.forEach(_ -> Thread.currentThread().interrupt()),
                    "interrupted");
            assertThat(Thread.interrupted()).isTrue();
            Set<Thread> threads = Thread.getAllStackTraces().keySet();
            for (Thread thread : threads) {
                if (thread.getName().startsWith("nigh-join")) {
                    assertThat(thread.join(Duration.ofSeconds(60))).isTrue();
                }
            }
            new Examiner<>(points, model, new SplittableRandom(1)).search();
        }
    }

    @Test
    void aJoinThatMakesNoSenseIsRefused() {
        IndexSpec spec = IndexSpec.of(IndexKind.SCAN);
        try (Nigh<float[]> grid = holding(Model.random(Family.GRID, 3), spec);
                Nigh<float[]> wide = holding(Model.random(Family.VECTORS, 3), spec);
                Nigh<float[]> cosine = Nigh.inMemory(Metrics.cosine())) {
            refused(() -> pairs(grid.join()), "a radius, a limit or both");
            refused(() -> grid.join(cosine), "l2", "cosine");
            refused(() -> pairs(grid.join(wide).limit(1)), "3 dimensions", "24");
            refused(() -> grid.join(grid).within(1).forEachGroup(_ -> {}), "self-join");
            refused(() -> grid.join().threads(0), "thread");
            refused(() -> grid.join().weights(WEIGHTS), "records");
            refused(() -> pairs(grid.join().limit(1).where(Filter.parse("grup = 1"))), "grup", "group");
            assertThat(pairs(cosine.join().limit(1))).isEmpty();
        }
    }
}
