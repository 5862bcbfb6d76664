package io.nigh.index.split;

import static org.assertj.core.api.Assertions.assertThat;

import io.nigh.settings.SplitSettings.Partition;
import io.nigh.settings.SplitSettings.Selection;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Entries are balls on a line, crowded towards one end. */
class SplitPolicyTest {
    private static final int COUNT = 60;
    private static final int OLD_CENTRE = 7;

    private final SplittableRandom random = new SplittableRandom(1);
    private final double[] places =
            random.doubles(COUNT).map(x -> 100 * Math.pow(x, 4)).toArray();
    private final double[] radii = random.doubles(COUNT).toArray();
    private final Set<List<Integer>> measured = new HashSet<>();

    @ParameterizedTest
    @EnumSource
    void everyEntryLandsInOneHalfWhoseRadiusCoversIt(Selection selection) {
        for (Partition partition : Partition.values()) {
            Split split = split(selection, partition, Integer.MAX_VALUE);
            assertThat(IntStream.concat(
                            IntStream.of(split.first().entries()),
                            IntStream.of(split.second().entries())))
                    .containsExactlyInAnyOrderElementsOf(
                            IntStream.range(0, COUNT).boxed().toList());
            for (Half half : List.of(split.first(), split.second())) {
                assertThat(half.entries()).contains(half.centre());
                assertThat(IntStream.of(half.entries())
                                .mapToDouble(i -> reach(half.centre(), i))
                                .max())
                        .hasValue(half.radius());
            }
            if (selection.name().endsWith("_1")) {
                assertThat(split.first().centre()).isEqualTo(OLD_CENTRE);
            }
        }
    }

    @Test
    void mmRadFindsTheLeastLargerRadiusOfAllPairs() {
        double least = Double.POSITIVE_INFINITY;
        for (int a = 0; a < COUNT; a++) {
            for (int b = 0; b < a; b++) {
                double larger = 0;
                for (int i = 0; i < COUNT; i++) {
                    larger = Math.max(larger, Math.min(reach(a, i), reach(b, i)));
                }
                least = Math.min(least, larger);
            }
        }
        Split split = split(Selection.MM_RAD_2, Partition.HYPERPLANE, Integer.MAX_VALUE);
        assertThat(Math.max(split.first().radius(), split.second().radius())).isEqualTo(least);
    }

    @ParameterizedTest
    @CsvSource({"SAMP_1, SAMP_MAX_1", "SAMP_2, SAMP_MAX_2"})
    void fromOneSampleEachSampWinsByItsOwnCost(Selection bySum, Selection byLarger) {
        int differing = 0;
        for (int seed = 0; seed < 50; seed++) {
            DoubleSummaryStatistics sum = radii(bySum, seed);
            DoubleSummaryStatistics larger = radii(byLarger, seed);
            assertThat(sum.getSum()).isLessThanOrEqualTo(larger.getSum());
            assertThat(larger.getMax()).isLessThanOrEqualTo(sum.getMax());
            differing += larger.getMax() < sum.getMax() ? 1 : 0;
        }
        assertThat(differing).isPositive();
    }

    private DoubleSummaryStatistics radii(Selection selection, int seed) {
        Overflow overflow = new Overflow(new int[COUNT], radii, OLD_CENTRE, this::distance);
        Split split = new SplitPolicy(selection, Partition.HYPERPLANE, 0)
                .split(overflow, Integer.MAX_VALUE, new SplittableRandom(seed));
        return DoubleStream.of(split.first().radius(), split.second().radius()).summaryStatistics();
    }

    @Test
    void theFarthestEntriesBecomeCentres() {
        double[] sorted = Arrays.stream(places).sorted().toArray();
        Split mDist = split(Selection.M_DIST_2, Partition.HYPERPLANE, Integer.MAX_VALUE);
        assertThat(List.of(places[mDist.first().centre()], places[mDist.second().centre()]))
                .containsExactlyInAnyOrder(sorted[0], sorted[COUNT - 1]);
        Split mLbDist = split(Selection.M_LB_DIST_1, Partition.HYPERPLANE, Integer.MAX_VALUE);
        assertThat(distance(OLD_CENTRE, mLbDist.second().centre()))
                .isEqualTo(Math.max(places[OLD_CENTRE] - sorted[0], sorted[COUNT - 1] - places[OLD_CENTRE]));
    }

    @Test
    void partitionsKeepTheirPromisesOfBalance() {
        assertThat(smaller(Partition.HYPERPLANE, Integer.MAX_VALUE)).isLessThan(18);
        assertThat(smaller(Partition.MIXED, Integer.MAX_VALUE)).isBetween(18, 29);
        assertThat(smaller(Partition.BALANCED, Integer.MAX_VALUE)).isEqualTo(30);
        assertThat(smaller(Partition.HYPERPLANE, 350)).isEqualTo(25);
    }

    private int smaller(Partition partition, int capacity) {
        Split split = split(Selection.M_DIST_2, partition, capacity);
        return Math.min(split.first().entries().length, split.second().entries().length);
    }

    private Split split(Selection selection, Partition partition, int capacity) {
        int[] bytes = new int[COUNT];
        Arrays.fill(bytes, 10);
        measured.clear();
        Overflow overflow = new Overflow(bytes, radii, OLD_CENTRE, (a, b) -> {
            assertThat(measured.add(List.of(Math.min(a, b), Math.max(a, b))))
                    .as("a pair is measured once")
                    .isTrue();
            return distance(a, b);
        });
        return new SplitPolicy(selection, partition, 0.3).split(overflow, capacity, random);
    }

    private double distance(int a, int b) {
        return Math.abs(places[a] - places[b]);
    }

    private double reach(int centre, int entry) {
        return distance(centre, entry) + radii[entry];
    }
}
