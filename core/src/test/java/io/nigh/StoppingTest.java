package io.nigh;

import static io.nigh.Errors.fails;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.nigh.Family.Square;
import io.nigh.error.NighException.Reason;
import io.nigh.metric.Field;
import io.nigh.metric.Metric;
import io.nigh.metric.Metrics;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Long work stops when it is told to. How soon is asserted in counts of work, not by the clock. */
class StoppingTest {
    /** A metric whose n-th distance from now on sets something off. */
    private static final class Fuse {
        final AtomicInteger left = new AtomicInteger(Integer.MAX_VALUE);
        volatile Runnable charge = () -> {};
        final Metric<Square> metric = Metrics.custom(
                "fused",
                (a, b) -> {
                    if (left.decrementAndGet() == 0) {
                        charge.run();
                    }
                    return a.moves(b);
                },
                Square.CODEC);

        void light(int distances, Runnable action) {
            charge = action;
            left.set(distances);
        }

        void assertNoDistanceSince() {
            assertThat(left).hasValue(0);
        }
    }

    @OnEveryKind
    void aTimeLimitEndsASearchInsideItsOnlyDistance(IndexSpec spec) {
        // The one distance has 10^10 cells, so no machine is done in time; and nothing follows it that could notice.
        try (Nigh<String> texts = Nigh.inMemory(Metrics.damerau(), spec)) {
            texts.write(tx -> tx.put("long", letters(100_000, 1)));
            Query<String> query = texts.near(letters(100_000, 2)).timeout(Duration.ofMillis(100));
            fails(Reason.TIMED_OUT, query::search, "100 ms");
        }
    }

    @Test
    void aLongDistanceIsPolledThroughoutInEveryWayOfSearching() {
        String stored = letters(40_000, 1);
        String asked = letters(40_000, 2);
        assertPolled(Metrics.levenshtein(), stored, asked);
        assertPolled(Metrics.damerau(), stored.substring(35_000), asked.substring(35_000));
        assertPolled(Metrics.record(new Field("t", Metrics.levenshtein())), Map.of("t", stored), Map.of("t", asked));
    }

    private static <T> void assertPolled(Metric<T> metric, T stored, T asked) {
        try (Nigh<T> database = Nigh.inMemory(metric, IndexSpec.of(IndexKind.SCAN))) {
            database.write(tx -> tx.put("only", stored));
            List<Consumer<Query<T>>> ways = List.of(
                    Query::search,
                    query -> query.neighbours().next(),
                    query -> query.after("0-0").search(),
                    query -> database.searchAll(List.of(query, query)));
            for (Consumer<Query<T>> way : ways) {
                AtomicInteger polls = new AtomicInteger();
                fails(
                        Reason.CANCELLED,
                        () -> way.accept(database.near(asked).cancelWhen(() -> polls.incrementAndGet() > 12)),
                        "cancelled");
            }
        }
    }

    @OnEveryKind
    void anInterruptEndsEachLongOperationBeforeItsNextDistance(IndexSpec spec) {
        Fuse fuse = new Fuse();
        try (Nigh<Square> squares = Nigh.inMemory(fuse.metric, spec)) {
            Model<Square> model = Model.random(Family.SQUARES, 600);
            model.addTo(squares);
            List<Runnable> operations = List.of(
                    () -> squares.near(new Square(0, 0)).limit(600).search(),
                    () -> squares.join().within(5).threads(1).forEach(_ -> {}),
                    () -> squares.distribution(Map.of()),
                    squares::check,
                    () -> squares.rebuild(IndexSpec.of(IndexKind.MTREE)));
            for (Runnable operation : operations) {
                fuse.light(50, () -> {
                    // Searches that run together are asked once in a millisecond.
                    for (long start = System.nanoTime(); System.nanoTime() - start < 2_000_000; ) {
                        Thread.onSpinWait();
                    }
                    Thread.currentThread().interrupt();
                });
                try {
                    fails(Reason.CANCELLED, operation::run, "interrupted");
                } finally {
                    assertThat(Thread.interrupted()).isTrue();
                }
                fuse.assertNoDistanceSince();
            }
            assertThat(squares.index()).isEqualTo(spec);
            assertThat(squares.check()).isEmpty();
        }
    }

    @Test
    void aCommitGoesThroughAnInterruptButNotThroughAClose(@TempDir Path folder) {
        Fuse fuse = new Fuse();
        Path file = folder.resolve("db.nigh");
        AtomicReference<CompletableFuture<Void>> closing = new AtomicReference<>();
        try (Nigh<Square> squares = Nigh.open(file, fuse.metric, IndexSpec.of(IndexKind.MTREE))) {
            fuse.light(50, Thread.currentThread()::interrupt);
            Model.random(Family.SQUARES, 600).addTo(squares);
            assertThat(Thread.interrupted()).isTrue();
            fuse.light(50, () -> {
                closing.set(CompletableFuture.runAsync(squares::close));
                awaitClosing(squares);
            });
            assertThatIllegalStateException()
                    .isThrownBy(() -> Model.random(Family.SQUARES, 900).addTo(squares));
            fuse.assertNoDistanceSince();
            closing.get().join();
        }
        try (Nigh<Square> squares = Nigh.openReadOnly(file, fuse.metric)) {
            assertThat(squares.size()).isEqualTo(600);
        }
    }

    @Test
    void anInterruptEndsTheSurveyOfATreeUnderABuiltInMetric() {
        try (Nigh<float[]> points = Nigh.inMemory(Metrics.l2(), IndexSpec.of(IndexKind.MTREE))) {
            Model.random(Family.GRID, 600).addTo(points);
            Thread.currentThread().interrupt();
            try {
                fails(Reason.CANCELLED, points::info, "interrupted");
            } finally {
                assertThat(Thread.interrupted()).isTrue();
            }
        }
    }

    @Test
    void anInterruptedBackupLeavesNothing(@TempDir Path folder) {
        try (Nigh<Double> numbers = Nigh.inMemory(Metrics.number())) {
            Thread.currentThread().interrupt();
            try {
                fails(Reason.CANCELLED, () -> numbers.backup(folder.resolve("copy.nigh")), "interrupted");
            } finally {
                assertThat(Thread.interrupted()).isTrue();
            }
        }
        assertThat(folder).isEmptyDirectory();
    }

    private static void awaitClosing(Nigh<?> database) {
        try {
            while (database.size() >= 0) {
                Thread.onSpinWait();
            }
        } catch (IllegalStateException closed) {
            // The close now waits for the commit to stop.
        }
    }

    private static String letters(int length, long seed) {
        return new SplittableRandom(seed)
                .ints(length, 'a', 'z' + 1)
                .mapToObj(Character::toString)
                .collect(Collectors.joining());
    }
}
