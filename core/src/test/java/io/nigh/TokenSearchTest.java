package io.nigh;

import static io.nigh.Errors.fails;
import static org.assertj.core.api.Assertions.assertThat;

import io.nigh.Model.Found;
import io.nigh.error.NighException.Reason;
import io.nigh.metric.Metrics;
import io.nigh.testing.Oracles;
import io.nigh.tokens.TokenPlan;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Among hashes and sets, every plan answers as a scan does, and the planner's choice does little work. */
class TokenSearchTest {
    private static final Family<Set<String>> TAGS =
            Family.of("skewed tags", Metrics.jaccard(), Oracles::jaccard, TokenSearchTest::tags);

    private final SplittableRandom random = new SplittableRandom(1);

    static List<Family<?>> families() {
        List<Family<?>> families = new ArrayList<>(List.of(TAGS, Family.FINGERPRINTS));
        for (int bytes : new int[] {1, 3, 8, 9, 32, 41}) {
            families.add(hashes(bytes, 12));
        }
        Family.all().stream().filter(family -> family.label().equals("q-grams")).forEach(families::add);
        Family.forDirtyTables().stream()
                .filter(family -> family.label().equals("weighted-jaccard"))
                .forEach(families::add);
        return families;
    }

    @ParameterizedTest
    @MethodSource("families")
    <T> void everyPlanAnswersAsAScanThroughChangesAndReopening(Family<T> family, @TempDir Path folder) {
        Model<T> model = new Model<>(family);
        for (int round = 0; round < 3; round++) {
            try (Nigh<T> database = Nigh.open(folder.resolve("tokens.nigh"), family.metric())) {
                for (int count : round == 0 ? new int[] {300, 40} : new int[] {40, 8, 1}) {
                    change(database, model, count);
                }
                if (round == 2) {
                    database.optimize();
                }
                Examiner<T> examiner = new Examiner<>(database, model, random);
                examiner.contents();
                for (TokenPlan plan : TokenPlan.values()) {
                    plan.force(() -> {
                        examiner.search();
                        return plan;
                    });
                }
            }
        }
    }

    @Test
    @Tag("kernels")
    void setsInSeveralWindowsAndSegments() {
        Model<Set<String>> model = Model.random(TAGS, 34_000);
        try (Nigh<Set<String>> database = Nigh.inMemory(TAGS.metric())) {
            model.addTo(database);
            change(database, model, 300);
            compareAtScale(database, model, 0.4);
            Result<Set<String>> nearest = database.near(tags(random)).limit(10).search();
            assertThat(nearest.cost().distances()).isLessThan(100);

            Set<String> known = model.all().stream()
                    .map(Model.Stored::value)
                    .filter(set -> set.size() > 9)
                    .findFirst()
                    .orElseThrow();
            Result<Set<String>> hurried =
                    database.near(known).limit(3).budget(6).search();
            assertThat(hurried.exact()).isFalse();
            assertThat(hurried.hits().getFirst().distance()).isZero();
            assertThat(hurried.cost().pagesRead()).isLessThan(15);
            stopsWhenCancelled(database.near(known).limit(1000));
        }
    }

    @Test
    @Tag("kernels")
    void hashesInManyLeavesAndSegments() {
        Family<byte[]> family = hashes(16, 4000);
        Model<byte[]> model = Model.random(family, 20_000);
        try (Nigh<byte[]> database = Nigh.inMemory(family.metric())) {
            model.addTo(database);
            change(database, model, 300);
            compareAtScale(database, model, 9);
            Query<byte[]> query = database.near(family.next(random)).within(5);
            assertThat(query.search().cost().sketchBounds()).isLessThan(model.size() / 10);
            TokenPlan.FEW_LISTS.force(() -> stopsWhenCancelled(query.within(30)));
        }
    }

    @Test
    void onlyTheSieveKeepsPostingsAndARebuildBringsThemBack() {
        Model<Set<String>> model = Model.random(TAGS, 300);
        try (Nigh<Set<String>> database = Nigh.inMemory(TAGS.metric())) {
            model.addTo(database);
            for (IndexKind kind : List.of(IndexKind.SCAN, IndexKind.MTREE, IndexKind.SIEVE)) {
                database.rebuild(IndexSpec.of(kind));
                change(database, model, 5);
                assertThat(database.info().details().get("idsWithoutPostings"))
                        .isEqualTo(kind == IndexKind.SIEVE ? 0.0 : null);
                new Examiner<>(database, model, random).contents();
            }
        }
    }

    @Test
    void theNearestOfShortHashesAreLookedUpAndNotScanned() {
        int count = 300_000;
        Family<byte[]> family = hashes(4, Integer.MAX_VALUE);
        try (Nigh<byte[]> database = Nigh.inMemory(Metrics.hamming())) {
            database.write(tx -> IntStream.range(0, count).forEach(_ -> tx.add(family.next(random), Map.of())));
            long bounds = IntStream.range(0, 20)
                    .mapToLong(_ -> database.near(family.next(random))
                            .limit(10)
                            .search()
                            .cost()
                            .sketchBounds())
                    .sum();
            assertThat(bounds / 20).isLessThan(count / 4);
        }
    }

    private static boolean stopsWhenCancelled(Query<?> query) {
        AtomicInteger asked = new AtomicInteger();
        fails(
                Reason.CANCELLED,
                () -> query.cancelWhen(() -> asked.incrementAndGet() > 4).search(),
                "cancelled");
        return true;
    }

    private <T> void compareAtScale(Nigh<T> database, Model<T> model, double radius) {
        assertThat(database.check()).isEmpty();
        for (int i = 0; i < 3; i++) {
            T object = model.family.next(random);
            boolean filtered = i % 3 == 2;
            List<Found> ranking = model.rank(
                    object, Map.of(), row -> !filtered || row.get("group").equals(3L));
            Query<T> query = filtered ? database.near(object).where(Filter.parse("group = 3")) : database.near(object);
            for (TokenPlan plan : TokenPlan.values()) {
                plan.force(() -> {
                    Result<T> first = query.limit(7).search();
                    List<Found> found = Found.all(first);
                    found.addAll(Found.all(
                            query.limit(300).after(first.cursor().orElseThrow()).search()));
                    assertThat(found).as("%s", plan).isEqualTo(ranking.subList(0, 307));
                    assertThat(Found.all(query.within(radius).search()))
                            .isEqualTo(Model.cut(ranking, Integer.MAX_VALUE, radius));
                    Result<T> hurried =
                            query.limit(5).budget(1L << random.nextInt(8)).search();
                    assertThat(Found.all(hurried).subList(0, hurried.proven()))
                            .isEqualTo(ranking.subList(0, hurried.exact() ? 5 : hurried.proven()));
                    return plan;
                });
            }
        }
    }

    /** Puts so many objects, some under keys that are taken, and deletes a fifth as many. */
    private <T> void change(Nigh<T> database, Model<T> model, int count) {
        int keys = 2 * model.size() + count;
        database.write(tx -> {
            for (int i = 0; i < count; i++) {
                String key = "k" + random.nextInt(keys);
                T value = model.family.next(random);
                Map<String, Object> attributes = Map.of("group", i % 10L);
                tx.put(key, value, attributes);
                model.put(key, value, attributes);
                String gone = "k" + random.nextInt(keys);
                if (i % 5 == 4 && model.delete(gone)) {
                    tx.delete(gone);
                }
            }
        });
    }

    /** Hashes a few bits from one of so many, often equal to it; and one of those is all zeros. */
    private static Family<byte[]> hashes(int bytes, int originals) {
        return Family.of("hashes of " + bytes + " bytes", Metrics.hamming(), Oracles::hamming, random -> {
            byte[] hash = new byte[bytes];
            if (random.nextInt(50) > 0) {
                new SplittableRandom(random.nextInt(originals)).nextBytes(hash);
            }
            for (int flips = random.nextInt(-3, 8); flips > 0; flips--) {
                hash[random.nextInt(bytes)] ^= (byte) (1 << random.nextInt(Byte.SIZE));
            }
            return hash;
        });
    }

    /** A few tags are in most sets and most are in few. Some sets are empty. */
    private static Set<String> tags(SplittableRandom random) {
        Set<String> tags = new HashSet<>();
        for (int left = random.nextInt(50) == 0 ? 0 : random.nextInt(1, 14); left > 0; left--) {
            tags.add("t" + (int) Math.pow(3000, random.nextDouble()));
        }
        return tags;
    }
}
