package io.nigh;

import static org.assertj.core.api.Assertions.assertThat;

import io.nigh.metric.Metrics;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What {@code optimize} must not do. */
class OptimizeLimitsTest {
    private static final int COUNT = 8000;

    @OnEveryKind
    void itLeavesTheFileNoLarger(IndexSpec spec, @TempDir Path folder) throws IOException {
        Path file = folder.resolve("db.nigh");
        try (Nigh<float[]> database = Nigh.open(file, Metrics.l2(), spec)) {
            fill(database);
            database.write(
                    tx -> IntStream.range(0, COUNT).filter(i -> i % 10 > 0).forEach(i -> tx.delete("k" + i)));
        }
        for (int round = 0; round < 2; round++) {
            long before = Files.size(file);
            try (Nigh<?> database = Nigh.open(file)) {
                database.optimize();
                assertThat(Files.size(file)).isLessThanOrEqualTo(before);
                assertThat(database.check()).isEmpty();
            }
        }
    }

    /** A second build would draw another sample, and may come out larger for no gain. */
    @Test
    void aSieveThatDeletesHaveJustRebuiltIsNotBuiltAgain() {
        try (Nigh<float[]> database = Nigh.inMemory(Metrics.l2())) {
            fill(database);
            database.write(tx -> IntStream.range(COUNT / 10, COUNT).forEach(i -> tx.delete("k" + i)));
            Cost first = database.optimize();
            assertThat(first.pagesWritten()).isEqualTo(database.optimize().pagesWritten());
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"DSAT_STAR", "DSAT_PLUS"})
    void aDsatIsNotBuiltAnewIntoMorePages(IndexKind kind) {
        try (Nigh<float[]> database = Nigh.inMemory(Metrics.l2(), IndexSpec.of(kind))) {
            fill(database);
            for (int round = 0; round < 6; round++) {
                String key = "k" + round;
                database.write(tx -> tx.delete(key));
                long before = database.info().indexPages();
                database.optimize();
                assertThat(database.info().indexPages()).isLessThanOrEqualTo(before);
                assertThat(database.check()).isEmpty();
            }
        }
    }

    /** These kinds tighten only by building themselves anew. */
    @ParameterizedTest
    @EnumSource(names = {"MINDEX", "DSAT_STAR", "DSAT_PLUS"})
    void underATimeLimitItStartsNothingThatCannotStopHalfway(IndexKind kind) {
        try (Nigh<float[]> database = Nigh.inMemory(Metrics.l2(), IndexSpec.of(kind))) {
            fill(database);
            database.write(tx -> IntStream.range(0, COUNT / 100).forEach(i -> tx.delete("k" + 100 * i)));
            Cost limited = database.optimize(Duration.ofHours(1));
            Cost whole = database.optimize();
            assertThat(limited.distances()).isZero();
            assertThat(whole.distances()).isGreaterThan(COUNT);
            assertThat(limited.recordPages()).isLessThan(whole.recordPages() / 10);
        }
    }

    private static void fill(Nigh<float[]> database) {
        SplittableRandom random = new SplittableRandom(1);
        database.write(tx -> IntStream.range(0, COUNT)
                .forEach(i -> tx.put("k" + i, new float[] {random.nextFloat(), random.nextFloat()})));
    }
}
