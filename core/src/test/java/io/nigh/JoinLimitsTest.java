package io.nigh;

import static io.nigh.Errors.fails;
import static io.nigh.Errors.refused;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.nigh.Join.Pair;
import io.nigh.error.NighException.Reason;
import io.nigh.metric.Metric;
import io.nigh.metric.Metrics;
import io.nigh.testing.faults.Jvm;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A join keeps within the heap, costs what its job costs, and can be stopped. */
class JoinLimitsTest {
    private static final IndexSpec SCAN = IndexSpec.of(IndexKind.SCAN);

    private static <T> Nigh<T> holding(Metric<T> metric, IndexSpec spec, int count, IntFunction<T> objects) {
        Nigh<T> database = Nigh.inMemory(metric, spec);
        database.write(tx -> IntStream.range(0, count).forEach(i -> tx.add(objects.apply(i), Map.of())));
        return database;
    }

    @OnEveryKind
    void groupingTenTimesTheCopiesCostsTenTimesAsMuch(IndexSpec spec) {
        for (int count : new int[] {300, 3000}) {
            try (Nigh<float[]> points = holding(Metrics.l2(), spec, count, i -> new float[] {i % 3, 0, 7})) {
                for (Join<float[]> join :
                        List.of(points.join().within(0), points.join().limit(2))) {
                    List<Integer> sizes = new ArrayList<>();
                    Cost cost = join.forEachGroup(keys -> sizes.add(keys.size()));
                    assertThat(sizes).containsExactly(count / 3, count / 3, count / 3);
                    assertThat(cost.distances() + cost.sketchBounds()).isLessThan(30L * count);
                }
            }
        }
    }

    @Test
    void copiesMixedSizesAndWideRadiiFitInALittleHeap(@TempDir Path folder) throws IOException, InterruptedException {
        Process joins = Jvm.running(List.of("-Xmx96m"), JoinsInLittleHeap.class, folder, "sieve")
                .start();
        assertThat(new String(joins.getInputStream().readAllBytes(), UTF_8)
                        .lines()
                        .map(Integer::valueOf))
                .containsExactly(100_000, 200 * 199 / 2, 2001 * 2000 / 2);
        assertThat(joins.waitFor()).isZero();
    }

    @Test
    void moreMatchesThanTheHeapHoldsComeInOrder() {
        int count = 40_000;
        IntFunction<Double> scattered = i -> (double) (i * 7919 % 1000);
        try (Nigh<Double> one = holding(Metrics.number(), SCAN, 1, _ -> 0.0);
                Nigh<Double> many = holding(Metrics.number(), SCAN, count, scattered)) {
            List<Pair> expected = IntStream.range(0, count)
                    .mapToObj(i -> new Pair("0", Integer.toString(i), scattered.apply(i)))
                    .sorted(Comparator.comparingDouble(Pair::distance))
                    .toList();
            List<Pair> within = new ArrayList<>();
            List<Pair> nearest = new ArrayList<>();
            one.join(many).within(1000).forEach(within::add);
            one.join(many).limit(20_001).forEach(nearest::add);
            assertThat(within).isEqualTo(expected);
            assertThat(nearest).isEqualTo(expected.subList(0, 20_001));
        }
    }

    @Test
    void aJoinStopsThoughItFindsNoPair() {
        for (int threads : new int[] {1, 3}) {
            Thread caller = Thread.currentThread();
            stops(threads, _ -> caller.interrupt(), join -> {
                fails(Reason.CANCELLED, () -> join.forEach(_ -> {}), "interrupted");
                assertThat(Thread.interrupted()).isTrue();
            });
            stops(
                    threads,
                    Nigh::close,
                    join -> assertThatIllegalStateException().isThrownBy(() -> join.forEachGroup(_ -> {})));
        }
        AtomicInteger polls = new AtomicInteger();
        try (Nigh<float[]> points = holding(Metrics.l2(), SCAN, 3000, i -> new float[] {i})) {
            Join<float[]> join = points.join().within(0);
            fails(
                    Reason.CANCELLED,
                    () -> join.cancelWhen(() -> polls.incrementAndGet() > 100).forEach(_ -> {}),
                    "cancelled");
            refused(() -> join.timeout(Duration.ofSeconds(-1)), "negative");
        }
    }

    /** Does something to a database once its join is under way, which must then end with most of its work undone. */
    private static void stops(int threads, Consumer<Nigh<?>> event, Consumer<Join<?>> expectation) {
        AtomicInteger polls = new AtomicInteger();
        try (Nigh<float[]> points = holding(Metrics.l2(), SCAN, 3000, i -> new float[] {i})) {
            expectation.accept(points.join().within(0).threads(threads).cancelWhen(() -> {
                int count = polls.incrementAndGet();
                if (count == 50) {
                    event.accept(points);
                }
                if (count > 50) {
                    LockSupport.parkNanos(1_000_000);
                }
                return false;
            }));
        }
        assertThat(polls.get()).isBetween(50, 2000);
    }

    @Test
    void aTimeLimitCountsTheTimeThatTheReceiverTakes() {
        AtomicInteger pairs = new AtomicInteger();
        try (Nigh<Double> numbers = holding(Metrics.number(), SCAN, 200, i -> (double) i)) {
            Join<Double> join = numbers.join().within(1000).timeout(Duration.ofMillis(100));
            fails(
                    Reason.TIMED_OUT,
                    () -> join.forEach(_ -> {
                        pairs.incrementAndGet();
                        LockSupport.parkNanos(1_000_000);
                    }),
                    "100 ms");
        }
        assertThat(pairs.get()).isLessThan(400);
    }
}
