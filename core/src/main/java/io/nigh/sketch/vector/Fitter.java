package io.nigh.sketch.vector;

import io.nigh.metric.space.VectorSpace;
import io.nigh.util.Meter;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Chooses a vector sketch from a sample in random order. Every choice affects speed alone. */
final class Fitter {
    /** Below so many axes or points, and above so many axes, a rotation does not pay. */
    private static final int LEAST_ROTATED_AXES = 33;

    private static final int LEAST_ROTATED_POINTS = 512;
    private static final int MOST_ROTATED_AXES = 8192;

    /** Medians come from so many points. */
    private static final int FEW = 255;

    private Fitter() {}

    static VectorSketch fit(VectorSpace space, List<byte[]> drawn, long count) {
        // Many copies of one vector would make all the others look like outliers.
        List<byte[]> sample = drawn.stream()
                .map(ByteBuffer::wrap)
                .distinct()
                .map(ByteBuffer::array)
                .toList();
        Origin origin = origin(curve(space) != Units.Curve.NORM, sample);
        List<float[]> points = withoutOutliers(sample.stream().map(origin::move).toList());
        Norm norm = norm(space, points);
        int dimension = origin.centre().length;
        double[] radii = nearestDistances(points, norm);

        Frame frame = shuffle(points);
        List<float[]> placed = points;
        int head = dimension;
        if (norm == Norm.L2
                && dimension >= LEAST_ROTATED_AXES
                && dimension <= MOST_ROTATED_AXES
                && points.size() >= LEAST_ROTATED_POINTS) {
            // Axes fit the points that they came from too well, so the plan and the ranges are judged on the others.
            List<float[]> judges = points.subList(0, points.size() / 2);
            List<float[]> axes = PrincipalAxes.of(
                    points.subList(judges.size() / 2, points.size()), Math.min(dimension, StagePlan.mostAxes(count)));
            Matrix all = Matrix.ofColumns(axes);
            List<float[]> rotated = all.leftTimes(judges);
            StagePlan plan = StagePlan.best(judges, rotated, radii, count);
            if (plan.nanos() < StagePlan.plainNanos(dimension)) {
                frame = new Frame.Rotation(Matrix.ofColumns(axes.subList(0, plan.size())), dimension);
                placed = judges;
                head = plan.head();
            }
        }
        Stage[] stages = stages(placed, frame, head, norm, quantile(radii, 0.5));
        VectorSketch draft = new VectorSketch(space, norm, origin, frame, stages, 0);
        double usual = quantile(sample, 0.95, object -> draft.doubt(draft.encode(object, new Meter()), 0));
        return new VectorSketch(space, norm, origin, frame, stages, (float) (usual * (draft.hasRest ? 1.1 : 2)));
    }

    static Units units(VectorSpace space, Norm norm, Origin origin) {
        double share = norm.shareOf(exponent(space), origin.centre().length);
        return new Units(curve(space), share / origin.scale(), space.tolerance());
    }

    private static Units.Curve curve(VectorSpace space) {
        return switch (space.norm()) {
            case COSINE -> Units.Curve.COSINE;
            case ANGULAR -> Units.Curve.ANGLE;
            default -> Units.Curve.NORM;
        };
    }

    private static double exponent(VectorSpace space) {
        return switch (space.norm()) {
            case L1 -> 1;
            case LINF -> Double.POSITIVE_INFINITY;
            case MINKOWSKI -> space.p();
            default -> 2;
        };
    }

    /** Returns the norm that bounds the space's own most tightly: that very one, except under Minkowski's. */
    private static Norm norm(VectorSpace space, List<float[]> points) {
        double p = exponent(space);
        if (p == 1 || p == 2 || p == Double.POSITIVE_INFINITY) {
            return p == 1 ? Norm.L1 : p == 2 ? Norm.L2 : Norm.LINF;
        }
        float[] any = points.getLast();
        return Arrays.stream(Norm.values())
                .max(Comparator.comparingDouble(
                        norm -> norm.shareOf(p, any.length) * quantile(points, 0.5, point -> norm.between(point, any))))
                .orElseThrow();
    }

    /** Centres on the mean of the middle values, and scales by a typical length; a wild vector sways neither. */
    private static Origin origin(boolean unit, List<byte[]> sample) {
        int dimension = sample.getFirst().length / Float.BYTES;
        List<float[]> few = sample.stream()
                .limit(FEW)
                .map(new Origin(unit, new float[dimension], 1)::move)
                .toList();
        float[] centre = new float[dimension];
        double[] values = new double[few.size()];
        for (int axis = 0; axis < dimension; axis++) {
            for (int i = 0; i < values.length; i++) {
                values[i] = few.get(i)[axis];
            }
            Arrays.sort(values);
            int trim = values.length / 32;
            centre[axis] = (float)
                    Arrays.stream(values, trim, values.length - trim).average().orElseThrow();
        }
        double length = quantile(few, 0.9, point -> Norm.L2.between(point, centre));
        if (length == 0) {
            length = quantile(few, 1, point -> Norm.L2.between(point, centre));
        }
        // The few were rounded after normalising, which later moves skip. A finer scale would make them outliers.
        double least = unit ? Norm.ROUNDOFF : 0;
        return new Origin(unit, centre, length == 0 ? 1 : Math.scalb(1.0, -Math.getExponent(Math.max(length, least))));
    }

    /** Leaves out points over 16 typical lengths away, which would make every code coarse. Their own error covers them. */
    private static List<float[]> withoutOutliers(List<float[]> points) {
        return points.stream()
                .filter(point -> Origin.squaredLength(point, 0, point.length) <= 32 * 32)
                .toList();
    }

    /** Returns the distance from each of the first few points to the nearest of those that judge a plan. */
    private static double[] nearestDistances(List<float[]> points, Norm norm) {
        int queries = Math.min(StagePlan.QUERIES, points.size() / 8);
        List<float[]> others = points.subList(queries, points.size() / 2);
        return points.stream()
                .limit(queries)
                .mapToDouble(query -> others.stream()
                        .mapToDouble(other -> norm.between(query, other))
                        .min()
                        .orElseThrow())
                .toArray();
    }

    /** Orders the axes by falling spread, since only the first few shape clusters. */
    private static Frame shuffle(List<float[]> points) {
        double[] spread = new double[points.getFirst().length];
        for (float[] point : points) {
            for (int axis = 0; axis < spread.length; axis++) {
                spread[axis] += Math.abs(point[axis]);
            }
        }
        return new Frame.Shuffle(IntStream.range(0, spread.length)
                .boxed()
                .sorted(Comparator.comparingDouble(axis -> -spread[axis]))
                .mapToInt(Integer::intValue)
                .toArray());
    }

    private static Stage[] stages(List<float[]> points, Frame frame, int head, Norm norm, double radius) {
        List<float[]> placed = frame.coordinates(points);
        float[] lows = placed.getFirst().clone();
        float[] highs = lows.clone();
        for (float[] coordinates : placed) {
            for (int axis = 0; axis < lows.length; axis++) {
                lows[axis] = Math.min(lows[axis], coordinates[axis]);
                highs[axis] = Math.max(highs[axis], coordinates[axis]);
            }
        }
        // A byte's code misses by about a thousandth of the range. Near a tenth of a radius, that blunts the bound.
        boolean isFine = frame.size() <= 6 || (frame.size() <= 32 && norm.between(lows, highs) / 1000 > radius / 10);
        List<Stage> stages = new ArrayList<>();
        stages.add(Stage.fit(isFine ? Stage.Shape.WIDE_COLUMNS : Stage.Shape.COLUMNS, 0, head, lows, highs));
        for (int first = head; first < frame.size(); first += Stage.LINE_AXES) {
            stages.add(
                    Stage.fit(Stage.Shape.LINE, first, Math.min(Stage.LINE_AXES, frame.size() - first), lows, highs));
        }
        return stages.toArray(Stage[]::new);
    }

    private static <T> double quantile(List<T> things, double share, ToDoubleFunction<T> measure) {
        return quantile(things.stream().limit(FEW).mapToDouble(measure).toArray(), share);
    }

    private static double quantile(double[] values, double share) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        return sorted.length == 0 ? 0 : sorted[(int) (share * (sorted.length - 1))];
    }
}
