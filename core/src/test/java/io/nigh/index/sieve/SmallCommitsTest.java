package io.nigh.index.sieve;

import static org.assertj.core.api.Assertions.assertThat;

import io.nigh.index.IndexReader;
import io.nigh.index.IndexRig;
import io.nigh.index.Population;
import io.nigh.metric.Metrics;
import io.nigh.metric.space.Space;
import io.nigh.testing.Oracles;
import io.nigh.util.Meter;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The young level, the marks and the refit in steps, which only many small commits bring about. */
class SmallCommitsTest {
    private static final int ROUNDS = Integer.getInteger("nigh.test.rounds", 1);

    private enum State {
        YOUNG_ON_TWO_TIERS,
        MARKS,
        REFIT,
        MARKS_ON_BOTH_SIDES
    }

    private final SplittableRandom random = new SplittableRandom(3);

    static List<Population<?>> populations() {
        return Population.varied();
    }

    @ParameterizedTest
    @MethodSource("populations")
    <T> void everyStateOnTheWayAnswersAsAScanDoes(Population<T> population) {
        Set<State> seen = EnumSet.noneOf(State.class);
        try (IndexRig<T> rig = new IndexRig<>(new SieveIndex(), population, "cluster-size=12", "page-size=256")) {
            rig.add(population.draw(330, random));
            for (int commit = 0; commit < 90 * ROUNDS; commit++) {
                // It grows fivefold, is churned, and shrinks again.
                int phase = commit % 90 / 30;
                int added = random.nextInt(phase == 0 ? 90 : phase == 1 ? 40 : 4);
                double deleted = directories(rig).size() > 1 ? 0.03 : phase == 0 ? 0.004 : 0.025 * phase;
                rig.change(rig.someIds(deleted, random), population.draw(added, random));
                switch (random.nextInt(8)) {
                    case 0, 1 -> rig.reopen();
                    case 2 -> rig.optimizeOneStep();
                    default -> {}
                }
                List<Directory> directories = directories(rig);
                note(directories, seen);
                if (directories.size() > 1 || commit % 10 == 0) {
                    rig.assertSound();
                }
                IndexReader reader = random.nextBoolean() ? rig.current() : rig.opened();
                rig.assertFinds(reader, population.source().apply(random), 1 + random.nextInt(20));
            }
            rig.change(rig.someIds(1, random), List.of()).assertSound();
            assertThat(directories(rig)).isEmpty();
        }
        assertThat(seen).containsExactlyInAnyOrder(State.values());
    }

    private static void note(List<Directory> directories, Set<State> seen) {
        for (Directory directory : directories) {
            if (youngClusters(directory) > 2) {
                seen.add(State.YOUNG_ON_TWO_TIERS);
            }
            if (!directory.marks.isEmpty()) {
                seen.add(State.MARKS);
            }
        }
        if (directories.size() > 1) {
            seen.add(State.REFIT);
            if (directories.stream().noneMatch(directory -> directory.marks.isEmpty())) {
                seen.add(State.MARKS_ON_BOTH_SIDES);
            }
        }
    }

    @Test
    void aReaderKeepsItsMarksWhileTheWriterAddsMore() {
        try (IndexRig<float[]> rig = sieve(cube(4, 0), 64)) {
            rig.add(cube(4, 0).draw(64, random)).change(List.of(1L), List.of());
            IndexReader before = rig.current();
            long page = directories(rig).getFirst().clusters.page(0);
            rig.change(List.of(2L), List.of());
            assertThat(before.find(page, 1)).isNull();
            assertThat(before.find(page, 2)).isNotNull();
            assertThat(rig.current().find(page, 2)).isNull();
        }
    }

    @Test
    void scatteredDeletesWriteNoCluster() {
        try (IndexRig<float[]> rig = sieve(cube(4, 0), 128)) {
            rig.add(cube(4, 0).draw(12_800, random)).meter.reset();
            for (int commit = 0; commit < 10; commit++) {
                rig.change(rig.someIds(0.003, random), List.of());
            }
            assertThat(rig.meter.pagesWritten).isZero();
            // The log is written anew when it is mostly outdated, so it does not grow with the commits.
            List<Long> log = new ArrayList<>();
            directories(rig).getFirst().marks.forEachPage(log::add);
            assertThat(log).hasSizeBetween(1, 2);
            rig.reopen();
            rig.assertSound();
        }
    }

    @Test
    void insertsAndReplacementsOfLargeVectorsWriteAFewPagesEach() {
        Population<float[]> vectors = cube(128, 0);
        try (IndexRig<float[]> rig = sieve(vectors, 256)) {
            rig.add(vectors.draw(12_000, random)).meter.reset();
            for (int commit = 0; commit < 60; commit++) {
                rig.change(rig.someIds(0.004, random), vectors.draw(100, random));
            }
            // A leaf alone has nine pages of sketches.
            assertThat(rig.meter.pagesWritten / 6000.0).isLessThan(2);
            rig.assertFinds(rig.current(), vectors.source().apply(random), 10);
        }
    }

    @Test
    void dataThatIsReplacedByItsLikeIsNotRefitted() {
        assertThat(replaceAll(cube(6, 0)).refits).isZero();
    }

    @Test
    void dataThatMovesIsRefittedWithNoCommitThatCostsALoad() {
        Turnover turnover = replaceAll(cube(6, 3000));
        assertThat(turnover.refits).isPositive();
        assertThat(turnover.dearestCommit).isLessThan(0.25);
        assertThat(turnover.searchCost).isLessThan(1.4);
    }

    @Test
    void dataThatShrinksIntoACornerIsRefittedThoughNoObjectIsStrange() {
        assertThat(replaceAll(Population.points(6, 100)).refits).isPositive();
    }

    /** The last two are shares of what a load writes, and of what searches cost after one. */
    private record Turnover(int refits, double dearestCommit, double searchCost) {}

    private Turnover replaceAll(Population<float[]> later) {
        int count = 12_000;
        try (IndexRig<float[]> rig = sieve(later, 16);
                IndexRig<float[]> fresh = sieve(later, 16)) {
            long load = rig.add(cube(6, 0).draw(count, random)).meter.pagesWritten;
            long dearest = 0;
            int refits = 0;
            boolean wasRefitting = false;
            for (long first = 0; first < count || wasRefitting; first += 40) {
                rig.meter.reset();
                List<Long> deleted = new ArrayList<>();
                for (long id = first; id < first + 40; id++) {
                    deleted.add(id);
                }
                dearest = Math.max(dearest, rig.change(deleted, later.draw(40, random)).meter.pagesWritten);
                boolean isRefitting = directories(rig).size() > 1;
                refits += isRefitting && !wasRefitting ? 1 : 0;
                wasRefitting = isRefitting;
            }
            fresh.add(List.copyOf(rig.objects.values()));
            List<float[]> queries = later.draw(10, random);
            return new Turnover(refits, (double) dearest / load, bounds(rig, queries) / bounds(fresh, queries));
        }
    }

    private static double bounds(IndexRig<float[]> rig, List<float[]> queries) {
        IndexReader reader = rig.current();
        return queries.stream()
                .map(query -> rig.assertFinds(reader, query, 10))
                .mapToLong((Meter cost) -> cost.sketchBounds)
                .sum();
    }

    @Test
    void shortStepsOfOptimizingLeaveNoYoungClusterAndNoMark() {
        try (IndexRig<float[]> rig = sieve(cube(4, 0), 16)) {
            long load = rig.add(cube(4, 0).draw(8000, random)).meter.pagesWritten;
            for (int commit = 0; commit < 30; commit++) {
                rig.change(rig.someIds(0.001, random), cube(4, 0).draw(10, random));
            }
            assertThat(youngClusters(directories(rig).getFirst())).isPositive();
            for (boolean more = true; more; ) {
                rig.meter.reset();
                more = rig.optimizeOneStep();
                assertThat(rig.meter.pagesWritten).isLessThan(load / 10);
            }
            Directory directory = directories(rig).getFirst();
            assertThat(youngClusters(directory)).isZero();
            assertThat(directory.marks.isEmpty()).isTrue();
            rig.assertSound();
        }
    }

    @Test
    void equalObjectsLieTogetherAndStayFlaggedThroughDeletes() {
        Population<float[]> few = Population.points(40, 1);
        try (IndexRig<float[]> rig = new IndexRig<>(new SieveIndex(), few, "page-size=256")) {
            rig.add(few.draw(400, random))
                    .change(List.of(0L, 7L, 8L), List.of())
                    .optimize();
            ClusterView cluster = new ClusterView(rig.store.writer())
                    .open(directories(rig).getFirst().clusters.page(0));
            assertThat(cluster.count()).isEqualTo(397);
            assertThat(IntStream.range(0, 397).filter(member -> !cluster.repeats(member)))
                    .hasSizeBetween(1, 3)
                    .startsWith(0);
            rig.assertSound();
        }
    }

    private static Population<float[]> cube(int dimension, int shift) {
        return new Population<>(
                "cube",
                Space.of(Metrics.l2()),
                random -> {
                    float[] point = new float[dimension];
                    for (int axis = 0; axis < dimension; axis++) {
                        point[axis] = shift + random.nextInt(dimension > 16 ? 100 : 1000);
                    }
                    return point;
                },
                Oracles::l2);
    }

    private static IndexRig<float[]> sieve(Population<float[]> population, int clusterSize) {
        return new IndexRig<>(new SieveIndex(), population, "cluster-size=" + clusterSize);
    }

    private static List<Directory> directories(IndexRig<?> rig) {
        return Directory.loadAll(rig.setup, rig.store.writer());
    }

    private static long youngClusters(Directory directory) {
        return IntStream.range(0, directory.clusters.capacity())
                .filter(directory.clusters::isYoung)
                .count();
    }
}
