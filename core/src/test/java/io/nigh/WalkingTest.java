package io.nigh;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import io.nigh.Model.Found;
import io.nigh.engine.Database;
import io.nigh.engine.commit.Commit;
import io.nigh.metric.Metrics;
import io.nigh.storage.PageSnapshot;
import io.nigh.testing.faults.Jvm;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Streams, pages and walks that go to the end of a database, or are left halfway. */
class WalkingTest {
    private static final int DIMENSION = 1024;

    /** In a heap of its own, so that the larger database is many times what a buffer may hold. */
    @Test
    void tenTimesTheObjectsCostAboutTenTimesAsMuch(@TempDir Path folder) throws Exception {
        for (IndexSpec spec : Kinds.chosenOr(IndexKind.SIEVE)) {
            List<String> flags = List.of("-Xmx128m", "--add-modules=jdk.incubator.vector");
            Process child = Jvm.running(flags, WalkingTest.class, spec.kind().name(), folder, 1500)
                    .start();
            List<String> lines = child.inputReader().lines().toList();
            assertThat(child.waitFor()).isZero();
            assertThat(lines)
                    .hasSize(5)
                    .allSatisfy(line -> assertThat(Double.parseDouble(line.split(": ", -1)[1]))
                            .as("%s, %s", spec.kind(), line)
                            .isBetween(5.0, 15.0));
        }
    }

    /** Prints how each count grows from so many vectors, which no index can prune, to ten times as many. */
    public static void main(String[] arguments) {
        IndexSpec spec = IndexSpec.of(IndexKind.valueOf(arguments[0]));
        int count = Integer.parseInt(arguments[2]);
        Map<String, Long> few = costs(Path.of(arguments[1], spec.kind() + "-few"), spec, count);
        Map<String, Long> many = costs(Path.of(arguments[1], spec.kind() + "-many"), spec, 10 * count);
        few.forEach((name, cost) -> System.out.println(name + ": " + (double) many.get(name) / cost));
    }

    private static Map<String, Long> costs(Path file, IndexSpec spec, int count) {
        SplittableRandom random = new SplittableRandom(1);
        Map<String, Long> costs = new LinkedHashMap<>();
        try (Nigh<float[]> database = Nigh.open(file, Metrics.l2(), spec)) {
            database.write(tx -> {
                for (int i = 0; i < count; i++) {
                    tx.add(vector(random), Map.of());
                }
            });
            Query<float[]> query = database.near(vector(random));
            try (Neighbours<float[]> neighbours = query.neighbours()) {
                neighbours.forEachRemaining(_ -> {});
                costs.put("distances and bounds of a stream", work(neighbours.cost()));
            }
            long[] work = {0};
            page(query.limit(100), Query::search, page -> work[0] += work(page.cost()));
            costs.put("distances and bounds of paging", work[0]);
            costs.put(
                    "bytes allocated by entries",
                    allocatedBy(() -> database.entries().forEach(_ -> {})));
            costs.put("bytes allocated by salvage", allocatedBy(() -> database.salvage(_ -> {})));
            costs.put(
                    "pages read by a rebuild",
                    database.rebuild(IndexSpec.of(IndexKind.SCAN)).pagesRead());
        }
        return costs;
    }

    @OnEveryKind
    void pagesFoundAheadAreThoseOfTheirOwnQueryAndCommit(IndexSpec spec) {
        try (Nigh<float[]> database = Nigh.inMemory(Metrics.l2(), Kinds.withSmallPages(spec))) {
            Model.random(Family.GRID, 400).addTo(database);
            Query<float[]> near = database.near(new float[3]);
            List<Query<float[]>> queries = List.of(
                    near, near.within(2), near.where(Filter.parse("group < 4")), database.near(new float[] {1, 0, 0}));
            for (int round = 0; round < 2; round++) {
                for (Query<float[]> query : queries) {
                    List<Found> all = Found.all(query.limit(1000).search());
                    assertThat(paged(query.limit(7), Query::search)).isEqualTo(all);
                    assertThat(paged(
                                    query.limit(30),
                                    one -> database.searchAll(List.of(near, one))
                                            .getLast()))
                            .isEqualTo(all);
                }
                database.write(tx -> tx.delete(Filter.parse("group = 1")));
            }
        }
    }

    @Test
    @Timeout(120)
    void aStreamOrSnapshotThatIsForgottenLetsGoOfItsCommit() throws InterruptedException {
        List<Consumer<Nigh<float[]>>> ways = List.of(
                database -> assertThat(
                                database.near(new float[3]).stream().limit(3).toList())
                        .hasSize(3),
                database -> assertThat(database.entries().findFirst()).isPresent(),
                database -> assertThat(database.snapshot().size()).isPositive());
        try (Nigh<float[]> database = Nigh.inMemory(Metrics.l2())) {
            Model.random(Family.GRID, 100).addTo(database);
            for (Consumer<Nigh<float[]>> forgetting : ways) {
                PageSnapshot pages = latestPages(database);
                forgetting.accept(database);
                database.write(tx -> tx.add(new float[3], Map.of()));
                while (pages.tryRetain()) {
                    pages.close();
                    System.gc();
                    Thread.sleep(10);
                }
            }
        }
    }

    @Test
    void aStreamOutlivesTheSnapshotThatItCameFrom() throws InterruptedException {
        try (Nigh<float[]> database = Nigh.inMemory(Metrics.l2())) {
            Model.random(Family.GRID, 300).addTo(database);
            List<String> keys = database.entries().map(Entry::key).toList();
            var entries = database.snapshot().entries();
            database.write(tx -> keys.forEach(tx::delete));
            System.gc();
            Thread.sleep(10);
            database.optimize();
            Model.random(Family.GRID, 100).addTo(database);
            assertThat(entries.map(Entry::key)).isEqualTo(keys);
        }
    }

    private static PageSnapshot latestPages(Nigh<?> database) {
        try (Commit<?> commit = ((Database<?>) database).hold()) {
            return commit.pages();
        }
    }

    private static <T> List<Found> paged(Query<T> query, Function<Query<T>, Result<T>> searching) {
        List<Found> found = new ArrayList<>();
        page(query, searching, page -> found.addAll(Found.all(page)));
        return found;
    }

    private static <T> void page(Query<T> query, Function<Query<T>, Result<T>> searching, Consumer<Result<T>> action) {
        Result<T> page = searching.apply(query);
        for (;
                !page.hits().isEmpty();
                page = searching.apply(query.after(page.cursor().orElseThrow()))) {
            action.accept(page);
        }
    }

    private static long work(Cost cost) {
        return cost.distances() + cost.sketchBounds();
    }

    private static long allocatedBy(Runnable work) {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = threads.getCurrentThreadAllocatedBytes();
        work.run();
        return threads.getCurrentThreadAllocatedBytes() - before;
    }

    private static float[] vector(SplittableRandom random) {
        float[] vector = new float[DIMENSION];
        for (int i = 0; i < DIMENSION; i++) {
            vector[i] = random.nextFloat();
        }
        return vector;
    }
}
