package io.nigh.sketch;

import io.nigh.metric.space.Target;
import io.nigh.metric.space.VectorSpace;
import io.nigh.util.ByteReader;
import io.nigh.util.ByteWriter;
import io.nigh.util.Bytes;
import io.nigh.util.Meter;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Bounds an inner product as q·x = ‖q‖ ‖x‖ cos. A row is the vector's length, then the cosine sketch of its direction,
 * so it is as tight for a vector of any length, whenever that comes. Clusters are cut by length before direction. The
 * radius then demands a high cosine of the short vectors, or one that none can have.
 *
 * <p>A length is stored as the top half of its double, which no vector overflows, and which orders as an int does. A
 * summary starts with the least and the greatest length.
 */
record DotSketch(Sketch directions) implements Sketch {
    private static final VectorSpace COSINE = VectorSpace.of(VectorSpace.Norm.COSINE);
    private static final int LENGTH_BYTES = Integer.BYTES;
    private static final int RANGE_BYTES = 2 * LENGTH_BYTES;

    /** A stored length is short by under 2⁻²⁰ of itself, and every sum errs by far less than that of ‖q‖ ‖x‖. */
    private static final double MARGIN = 0x1p-18;

    /** In cutting clusters, lengths 1% apart count as much as directions 0.08 radians apart. */
    private static final double WEIGHT_OF_LENGTH = 8;

    static DotSketch fit(List<byte[]> sample, long count, Meter meter) {
        List<byte[]> pointing =
                sample.stream().filter(vector -> length(vector) > 0).toList();
        List<byte[]> fitted = pointing.isEmpty() ? List.of(direction(sample.getFirst())) : pointing;
        return new DotSketch(Sketches.fit(COSINE, fitted, count, meter));
    }

    static DotSketch load(ByteReader in) {
        return new DotSketch(Sketches.load(COSINE, in));
    }

    @Override
    public void save(ByteWriter out) {
        Sketches.save(directions, out);
    }

    @Override
    public int[] columns() {
        return IntStream.concat(IntStream.of(LENGTH_BYTES), IntStream.of(directions.columns()))
                .toArray();
    }

    @Override
    public byte[] encode(byte[] object, Meter meter) {
        return encodeAll(List.of(object), meter).getFirst();
    }

    @Override
    public List<byte[]> encodeAll(List<byte[]> objects, Meter meter) {
        List<byte[]> rows =
                directions.encodeAll(objects.stream().map(DotSketch::direction).toList(), meter);
        return IntStream.range(0, rows.size())
                .mapToObj(i -> row(length(objects.get(i)), rows.get(i)))
                .toList();
    }

    private static byte[] row(double length, byte[] direction) {
        byte[] row = new byte[LENGTH_BYTES + direction.length];
        Bytes.putInt(row, 0, (int) (Double.doubleToRawLongBits(length) >>> 32));
        System.arraycopy(direction, 0, row, LENGTH_BYTES, direction.length);
        return row;
    }

    private static double decode(int length) {
        return Double.longBitsToDouble((long) length << 32);
    }

    private static double length(byte[] vector) {
        double sum = 0;
        for (int at = 0; at < vector.length; at += Float.BYTES) {
            double value = Bytes.getFloat(vector, at);
            sum += value * value;
        }
        return Math.sqrt(sum);
    }

    /** Any direction will do for the zero vector, since its length cancels the cosine. */
    private static byte[] direction(byte[] vector) {
        for (int at = 0; at < vector.length; at += Float.BYTES) {
            if (Bytes.getFloat(vector, at) != 0) {
                return vector;
            }
        }
        byte[] firstAxis = new byte[vector.length];
        Bytes.putFloat(firstAxis, 0, 1);
        return firstAxis;
    }

    @Override
    public int axes() {
        return 1 + directions.axes();
    }

    @Override
    public float coordinate(byte[] row, int at, int axis) {
        return axis == 0
                ? (float) (WEIGHT_OF_LENGTH * StrictMath.log(decode(Bytes.getInt(row, at)) + Float.MIN_VALUE))
                : directions.coordinate(row, at + LENGTH_BYTES, axis - 1);
    }

    @Override
    public boolean isStrained(byte[] row, int at) {
        return Bytes.getInt(row, at) != 0 && directions.isStrained(row, at + LENGTH_BYTES);
    }

    @Override
    public int summaryBytes() {
        return RANGE_BYTES + directions.summaryBytes();
    }

    @Override
    public void summarize(List<byte[]> rows, int rowAt, byte[] summary, int at) {
        IntSummaryStatistics lengths =
                rows.stream().mapToInt(row -> Bytes.getInt(row, rowAt)).summaryStatistics();
        Bytes.putInt(summary, at, lengths.getMin());
        Bytes.putInt(summary, at + LENGTH_BYTES, lengths.getMax());
        directions.summarize(rows, rowAt + LENGTH_BYTES, summary, at + RANGE_BYTES);
    }

    @Override
    public void share(Block block, List<SketchProbe> probes) {
        directions.share(
                block.from(LENGTH_BYTES),
                probes.stream().map(probe -> ((Query) probe).angles).toList());
    }

    @Override
    public SketchProbe probe(Target target, Meter meter) {
        Target direction = new Target(direction(target.object()), target.weights());
        return new Query(directions.probe(direction, meter), length(target.object()));
    }

    private static final class Query implements SketchProbe {
        private final SketchProbe angles;
        private final double length;
        private final Candidates found = new Candidates();

        Query(SketchProbe angles, double length) {
            this.angles = angles;
            this.length = length;
        }

        /** If 1 − cos ≥ b, then −q·x ≥ ‖q‖ ‖x‖ (b − 1). */
        private double lift(int stored, double cosineBound) {
            return length * decode(stored) * (cosineBound - 1 - MARGIN);
        }

        /** Returns the cosine distance beyond which a vector of some length is beyond a limit. */
        private double lower(int stored, double limit) {
            double most = 1 + 2 * MARGIN + limit / (length * decode(stored));
            // A zero vector at a limit of 0 gives NaN, and is within it at any angle.
            return most < 2 ? Math.max(0, most) : Double.POSITIVE_INFINITY;
        }

        @Override
        public double clusterBound(byte[] summary, int at) {
            return liftRange(summary, at, angles.clusterBound(summary, at + RANGE_BYTES));
        }

        @Override
        public double clusterNearness(byte[] summary, int at) {
            return liftRange(summary, at, angles.clusterNearness(summary, at + RANGE_BYTES));
        }

        /** The bound is linear in the length, so it is least at one end of their range. */
        private double liftRange(byte[] summary, int at, double cosineBound) {
            return Math.min(
                    lift(Bytes.getInt(summary, at), cosineBound),
                    lift(Bytes.getInt(summary, at + LENGTH_BYTES), cosineBound));
        }

        @Override
        public double bound(Block block, int slot, double limit) {
            int stored = lengthAt(block, slot);
            return lift(stored, angles.bound(block.from(LENGTH_BYTES), slot, lower(stored, limit)));
        }

        @Override
        public void filter(Block block, double limit, Candidates survivors) {
            angles.filter(block.from(LENGTH_BYTES), loosest(block, limit), found);
            liftFound(block, limit, survivors);
        }

        @Override
        public void filter(Block block, double limit, IntPredicate wanted, Candidates survivors) {
            angles.filter(block.from(LENGTH_BYTES), loosest(block, limit), wanted, found);
            liftFound(block, limit, survivors);
        }

        /** A positive product is easiest to reach for the longest vector, and a negative one for the shortest. */
        private double loosest(Block block, double limit) {
            int least = Integer.MAX_VALUE;
            int most = 0;
            for (int slot = 0; slot < block.count(); slot++) {
                int stored = lengthAt(block, slot);
                least = Math.min(least, stored);
                most = Math.max(most, stored);
            }
            return lower(limit < 0 ? most : least, limit);
        }

        private void liftFound(Block block, double limit, Candidates survivors) {
            for (int i = 0; i < found.size(); i++) {
                double bound = lift(lengthAt(block, found.slot(i)), found.bound(i));
                if (bound <= limit) {
                    survivors.add(found.slot(i), bound);
                }
            }
            found.clear();
        }

        private static int lengthAt(Block block, int slot) {
            return block.page().get(Bytes.INT, block.start() + (long) LENGTH_BYTES * slot);
        }
    }
}
