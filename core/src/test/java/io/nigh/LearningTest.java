package io.nigh;

import static io.nigh.Errors.fails;
import static io.nigh.Errors.refused;
import static io.nigh.settings.LearningSettings.BASE;
import static io.nigh.settings.LearningSettings.COUNTING;
import static io.nigh.settings.LearningSettings.HALF_LIFE;
import static io.nigh.settings.LearningSettings.ORDERING;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.nigh.Model.Found;
import io.nigh.engine.Database;
import io.nigh.engine.cache.AnswerIds;
import io.nigh.engine.cache.LearntAnswers;
import io.nigh.engine.cache.PendingAnswers;
import io.nigh.engine.cache.RegionCounts;
import io.nigh.engine.commit.Commit;
import io.nigh.error.NighException.Reason;
import io.nigh.metric.Metrics;
import io.nigh.settings.LearningSettings.Counting;
import io.nigh.settings.LearningSettings.Ordering;
import io.nigh.storage.Pages;
import io.nigh.util.Meter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The inverted cache, through the API. The contract test holds it to exactness on every kind and metric. */
class LearningTest {
    private static final Learning EAGER = Learning.DEFAULT.with(BASE, 1.01);

    private static Map<Long, Double> counts(Nigh<?> database) {
        try (Commit<?> commit = ((Database<?>) database).hold()) {
            return RegionCounts.count(commit, commit.learnt());
        }
    }

    private static double total(Nigh<?> database) {
        return counts(database).values().stream().mapToDouble(count -> count).sum();
    }

    /** Makes a scan of points on a line that are so wide that each has a page of its own. */
    private static Nigh<float[]> onePerPage() {
        Nigh<float[]> line =
                Nigh.inMemory(Metrics.l1(), IndexSpec.of(IndexKind.SCAN).with("page-size", "256"));
        line.write(tx -> IntStream.range(0, 10).forEach(i -> tx.add(at(i), Map.of())));
        return line;
    }

    private static float[] at(int position) {
        float[] point = new float[60];
        point[0] = position;
        return point;
    }

    @Test
    void theWaysOfCountingAndOfRepeatsApplyToWhatWasLearntBefore() {
        try (Nigh<float[]> line = onePerPage()) {
            IntStream.range(0, 3)
                    .forEach(_ -> line.near(at(0)).limit(4).remember().search());
            line.near(at(9)).limit(1).search();
            line.near(at(9)).limit(1).budget(1).remember().search();
            assertThat(counts(line)).isEmpty();
            line.learn();
            assertThat(counts(line).values()).containsExactly(0.75, 0.75, 0.75, 0.75);
            line.learn(Learning.DEFAULT.with(COUNTING, Counting.QC));
            assertThat(counts(line).values()).containsExactly(3.0, 3.0, 3.0, 3.0);
            line.learn(Learning.DEFAULT.with(ORDERING, Ordering.QDG));
            line.write(tx -> tx.delete("1"));
            assertThat(counts(line).values()).containsExactly(0.25, 0.25, 0.25);
            line.forget();
            assertThat(counts(line)).isEmpty();
            assertThat(line.learning()).isEqualTo(Learning.DEFAULT);
            assertThat(line.check()).isEmpty();
        }
    }

    @Test
    void oldQueriesFade() {
        try (Nigh<float[]> line = onePerPage()) {
            for (int position : new int[] {0, 5, 5}) {
                line.near(at(position)).limit(1).remember().search();
            }
            line.learn(Learning.DEFAULT.with(HALF_LIFE, 1));
            assertThat(counts(line).values()).containsExactlyInAnyOrder(0.25, 1.5);
        }
    }

    @Test
    void onlyTheLatestAnswersAreKept() {
        PendingAnswers pending = new PendingAnswers();
        LearntAnswers learnt = new LearntAnswers();
        int fitting = LearntAnswers.MOST_IDS / 512;
        for (int i = 0; i < fitting + 10; i++) {
            AnswerIds answer = new AnswerIds(LongStream.range(i, i + 512).toArray());
            pending.add(answer);
            learnt.add(answer);
        }
        List<AnswerIds> kept = new ArrayList<>();
        learnt.forEach((answer, _) -> kept.add(answer));
        assertThat(kept).hasSize(fitting).isEqualTo(pending.drain());
        assertThat(kept.getFirst().ids()[0]).isEqualTo(10);
    }

    @ParameterizedTest
    @EnumSource(names = {"MTREE", "MINDEX"})
    void aHitCountsForEveryLevelAboveIt(IndexKind kind) {
        try (Nigh<float[]> vectors = Nigh.inMemory(Metrics.l2(), IndexSpec.of(kind))) {
            Model.random(Family.VECTORS, 2000).addTo(vectors);
            vectors.sample(20, 1)
                    .forEach(each ->
                            vectors.near(each.value()).limit(30).remember().search());
            vectors.learn();
            Set<Long> tops = new HashSet<>(counts(vectors).keySet());
            try (Commit<?> commit = ((Database<?>) vectors).hold()) {
                commit.index().forEachLink((_, child) -> tops.remove(child));
                assertThat(commit.records().page(0, new Meter())).isNotIn(tops).isNotEqualTo(Pages.NONE);
            }
            assertThat(tops).hasSize(1);
            assertThat(counts(vectors).get(tops.iterator().next())).isCloseTo(20, within(1e-9));
        }
    }

    @OnEveryKind
    void lessonsSurviveSplitsRebuildsAndReopening(IndexSpec spec, @TempDir Path folder) {
        Path file = folder.resolve("db.nigh");
        Model<float[]> model = Model.random(Family.VECTORS, 300);
        float[] query = new float[24];
        try (Nigh<float[]> vectors = Nigh.open(file, Metrics.l2(), spec)) {
            model.addTo(vectors);
            vectors.near(query).limit(20).remember().search();
            vectors.learn(EAGER);
            SplittableRandom random = new SplittableRandom(1);
            vectors.write(tx -> IntStream.range(0, 600).forEach(_ -> tx.add(Family.VECTORS.next(random), Map.of())));
            vectors.rebuild(spec);
            vectors.optimize();
        }
        try (Nigh<float[]> vectors = Nigh.openReadOnly(file, Metrics.l2());
                Commit<?> commit = ((Database<?>) vectors).hold()) {
            assertThat(vectors.learning()).isEqualTo(EAGER);
            assertThat(total(vectors)).isGreaterThan(0.999);
            Map<Long, Double> counts = counts(vectors);
            for (Found hit : model.rank(query).subList(0, 20)) {
                long id = commit.records().id(hit.key(), new Meter());
                assertThat(counts).containsKey(commit.records().page(id, new Meter()));
            }
            fails(Reason.READ_ONLY, vectors::learn, "reading only");
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"SIEVE", "DSC", "MTREE", "MINDEX"})
    void aLearntQueryIsAnsweredWithinFewerPagesAlsoAfterARebuild(IndexKind kind) {
        SplittableRandom random = new SplittableRandom(1);
        try (Nigh<float[]> vectors = Nigh.inMemory(Metrics.l2(), IndexSpec.of(kind))) {
            vectors.write(tx -> IntStream.range(0, 4000).forEach(_ -> tx.add(uniform(random), Map.of())));
            Query<float[]> query = vectors.near(uniform(random)).limit(8).order(Order.LEARNED);
            long untrained = pagesForAllHits(query);
            IntStream.range(0, 20).forEach(_ -> query.remember().search());
            vectors.learn(EAGER);
            assertThat(pagesForAllHits(query)).isLessThan(untrained);
            vectors.rebuild(IndexSpec.of(kind).with("page-size", "2048"));
            long trained = pagesForAllHits(query);
            vectors.forget();
            assertThat(trained).isLessThan(pagesForAllHits(query));
        }
    }

    private static float[] uniform(SplittableRandom random) {
        float[] vector = new float[16];
        for (int i = 0; i < vector.length; i++) {
            vector[i] = random.nextFloat();
        }
        return vector;
    }

    private static long pagesForAllHits(Query<float[]> query) {
        List<Found> exact = Found.all(query.search());
        long pages = 1;
        while (!Found.all(query.budget(pages).search()).equals(exact)) {
            pages += 1 + pages / 16;
        }
        return pages;
    }

    @Test
    void aSearchThatRemembersDoesNotWaitForTheWriter() {
        try (Nigh<float[]> line = onePerPage()) {
            try (Transaction<float[]> _ = line.begin()) {
                line.near(at(3)).order(Order.LEARNED).remember().search();
            }
            line.learn();
            assertThat(total(line)).isCloseTo(1, within(1e-9));
        }
    }

    @Test
    void aBadSettingListsTheGoodOnes() {
        refused(() -> Learning.DEFAULT.with("exponent", "2"), "exponent", "power", "half-life");
        refused(() -> Learning.DEFAULT.with("ordering", "best"), "qdg-freq");
        refused(() -> Learning.DEFAULT.with(BASE, 1.0), "base");
    }
}
