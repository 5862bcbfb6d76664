package io.nigh.sketch.vector;

import static org.assertj.core.api.Assertions.assertThat;

import io.nigh.metric.Metric;
import io.nigh.metric.Metrics;
import io.nigh.metric.space.Probe;
import io.nigh.metric.space.VectorSpace;
import io.nigh.sketch.Block;
import io.nigh.sketch.Candidates;
import io.nigh.sketch.Sketch;
import io.nigh.sketch.SketchProbe;
import io.nigh.testing.Oracles;
import io.nigh.util.ByteReader;
import io.nigh.util.ByteWriter;
import io.nigh.util.Meter;
import java.lang.foreign.Arena;
import java.lang.foreign.ValueLayout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

@Tag("kernels")
class VectorSketchTest {
    record Case(Metric<float[]> metric, ToDoubleBiFunction<float[], float[]> oracle) {
        @Override
        public String toString() {
            return metric.name();
        }
    }

    static Stream<Case> metrics() {
        return Stream.of(
                new Case(Metrics.l2(), Oracles::l2),
                new Case(Metrics.l1(), Oracles::l1),
                new Case(Metrics.linf(), Oracles::linf),
                new Case(Metrics.minkowski(1.5), (a, b) -> Oracles.minkowski(a, b, 1.5)),
                new Case(Metrics.minkowski(3), (a, b) -> Oracles.minkowski(a, b, 3)),
                new Case(Metrics.cosine(), Oracles::cosine),
                new Case(Metrics.angular(), Oracles::angular));
    }

    @Test
    void runsOnTheKernelsThatWereAskedFor() {
        assertThat(Kernels.BEST.getClass().getSimpleName())
                .isEqualTo(Boolean.getBoolean("nigh.test.scalar") ? "ScalarKernels" : "SimdKernels");
    }

    @ParameterizedTest
    @MethodSource("metrics")
    void noBoundExceedsTheDistanceWhateverWasFitted(Case tested) {
        SplittableRandom random = new SplittableRandom(tested.metric.name().hashCode());
        for (int dimension : List.of(1, 3, 15, 37, 130)) {
            for (double scale : List.of(1e-20, 1.0, 1e19)) {
                List<float[]> sample = cloud(random, scale == 1 ? 700 : 1 + random.nextInt(40), dimension, scale);
                List<float[]> objects = new ArrayList<>(sample.subList(0, Math.min(20, sample.size())));
                for (float[] usual : List.copyOf(objects)) {
                    float[] twin = usual.clone();
                    twin[0] = Math.nextUp(twin[0]);
                    objects.add(twin);
                }
                for (double strange : List.of(1e-36, scale * 3, scale * 1e4, 1e36)) {
                    objects.addAll(cloud(random, 3, dimension, strange));
                }
                for (double out : List.of(-9999.0, -9.0, -3.5, 3.0, 4.0, 5.0, 70.0, 1e12)) {
                    float[] outlier = sample.getFirst().clone();
                    outlier[0] = (float) (scale * out);
                    objects.add(outlier);
                }
                Fitted fitted = new Fitted(tested.metric, sample, objects);
                for (float[] query : objects) {
                    fitted.verify(query, tested.oracle);
                }
            }
        }
    }

    /** Normalising rounds the large coordinates by far more than these vectors differ. */
    @ParameterizedTest
    @MethodSource("metrics")
    void aSampleOfNearCopiesCanBeFitted(Case tested) {
        List<float[]> objects = List.of(
                new float[] {3, 4, 0.001f},
                new float[] {3, 4, Math.nextUp(0.001f)},
                new float[] {3, 4, 1e-30f},
                new float[] {3, 4, 2e-30f},
                new float[] {4, -3, 1});
        for (int first : List.of(0, 2)) {
            Fitted fitted = new Fitted(tested.metric, objects.subList(first, first + 2), objects);
            objects.forEach(query -> fitted.verify(query, tested.oracle));
        }
    }

    @ParameterizedTest
    @MethodSource("metrics")
    void boundsOnUsualObjectsAreTight(Case tested) {
        for (int dimension : List.of(4, 15, 200)) {
            List<float[]> all = cloud(new SplittableRandom(dimension), 1100, dimension, 1);
            Fitted fitted = new Fitted(tested.metric, all.subList(0, 1000), all.subList(1000, 1099));
            SketchProbe probe = fitted.probe(all.getLast());
            double bounds = IntStream.range(0, 99)
                    .mapToDouble(slot -> probe.bound(fitted.block, slot, Double.POSITIVE_INFINITY))
                    .sum();
            double distances = fitted.objects.stream()
                    .mapToDouble(object -> tested.oracle.applyAsDouble(all.getLast(), object))
                    .sum();
            assertThat(bounds / distances)
                    .as("%d dimensions", dimension)
                    .isGreaterThan(tested.metric.name().startsWith("minkowski") ? 0.5 : 0.85);
        }
    }

    @Test
    void dataWithStrongDirectionsIsRotatedAndStaged() {
        List<float[]> sample = cloud(new SplittableRandom(1), 1500, 300, 1);
        Fitted fitted = new Fitted(Metrics.l2(), sample, sample.subList(0, 60));
        VectorSketch sketch = (VectorSketch) fitted.sketch;
        assertThat(sketch.frame).isInstanceOf(Frame.Rotation.class);
        assertThat(sketch.stages).hasSizeGreaterThan(1);
        sample.subList(50, 70).forEach(query -> fitted.verify(query, Oracles::l2));
    }

    @Test
    void aLargeIndexOfWideVectorsKeepsOver384Axes() {
        List<float[]> sample = cloud(new SplittableRandom(2), 2000, 600, 1);
        sample.forEach(point ->
                IntStream.range(0, 600).forEach(axis -> point[axis] *= (float) Math.pow(1 + axis, 0.2)));
        Fitted fitted = new Fitted(Metrics.l2(), sample, sample.subList(0, 40));
        assertThat(((VectorSketch) fitted.sketch).frame).isInstanceOf(Frame.Rotation.class);
        assertThat(((VectorSketch) fitted.sketch).frame.size()).isGreaterThan(384);
        sample.subList(35, 45).forEach(query -> fitted.verify(query, Oracles::l2));
    }

    @Test
    void sharedWorkLosesNoRowAndStillExcludesTheFarOnes() {
        List<float[]> sample = cloud(new SplittableRandom(3), 600, 40, 1);
        for (int count : List.of(9, 41)) {
            Fitted fitted = new Fitted(Metrics.l2(), sample, sample.subList(0, count));
            List<SketchProbe> probes =
                    sample.stream().limit(9).map(fitted::probe).toList();
            for (int slot = 0; slot < count; slot++) {
                fitted.sketch.share(fitted.block, probes);
                for (int query = 0; query < probes.size(); query++) {
                    Candidates survivors = new Candidates();
                    double limit = Oracles.l2(sample.get(query), sample.get(slot));
                    probes.get(query).filter(fitted.block, limit, survivors);
                    assertThat(IntStream.range(0, survivors.size()).map(survivors::slot))
                            .contains(slot);
                    float[] from = sample.get(query);
                    for (int i = 0; i < survivors.size(); i++) {
                        assertThat(Oracles.l2(from, sample.get(survivors.slot(i))))
                                .isLessThanOrEqualTo(1.25 * limit);
                    }
                }
            }
        }
    }

    @Test
    void axesStayOrthonormalWhenThePointsSpanFewerDirections() {
        List<float[]> points = new ArrayList<>();
        for (int i = 0; i < 20; i++) {
            float[] point = new float[40];
            point[i % 2] = i;
            points.add(point);
        }
        List<float[]> axes = PrincipalAxes.of(points, 40);
        for (int first = 0; first < axes.size(); first++) {
            for (int second = 0; second < axes.size(); second++) {
                float[] a = axes.get(first);
                float[] b = axes.get(second);
                double dot = IntStream.range(0, 40)
                        .mapToDouble(i -> (double) a[i] * b[i])
                        .sum();
                assertThat(Math.abs(dot - (first == second ? 1 : 0))).isLessThan(2e-7);
            }
        }
    }

    @Test
    void onlyObjectsUnlikeTheSampleAreStrained() {
        SplittableRandom random = new SplittableRandom(2);
        List<float[]> all = cloud(random, 1200, 15, 1);
        Fitted usual = new Fitted(Metrics.l2(), all.subList(0, 1000), all.subList(1000, 1200));
        Fitted strange = new Fitted(Metrics.l2(), all.subList(0, 1000), cloud(random, 200, 15, 5));
        assertThat(usual.rows.stream().filter(row -> usual.sketch.isStrained(row, 0)))
                .hasSizeLessThan(20);
        assertThat(strange.rows).allMatch(row -> strange.sketch.isStrained(row, 0));
    }

    /** Points off the origin, whose spread falls from axis to axis; the third axis is constant and the fifth dead. */
    private static List<float[]> cloud(SplittableRandom random, int count, int dimension, double scale) {
        List<float[]> points = new ArrayList<>();
        while (points.size() < count) {
            float[] point = new float[dimension];
            for (int axis = 0; axis < dimension; axis++) {
                double value = axis == 2 ? 1 : axis == 4 ? 1e-33 * random.nextGaussian() : random.nextGaussian();
                point[axis] = (float) (scale * (value + (axis == 0 ? 0.5 : 0)) / Math.pow(1 + axis, 0.7));
            }
            points.add(point);
        }
        return points;
    }

    /** A sketch that was fitted, saved and loaded, with some objects as one cluster. */
    private static final class Fitted {
        final VectorSpace space;
        final Sketch sketch;
        final List<float[]> objects;
        final List<byte[]> rows;
        final Block block;
        private final List<byte[]> encoded;
        /** The same rows in the least blocks there are, which are cheap to filter once for every pair. */
        private final List<Block> parts = new ArrayList<>();
        /** For each row, the summary of it and up to two that follow. */
        private final List<byte[]> summaries = new ArrayList<>();

        Fitted(Metric<float[]> metric, List<float[]> sample, List<float[]> objects) {
            this.space = (VectorSpace) metric;
            this.objects = objects;
            Sketch first =
                    VectorSketch.fit(space, sample.stream().map(space::encode).toList(), 100_000);
            ByteWriter saved = new ByteWriter();
            first.save(saved);
            sketch = VectorSketch.load(space, new ByteReader(saved.toArray()));
            encoded = objects.stream().map(space::encode).toList();
            rows = encoded.stream()
                    .map(object -> first.encode(object, new Meter()))
                    .toList();
            block = pack(0, rows.size());
            for (int slot = 0; slot < rows.size(); slot++) {
                if (slot % Block.LANES == 0) {
                    parts.add(pack(slot, Math.min(slot + Block.LANES, rows.size())));
                }
                byte[] summary = new byte[sketch.summaryBytes()];
                sketch.summarize(rows.subList(slot, Math.min(slot + 1 + slot % 3, rows.size())), 0, summary, 0);
                summaries.add(summary);
            }
        }

        private Block pack(int from, int to) {
            byte[] page = new byte[Block.stride(to - from) * rows.getFirst().length];
            Block.pack(sketch.columns(), rows.subList(from, to), page, 0);
            return new Block(Arena.ofAuto().allocateFrom(ValueLayout.JAVA_BYTE, page), 0, to - from);
        }

        SketchProbe probe(float[] query) {
            return sketch.probe(space.target(query, Map.of()), new Meter());
        }

        /** Filters each row with its own distance as the limit, and the whole block with the median distance. */
        void verify(float[] query, ToDoubleBiFunction<float[], float[]> oracle) {
            SketchProbe probe = probe(query);
            Probe exact = space.probe(space.encode(query));
            double[] distances = encoded.stream()
                    .mapToDouble(object -> exact.distance(object, 0, object.length, Double.POSITIVE_INFINITY))
                    .toArray();
            double median = Arrays.stream(distances).sorted().toArray()[distances.length / 2];
            double[] whole = filter(probe, block, median);
            for (int slot = 0; slot < rows.size(); slot++) {
                double distance = distances[slot];
                double most = Math.min(distance, oracle.applyAsDouble(query, objects.get(slot)) * (1 + 1e-9) + 1e-300);
                double[] bounds = {
                    filter(probe, parts.get(slot / Block.LANES), distance)[slot % Block.LANES],
                    distance <= median ? whole[slot] : 0,
                    probe.clusterBound(summaries.get(slot), 0),
                    probe.bound(block, slot, distance)
                };
                for (double bound : bounds) {
                    if (!(bound <= Math.max(most, 0))) {
                        throw new AssertionError(
                                "bound " + bound + " on distance " + distance + " in " + query.length + "-d");
                    }
                }
            }
        }

        /** Returns each row's bound, or NaN if the filter drops it. */
        private static double[] filter(SketchProbe probe, Block block, double limit) {
            Candidates survivors = new Candidates();
            probe.filter(block, limit, survivors);
            double[] bounds = new double[block.count()];
            Arrays.fill(bounds, Double.NaN);
            for (int i = 0; i < survivors.size(); i++) {
                bounds[survivors.slot(i)] = survivors.bound(i);
            }
            return bounds;
        }
    }
}
