package io.nigh.sketch.vector;

import io.nigh.util.ByteReader;
import io.nigh.util.ByteWriter;
import io.nigh.util.Bytes;

/**
 * A range of coordinates as codes. A coordinate is middle + code × step. In a row, a stage is its words, then a float
 * error and a rest that cover this stage and those before it.
 */
final class Stage {
    /** A line is 14 words, the error and the rest: one cache line for each survivor that is looked at. */
    static final int LINE_AXES = 56;

    static final int LINE_BYTES = 64;

    /** How the codes lie. */
    enum Shape {
        /** Four to a word, and each word a column. */
        COLUMNS,
        /** One to a word, for data with fine detail in few dimensions. The other three have step 0. */
        WIDE_COLUMNS,
        /** Four to a word, and the whole stage one cell. */
        LINE
    }

    final Shape shape;
    final int first;
    final int axes;
    final int words;

    /** The steps, in the order in which the kernel takes them. */
    final float[] steps;

    private final float[] middles;

    private Stage(Shape shape, int first, float[] middles) {
        this.shape = shape;
        this.first = first;
        this.middles = middles;
        this.axes = middles.length;
        this.words = shape == Shape.LINE ? LINE_AXES / 4 : shape == Shape.COLUMNS ? Math.ceilDiv(axes, 4) : axes;
        this.steps = new float[shape == Shape.LINE ? 64 : 4 * words];
    }

    /** Fits the codes of some axes to their ranges, with room to spare. */
    static Stage fit(Shape shape, int first, int axes, float[] lows, float[] highs) {
        Stage stage = new Stage(shape, first, new float[axes]);
        double room = shape == Shape.WIDE_COLUMNS ? 64 : 1.1;
        double widest = 0;
        for (int axis = first; axis < first + axes; axis++) {
            widest = Math.max(widest, (double) highs[axis] - lows[axis]);
        }
        for (int i = 0; i < axes; i++) {
            stage.middles[i] = lows[first + i] / 2 + highs[first + i] / 2;
            // The floor keeps steps away from subnormal numbers, which are slow, and lets a dead axis wake a little.
            double range = Math.max((double) highs[first + i] - lows[first + i], Math.max(widest / 64, 1e-6));
            stage.steps[stage.lane(i)] = (float) (range * room * 0x1p-32);
        }
        return stage;
    }

    static Stage load(ByteReader in) {
        Stage stage = new Stage(Shape.values()[in.getByte()], in.getVarInt(), in.getFloats());
        System.arraycopy(in.getFloats(), 0, stage.steps, 0, stage.steps.length);
        return stage;
    }

    @SuppressWarnings("EnumOrdinal") // The order of the shapes is part of the file format.
    void save(ByteWriter out) {
        out.putByte(shape.ordinal()).putVarLong(first).putFloats(middles).putFloats(steps);
    }

    /** Returns where the error lies, from the stage's start in a row. The rest follows it. */
    int errorAt() {
        return Integer.BYTES * words;
    }

    /** Returns how far an axis of this stage is from its middle, rounded once. */
    float offset(Point point, int axis) {
        return point.coordinates()[first + axis] - middles[axis];
    }

    /** Returns a query's offsets, negated, in the order in which the kernel takes them. */
    float[] arrange(Point query) {
        float[] lanes = new float[steps.length];
        for (int axis = 0; axis < axes; axis++) {
            lanes[lane(axis)] = -offset(query, axis);
        }
        return lanes;
    }

    /** Returns a bound on the norm of the middles and of any decoded offsets, together. */
    double extent(Norm norm) {
        double sum = 0;
        for (int axis = 0; axis < axes; axis++) {
            sum = norm.add(sum, Math.abs(middles[axis]) + steps[lane(axis)] * 0x1p31);
        }
        return norm.root(sum);
    }

    /**
     * Returns how much nearer than its decoding any point can be to a query, however far out of range the point lies. Along
     * an axis, a point beyond the last code is also beyond any query within range, which leaves half a step; a query out
     * of range adds as much as it is out.
     */
    double mostGain(Point query, Norm norm) {
        double sum = 0;
        for (int axis = 0; axis < axes; axis++) {
            double step = steps[lane(axis)];
            double outside = Math.max(0, Math.abs(offset(query, axis)) - 127 * 0x1p24 * step);
            sum = norm.add(sum, outside + step * (shape == Shape.WIDE_COLUMNS ? 1 : 0x1p23));
        }
        return norm.root(sum);
    }

    /** Writes a point's words, and adds what they miss it by to a sum. A coordinate out of range takes the last code. */
    double encode(Point point, Norm norm, double missed, byte[] row, int at) {
        double sum = missed;
        // From the lowest byte of a word up, since each is the fraction of the one above it.
        for (int axis = axes - 1; axis >= 0; axis--) {
            int cell = at + Integer.BYTES * word(axis);
            double offset = offset(point, axis);
            double wanted = offset / steps[lane(axis)];
            if (shape == Shape.WIDE_COLUMNS) {
                Bytes.putInt(row, cell, (int) wanted);
            } else {
                int fraction = Bytes.getInt(row, cell) << (8 * code(axis));
                row[cell + 3 - code(axis)] = (byte) Math.clamp(Math.round((wanted - fraction) * 0x1p-24), -128, 127);
            }
            sum = norm.add(sum, offset - decode(row, at, axis));
        }
        return sum;
    }

    /** Returns the offset that a row's code stands for. */
    float decode(byte[] row, int at, int axis) {
        return (float) (Bytes.getInt(row, at + Integer.BYTES * word(axis)) << (8 * code(axis))) * steps[lane(axis)];
    }

    private int word(int axis) {
        return shape == Shape.WIDE_COLUMNS ? axis : axis >> 2;
    }

    private int code(int axis) {
        return shape == Shape.WIDE_COLUMNS ? 0 : axis & 3;
    }

    private int lane(int axis) {
        return shape == Shape.LINE ? 16 * code(axis) + word(axis) : 4 * word(axis) + code(axis);
    }
}
