package io.nigh;

import static io.nigh.Errors.refused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.entry;

import io.nigh.engine.Database;
import io.nigh.engine.commit.Commit;
import io.nigh.metric.Field;
import io.nigh.metric.Metrics;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class TransactionTest {
    private static final float[] POINT = {1, 2};

    @AutoClose
    private final Nigh<float[]> points = Nigh.inMemory(Metrics.l2());

    private List<String> keys() {
        return points.entries().map(Entry::key).toList();
    }

    @Test
    void aRefusedPutLeavesTheTransactionAsItWas() {
        points.write(tx -> {
            refused(() -> tx.put("wide", new float[9], Map.of("when", List.of(List.of()))), "when");
            tx.put("a", POINT);
            refused(() -> tx.put("a", new float[3]), "3 dimensions", "has 2");
            refused(() -> tx.put("", POINT), "empty");
            refused(() -> tx.add(POINT, Map.of("x", Double.NaN)), "finite");
            refused(() -> tx.delete(Filter.parse("colour = 1")), "unknown attribute 'colour'");
            refused(() -> tx.setProperty("note", "x".repeat(2 << 20)), "limit");
            tx.add(POINT, Map.of());
        });
        assertThat(keys()).containsExactly("a", "0");
        assertThat(points.attributeNames()).isEmpty();
        assertThat(points.check()).isEmpty();
    }

    @Test
    void aRollbackAlsoFreesTheDimension() {
        try (Transaction<float[]> tx = points.begin()) {
            tx.put("a", new float[5], Map.of("gone", true));
        }
        Query<float[]> early = points.near(new float[5]);
        points.write(tx -> tx.put("b", POINT));
        assertThat(points.info().dimensions()).isEqualTo(Map.of("", 2));
        assertThat(points.attributeNames()).isEmpty();
        refused(() -> points.near(new float[5]), "the query has 5 dimensions");
        refused(early::search, "the query has 5 dimensions");
    }

    @Test
    void attributesKeepTheirOrderAndWidenTheirNumbers() {
        Map<String, Object> given = new LinkedHashMap<>();
        given.put("z", 1);
        given.put("a", 0.5f);
        given.put("m", "007");
        points.write(tx -> tx.put("a", POINT, given));
        assertThat(points.get("a").orElseThrow().attributes())
                .containsExactly(entry("z", 1L), entry("a", 0.5), entry("m", "007"));
    }

    @Test
    void runningNumbersSkipKeysInUseAndNeverComeBack() {
        points.write(tx -> {
            tx.put("1", POINT);
            tx.put("5", POINT);
            assertThat(List.of(tx.add(POINT, Map.of()), tx.add(POINT, Map.of())))
                    .containsExactly("0", "2");
            tx.delete("2");
        });
        points.write(tx -> assertThat(tx.add(POINT, Map.of())).isEqualTo("3"));
        points.write(tx -> tx.delete("5"));
        points.write(tx -> assertThat(tx.add(POINT, Map.of())).isEqualTo("6"));
    }

    @Test
    void aLargeTransactionSeesItsOwnObjectsAndNobodyElseDoes() {
        points.write(tx -> {
            IntStream.range(0, 30_000).forEach(i -> tx.add(new float[] {i, 0}, Map.of("odd", i % 2 == 1)));
            for (int i = 0; i < 30_000; i += i < 7000 && i > 5000 ? 1 : 997) {
                assertThat(tx.get("" + i).orElseThrow().value()[0]).isEqualTo(i);
            }
            assertThat(tx.delete(Filter.parse("odd = true"))).isEqualTo(15_000);
            assertThat(points.size()).isZero();
        });
        assertThat(keys()).hasSize(15_000).startsWith("0", "2").endsWith("29998");
        assertThat(points.check()).isEmpty();
    }

    @Test
    void anObjectIsCopiedWhenItIsPutAndWhenItIsAskedFor() {
        float[] buffer = {1, 2};
        points.write(tx -> {
            tx.put("a", buffer);
            buffer[0] = 4;
        });
        Query<float[]> query = points.near(buffer);
        buffer[0] = 100;
        assertThat(query.search().hits().getFirst().distance()).isEqualTo(3);
    }

    @Test
    void aTransactionThatIsOverSaysSoAndLeavesTheNextAlone() {
        Transaction<float[]> first = points.begin();
        assertThatIllegalStateException().isThrownBy(points::begin).withMessageContaining("transaction open");
        first.commit();
        points.write(second -> {
            second.put("a", POINT);
            assertThatIllegalStateException().isThrownBy(() -> first.put("b", POINT));
            first.close();
            second.commit();
        });
        assertThat(keys()).containsExactly("a");
    }

    @Test
    void aCommitReportsItsOwnWorkAlone() {
        points.rebuild(IndexSpec.of(IndexKind.SCAN));
        points.write(tx -> IntStream.range(0, 10_000).forEach(_ -> tx.add(POINT, Map.of())));
        Cost cost = points.write(tx -> tx.add(POINT, Map.of()));
        assertThat(List.of(cost.distances(), cost.pagesRead(), cost.pagesWritten()))
                .containsExactly(0L, 1L, 1L);
        assertThat(points.write(_ -> {}).recordPages()).isZero();
        assertThat(points.optimize(Duration.ZERO).recordPages()).isZero();
    }

    @Test
    void theScalesOfFieldsFollowTheDataWhileItIsSmallAndThenOnOptimize() {
        SplittableRandom random = new SplittableRandom(1);
        var metric = Metrics.record(new Field("a", Metrics.number()), new Field("b", Metrics.number()));
        try (Nigh<Map<String, Object>> records = Nigh.inMemory(metric)) {
            for (int count : new int[] {1, 1500}) {
                addSpread(records, count, 1000, random);
            }
            assertThat(scaleRatio(records)).isBetween(500.0, 2000.0);
            addSpread(records, 6000, 1e6, random);
            assertThat(scaleRatio(records)).isBetween(500.0, 2000.0);
            records.optimize();
            assertThat(scaleRatio(records)).isBetween(5e5, 2e6);
            assertThat(records.check()).isEmpty();
        }
    }

    private static void addSpread(Nigh<Map<String, Object>> records, int count, double width, SplittableRandom random) {
        records.write(tx -> IntStream.range(0, count)
                .forEach(_ -> tx.add(Map.of("a", random.nextDouble(), "b", random.nextDouble(width)), Map.of())));
    }

    private static double scaleRatio(Nigh<?> records) {
        try (Commit<?> commit = ((Database<?>) records).hold()) {
            return commit.space().scales()[0] / commit.space().scales()[1];
        }
    }
}
