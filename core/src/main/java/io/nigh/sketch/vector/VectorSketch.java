package io.nigh.sketch.vector;

import io.nigh.metric.space.Target;
import io.nigh.metric.space.VectorSpace;
import io.nigh.sketch.Block;
import io.nigh.sketch.Sketch;
import io.nigh.sketch.SketchProbe;
import io.nigh.util.ByteReader;
import io.nigh.util.ByteWriter;
import io.nigh.util.Bytes;
import io.nigh.util.Meter;
import io.nigh.util.Rounding;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Bounds a norm by codes. The first stage, the <em>head</em>, lies in columns and is scanned for every member of a
 * cluster. Each further stage is a line of its own, read only for the survivors of the one before. {@link Reach} has
 * the inequality, and {@link Fitter} chooses the axes and the stages.
 *
 * <p>A summary is the box around the decoded leading coordinates: lows, highs and means, then the largest error.
 */
public final class VectorSketch implements Sketch {
    private static final int MOST_BOX_AXES = 32;

    final Norm norm;
    final Origin origin;
    final Frame frame;
    final Stage[] stages;
    final Units units;
    final boolean hasRest;

    /** Where each stage starts in a row, and then the row's length. */
    final int[] starts;

    /** The box's axes, padded to whole vectors. */
    final int boxWidth;

    /** No decoded point is longer than this. */
    private final double extent;

    /** How far rounding may move an offset or a decoded code, beyond the share that grows with the point. */
    private final double codeDrift;

    /** A row is strained if its head's error and rest together exceed this. */
    private final float usualDoubt;

    VectorSketch(VectorSpace space, Norm norm, Origin origin, Frame frame, Stage[] stages, float usualDoubt) {
        this.norm = norm;
        this.origin = origin;
        this.frame = frame;
        this.stages = stages;
        this.usualDoubt = usualDoubt;
        this.units = Fitter.units(space, norm, origin);
        this.hasRest = frame instanceof Frame.Rotation;
        this.boxWidth = Math.ceilDiv(axes(), 16) * 16;
        this.starts = new int[stages.length + 1];
        starts[1] = stages[0].errorAt() + Float.BYTES + (hasRest ? Integer.BYTES : 0);
        for (int i = 1; i < stages.length; i++) {
            starts[i + 1] = starts[i] + Stage.LINE_BYTES;
        }
        this.extent =
                Arrays.stream(stages).mapToDouble(stage -> stage.extent(norm)).sum();
        this.codeDrift = 4 * Norm.ROUNDOFF * extent;
    }

    /** Fits a sketch to a sample of so many vectors. */
    public static Sketch fit(VectorSpace space, List<byte[]> sample, long count) {
        return Fitter.fit(space, sample, count);
    }

    /** Reads what {@link #save} wrote. */
    public static Sketch load(VectorSpace space, ByteReader in) {
        Norm norm = Norm.valueOf(in.getString());
        Origin origin = Origin.load(in);
        Frame frame = Frame.load(in);
        Stage[] stages = new Stage[in.getVarInt()];
        for (int i = 0; i < stages.length; i++) {
            stages[i] = Stage.load(in);
        }
        return new VectorSketch(space, norm, origin, frame, stages, in.getFloat());
    }

    @Override
    public void save(ByteWriter out) {
        out.putString(norm.name());
        origin.save(out);
        frame.save(out);
        out.putVarLong(stages.length);
        for (Stage stage : stages) {
            stage.save(out);
        }
        out.putFloat(usualDoubt);
    }

    @Override
    public int[] columns() {
        List<Integer> widths = new ArrayList<>();
        for (int at = 0; at < starts[stages.length]; at += widths.getLast()) {
            widths.add(at < starts[1] ? Integer.BYTES : Stage.LINE_BYTES);
        }
        return widths.stream().mapToInt(Integer::intValue).toArray();
    }

    @Override
    public byte[] encode(byte[] object, Meter meter) {
        return encodeAll(List.of(object), meter).getFirst();
    }

    @Override
    public List<byte[]> encodeAll(List<byte[]> objects, Meter meter) {
        return Point.all(objects, norm, origin, frame).stream().map(this::row).toList();
    }

    private byte[] row(Point point) {
        byte[] row = new byte[starts[stages.length]];
        double missed = 0;
        for (int i = 0; i < stages.length; i++) {
            Stage stage = stages[i];
            missed = stage.encode(point, norm, missed, row, starts[i]);
            Bytes.putFloat(row, starts[i] + stage.errorAt(), allowance(point, norm.root(missed)));
            if (hasRest) {
                Point.Rest rest = point.restAfter(stage.first + stage.axes);
                Bytes.putInt(row, starts[i] + stage.errorAt() + Float.BYTES, Reach.pack(rest.least(), rest.most()));
            }
        }
        return row;
    }

    /**
     * Returns the most that a row's error in the head need count for, in a bound without rests. This keeps an outlier,
     * whose error is huge, from being a candidate for every query and from spoiling its cluster's bound. It allows for the
     * drift of points up to some length; a longer one is further from the query than any decoded point is.
     */
    float mostErrorThatCounts(Point query) {
        Point longest = Point.ofLength(3 * (query.length() + extent), origin, frame);
        return allowance(longest, stages[0].mostGain(query, norm));
    }

    /** Adds to a known error all that rounding may have done to a point, and what summing the errors may do. */
    float allowance(Point point, double error) {
        double all = error + point.drift() + 2 * Norm.ROUNDOFF * point.length() + codeDrift;
        return Rounding.up(all * (1 + 4 * Norm.ROUNDOFF));
    }

    @Override
    public int axes() {
        return Math.min(stages[0].axes, MOST_BOX_AXES);
    }

    @Override
    public float coordinate(byte[] row, int at, int axis) {
        // In the user's unit, as far as a float reaches, so that the fields of a record can be compared.
        return (float) Math.clamp(stages[0].decode(row, at, axis) * units.factor(), -1e37, 1e37);
    }

    @Override
    public boolean isStrained(byte[] row, int at) {
        return doubt(row, at) > usualDoubt;
    }

    /** Returns how much of a vector the head fails to pin down. */
    float doubt(byte[] row, int at) {
        int error = at + stages[0].errorAt();
        return Bytes.getFloat(row, error) + (hasRest ? Reach.most(Bytes.getInt(row, error + Float.BYTES)) : 0);
    }

    @Override
    public int summaryBytes() {
        return Float.BYTES * (3 * boxWidth + 1);
    }

    @Override
    public void summarize(List<byte[]> rows, int rowAt, byte[] summary, int at) {
        float[] box = new float[3 * boxWidth + 1];
        int axes = axes();
        Arrays.fill(box, 0, axes, Float.POSITIVE_INFINITY);
        Arrays.fill(box, boxWidth, boxWidth + axes, Float.NEGATIVE_INFINITY);
        for (byte[] row : rows) {
            for (int axis = 0; axis < axes; axis++) {
                float value = stages[0].decode(row, rowAt, axis);
                box[axis] = Math.min(box[axis], value);
                box[boxWidth + axis] = Math.max(box[boxWidth + axis], value);
                box[2 * boxWidth + axis] += value / rows.size();
            }
            box[3 * boxWidth] = Math.max(box[3 * boxWidth], Bytes.getFloat(row, rowAt + stages[0].errorAt()));
        }
        Bytes.wrap(summary).position(at).asFloatBuffer().put(box);
    }

    @Override
    public void share(Block block, List<SketchProbe> probes) {
        // Products lose the fine detail of wide codes to cancellation, and take two groups to pay for the lengths.
        if (norm == Norm.L2 && stages[0].shape == Stage.Shape.COLUMNS && probes.size() >= 2 * Kernels.GROUP) {
            List<VectorProbe> own = probes.stream().map(VectorProbe.class::cast).toList();
            SharedHead head = new SharedHead(block, stages[0], own);
            for (int place = 0; place < own.size(); place++) {
                own.get(place).useNext(head, place);
            }
        }
    }

    @Override
    public SketchProbe probe(Target target, Meter meter) {
        return probeAll(List.of(target), List.of(meter)).getFirst();
    }

    @Override
    public List<SketchProbe> probeAll(List<Target> targets, List<Meter> meters) {
        List<byte[]> objects = new ArrayList<>(targets.size());
        targets.forEach(target -> objects.add(target.object()));
        List<SketchProbe> probes = new ArrayList<>(targets.size());
        Point.all(objects, norm, origin, frame).forEach(query -> probes.add(new VectorProbe(this, query)));
        return probes;
    }
}
