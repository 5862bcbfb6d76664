package io.nigh.sketch;

import io.nigh.metric.space.Space;
import io.nigh.metric.space.Target;
import io.nigh.metric.space.Tolerance;
import io.nigh.sketch.PivotChoice.Pivot;
import io.nigh.util.ByteReader;
import io.nigh.util.ByteWriter;
import io.nigh.util.Meter;
import io.nigh.util.Simd;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Bounds any true metric by d(q,x) ≥ |d(q,p) − d(x,p)|. A row is the distance to each pivot p as a number of steps from
 * that pivot's origin, cut off at 0 and 255. Cells that are n apart stand for distances more than n − 1 steps apart. A
 * summary is the least cell of each column, then the greatest.
 */
final class PivotSketch implements Sketch {
    private static final int LAST_CELL = 255;

    /** The share of the cells that the sample's distances span. The rest is for objects that lie further out. */
    private static final double SPANNED = 0.7;

    private final Space<?> space;
    private final List<byte[]> pivots;
    private final double[] origins;
    private final double step;

    private PivotSketch(Space<?> space, List<byte[]> pivots, double[] origins, double step) {
        this.space = space;
        this.pivots = pivots;
        this.origins = origins;
        this.step = step;
    }

    static PivotSketch fit(Space<?> space, List<byte[]> sample, long count, Meter meter) {
        List<Pivot> pivots = PivotChoice.choose(space, sample, count, meter);
        double[] lows = new double[pivots.size()];
        double[] spans = new double[pivots.size()];
        for (int i = 0; i < lows.length; i++) {
            // A stray object or two must not make the steps coarse for all the others.
            double[] sorted = Arrays.stream(pivots.get(i).distances()).sorted().toArray();
            int strays = sorted.length / 64;
            lows[i] = sorted[strays];
            spans[i] = sorted[sorted.length - 1 - strays] - lows[i];
        }
        double span = Arrays.stream(spans).max().orElseThrow();
        double step = span > 0 ? Math.max(Double.MIN_NORMAL, span / (SPANNED * LAST_CELL)) : 1;
        double[] origins = new double[lows.length];
        Arrays.setAll(origins, i -> Math.max(-2 * step, lows[i] - (LAST_CELL * step - spans[i]) / 2));
        return new PivotSketch(space, pivots.stream().map(Pivot::object).toList(), origins, step);
    }

    static PivotSketch load(Space<?> space, ByteReader in) {
        double[] origins = new double[in.getVarInt()];
        List<byte[]> pivots = new ArrayList<>();
        for (int i = 0; i < origins.length; i++) {
            origins[i] = in.getDouble();
            pivots.add(in.getBytes());
        }
        return new PivotSketch(space, pivots, origins, in.getDouble());
    }

    @Override
    public void save(ByteWriter out) {
        out.putVarLong(origins.length);
        for (int i = 0; i < origins.length; i++) {
            out.putDouble(origins[i]).putBytes(pivots.get(i));
        }
        out.putDouble(step);
    }

    @Override
    public int[] columns() {
        int[] columns = new int[origins.length];
        Arrays.fill(columns, 1);
        return columns;
    }

    @Override
    public byte[] encode(byte[] object, Meter meter) {
        return cells(PivotChoice.distances(space, object, pivots, meter));
    }

    @Override
    public int axes() {
        return origins.length;
    }

    @Override
    public float coordinate(byte[] row, int at, int axis) {
        return (float) Math.min(Float.MAX_VALUE, (row[at + axis] & 0xFF) * step);
    }

    @Override
    public boolean isStrained(byte[] row, int at) {
        int cutOff = 0;
        for (int i = 0; i < origins.length; i++) {
            cutOff += row[at + i] == 0 || row[at + i] == (byte) LAST_CELL ? 1 : 0;
        }
        return 2 * cutOff > origins.length;
    }

    @Override
    public int summaryBytes() {
        return 2 * origins.length;
    }

    @Override
    public void summarize(List<byte[]> rows, int rowAt, byte[] summary, int at) {
        int width = origins.length;
        Arrays.fill(summary, at, at + width, (byte) LAST_CELL);
        Arrays.fill(summary, at + width, at + 2 * width, (byte) 0);
        for (byte[] row : rows) {
            for (int i = 0; i < width; i++) {
                summary[at + i] = (byte) Math.min(summary[at + i] & 0xFF, row[rowAt + i] & 0xFF);
                summary[at + width + i] = (byte) Math.max(summary[at + width + i] & 0xFF, row[rowAt + i] & 0xFF);
            }
        }
    }

    @Override
    public SketchProbe probe(Target target, Meter meter) {
        return new Query(PivotChoice.distances(space, target.object(), pivots, meter));
    }

    private byte[] cells(double[] distances) {
        byte[] cells = new byte[distances.length];
        for (int i = 0; i < cells.length; i++) {
            cells[i] = (byte) Math.clamp((long) ((distances[i] - origins[i]) / step), 0, LAST_CELL);
        }
        return cells;
    }

    private final class Query implements SketchProbe {
        private final byte[] cells;

        /** The bound for each difference between cells. */
        private final double[] bounds = new double[LAST_CELL + 1];

        private byte[] differences = new byte[0];

        /**
         * With errors of r × d + a in d(q,p), d(x,p) and d(q,x), and d(x,p) ≤ d(q,p) + d(q,x), the computed d(q,x) is at
         * least (1 − 3r) × difference − 3r × d(q,p) − 4a. A little more covers the rounding of the cells.
         */
        Query(double[] distances) {
            cells = cells(distances);
            Tolerance tolerance = space.tolerance();
            double relative = 3 * tolerance.relative() + 1e-12;
            double slack = relative * Arrays.stream(distances).max().orElseThrow() + 4 * tolerance.absolute();
            for (int apart = 2; apart <= LAST_CELL; apart++) {
                bounds[apart] = Math.max(0, Math.min(Double.MAX_VALUE, (apart - 1) * step) * (1 - relative) - slack);
            }
        }

        @Override
        public double clusterBound(byte[] summary, int at) {
            int apart = 0;
            for (int i = 0; i < cells.length; i++) {
                int below = (summary[at + i] & 0xFF) - (cells[i] & 0xFF);
                apart = Math.max(apart, Math.max(below, (cells[i] & 0xFF) - (summary[at + cells.length + i] & 0xFF)));
            }
            return bounds[apart];
        }

        /** Returns the root mean square of the differences from the middle of the summary, doubled. */
        @Override
        public double clusterNearness(byte[] summary, int at) {
            int squares = 0;
            for (int i = 0; i < cells.length; i++) {
                int twice = (summary[at + i] & 0xFF) + (summary[at + cells.length + i] & 0xFF) - 2 * (cells[i] & 0xFF);
                squares += twice * twice;
            }
            return Math.sqrt(squares / (double) cells.length) * step;
        }

        @Override
        public double bound(Block block, int slot, double limit) {
            int apart = 0;
            for (int i = 0; i < cells.length && bounds[apart] <= limit; i++) {
                apart = Math.max(apart, Math.abs(block.unsignedByte(i, slot) - (cells[i] & 0xFF)));
            }
            return bounds[apart];
        }

        @Override
        public void filter(Block block, double limit, Candidates survivors) {
            if (!Simd.ENABLED || !SimdPivots.canRead(block, cells.length)) {
                SketchProbe.super.filter(block, limit, survivors);
                return;
            }
            if (differences.length < block.count() + RowSums.PADDING) {
                differences = new byte[2 * block.count() + RowSums.PADDING];
            }
            SimdPivots.largestDifferences(block, cells, differences);
            for (int slot = next(0, block.count(), limit);
                    slot < block.count();
                    slot = next(slot + 1, block.count(), limit)) {
                survivors.add(slot, bounds[differences[slot] & 0xFF]);
            }
        }

        /** Skips to the next survivor in a loop that holds no call, for the reason that {@link BitCounts} gives. */
        private int next(int from, int count, double limit) {
            int slot = from;
            while (slot < count && !(bounds[differences[slot] & 0xFF] <= limit)) {
                slot++;
            }
            return slot;
        }
    }
}
