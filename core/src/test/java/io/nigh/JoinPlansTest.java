package io.nigh;

import static io.nigh.JoinTest.pairs;
import static org.assertj.core.api.Assertions.assertThat;

import io.nigh.Join.Pair;
import io.nigh.JoinTest.BruteForce;
import io.nigh.Model.Found;
import io.nigh.engine.join.ForcedPlans;
import io.nigh.metric.Field;
import io.nigh.metric.Metric;
import io.nigh.metric.Metrics;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Searching and blocking find what a scan finds, in one order, and the planner takes the cheaper. */
class JoinPlansTest {
    private static final int ROUNDS = Integer.getInteger("nigh.test.rounds", 1);

    static Stream<Family<?>> families() {
        Stream<Family<?>> withTokens = Family.all().stream()
                .filter(family -> switch (family.metric().type()) {
                    case VECTOR, CUSTOM -> family.equals(Family.GRID);
                    default -> !family.label().contains("larger");
                });
        return Stream.concat(withTokens, Family.forDirtyTables().stream());
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("families")
    <T> void everyPlanMatchesAScan(Family<T> family, @TempDir Path folder) {
        for (int round = 0; round < ROUNDS; round++) {
            SplittableRandom random = new SplittableRandom(round);
            Model<T> many = Model.random(family, 120 + round);
            Model<T> few = Model.random(family, 30 + round);
            Path file = folder.resolve(round + ".nigh");
            try (Nigh<T> database = Nigh.open(file, family.metric())) {
                many.addTo(database);
                database.write(tx -> IntStream.range(0, 20).forEach(i -> {
                    tx.delete("k" + 3 * i);
                    many.delete("k" + 3 * i);
                    T copy = many.get("k" + (3 * i + 1)).value();
                    tx.put("k" + (1000 + i), copy, Map.of("group", i % 10L));
                    many.put("k" + (1000 + i), copy, Map.of("group", i % 10L));
                }));
            }
            try (Nigh<T> right = Nigh.openReadOnly(file, family.metric());
                    Nigh<T> left = Nigh.inMemory(family.metric())) {
                few.addTo(left);
                compare(right.join(), many, many, random);
                compare(right.join(), many, many, random);
                compare(left.join(right), few, many, random);
            }
        }
    }

    /** The radius is the distance of some pair, so that there are pairs right on the boundary. */
    private static <T> void compare(Join<T> start, Model<T> left, Model<T> right, SplittableRandom random) {
        Map<String, Double> weights = left.family.weights(random);
        List<Found> ranking = right.rank(left.all().get(random.nextInt(20)).value(), weights, _ -> true);
        double radius = ranking.get(random.nextInt(1 << random.nextInt(6))).distance();
        int k = random.nextInt(3) == 0 ? 1 + random.nextInt(4) : Integer.MAX_VALUE;
        boolean filtered = random.nextInt(3) == 0;
        boolean same = k == Integer.MAX_VALUE && random.nextInt(3) == 0;
        Join<T> join = start.weights(weights).within(radius);
        join = k == Integer.MAX_VALUE ? join : join.limit(k);
        join = filtered ? join.where(Filter.parse("group > 2")) : join;
        join = same ? join.same("group") : join;
        Predicate<Map<String, Object>> filter = attributes -> !filtered || (Long) attributes.get("group") > 2;
        List<Pair> expected = new BruteForce<>(left, right, weights, filter).pairs(k, radius);
        expected.removeIf(pair -> same
                && !left.get(pair.left())
                        .attributes()
                        .equals(right.get(pair.right()).attributes()));

        assertThat(pairs(join)).isEqualTo(expected);
        assertThat(inOrder(ForcedPlans.blocking(join, random.nextLong()).threads(1 + random.nextInt(3))))
                .isEqualTo(inOrder(ForcedPlans.searching(join).threads(1)))
                .isEqualTo(inOrder(join));
    }

    private static List<Pair> inOrder(Join<?> join) {
        List<Pair> pairs = new ArrayList<>();
        join.forEach(pairs::add);
        return pairs;
    }

    /** Two of few letters to a field make every list long, as names and towns do. */
    @Test
    void rowsOfCommonValuesWithGapsAreBlockedExactly() {
        List<Field> fields = List.of(
                new Field("a", Metrics.levenshtein()),
                new Field("b", Metrics.capped(Metrics.damerau(), 2, 1)),
                new Field("c", Metrics.exact()),
                new Field("d", Metrics.capped(Metrics.normalizedLevenshtein(), 0.6, 0.5)));
        SplittableRandom random = new SplittableRandom(1);
        try (Nigh<Map<String, Object>> rows = Nigh.inMemory(Metrics.record(fields))) {
            rows.write(tx -> IntStream.range(0, 300)
                    .forEach(_ -> tx.add(
                            fields.stream()
                                    .collect(Collectors.toMap(
                                            Field::name,
                                            _ -> Integer.toString(random.nextInt(9), 3)
                                                    .replace("0", ""))),
                            Map.of())));
            for (int seed = 0; seed < 12; seed++) {
                Join<Map<String, Object>> join = rows.join().within(0.5 * (1 + seed % 4));
                assertThat(inOrder(ForcedPlans.blocking(join, seed))).isEqualTo(inOrder(ForcedPlans.searching(join)));
            }
        }
    }

    @Test
    void listsLongerThanAnyBufferAreReadWhole() {
        try (Nigh<String> few = Nigh.inMemory(Metrics.levenshtein());
                Nigh<String> many = Nigh.inMemory(Metrics.levenshtein(), IndexSpec.of(IndexKind.SCAN))) {
            few.write(tx -> List.of("mill", "moll", "milk").forEach(word -> tx.add(word, Map.of())));
            many.write(tx -> IntStream.range(0, 140_000).forEach(i -> tx.add(i % 16 > 0 ? "mill" : "mall", Map.of())));
            Join<String> join = few.join(many).within(1);
            assertThat(inOrder(ForcedPlans.blocking(join, 1)).equals(inOrder(ForcedPlans.searching(join))))
                    .isTrue();
        }
    }

    @Test
    void thePlannerBlocksWhereThatSparesMostOfTheWork() {
        Function<SplittableRandom, String> names = random -> Integer.toString(random.nextInt(1 << 28), 36);
        blocks(Metrics.hamming(), 8000, 5, random -> hash(8, random));
        blocks(Metrics.hamming(), 70_000, 31, random -> hash(32, random));
        blocks(
                Metrics.record(new Field("first", Metrics.damerau()), new Field("last", Metrics.levenshtein())),
                8000,
                2,
                random -> Map.of("first", names.apply(random), "last", names.apply(random)));
        blocks(Metrics.jaccard(), 8000, 0.6, random -> skewedTags(random));
    }

    private static byte[] hash(int bytes, SplittableRandom random) {
        byte[] hash = new byte[bytes];
        random.nextBytes(hash);
        return hash;
    }

    private static Set<String> skewedTags(SplittableRandom random) {
        return random.doubles(12)
                .mapToObj(share -> "t" + (int) Math.pow(50_000, share))
                .collect(Collectors.toSet());
    }

    private static <T> void blocks(Metric<T> metric, int count, double radius, Function<SplittableRandom, T> source) {
        try (Nigh<T> database = Nigh.inMemory(metric)) {
            database.write(tx -> IntStream.range(0, count)
                    .forEach(i -> tx.add(source.apply(new SplittableRandom(i % (count - 50))), Map.of())));
            List<Pair> found = new ArrayList<>();
            Cost cost = database.join().within(radius).forEach(found::add);
            assertThat(found).filteredOn(pair -> pair.distance() == 0).hasSize(50);
            assertThat(cost.distances() + cost.sketchBounds()).isLessThan((long) count * count / 20);
            assertThat(cost.pagesRead()).as("a search reads a page at least").isLessThan(count);
        }
    }
}
