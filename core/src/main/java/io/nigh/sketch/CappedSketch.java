package io.nigh.sketch;

import io.nigh.metric.space.CappedSpace;
import io.nigh.metric.space.Target;
import io.nigh.util.ByteReader;
import io.nigh.util.ByteWriter;
import io.nigh.util.Meter;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The sketch of a capped space. A row is the inner sketch's row and then a mark: present or missing. A missing value
 * borrows the inner row of a stand-in from the sample, so that the inner kernels see only rows that they could have made.
 * A summary is the inner summary of the present values, and then the OR of the marks.
 */
final class CappedSketch implements Sketch {
    private static final int PRESENT = 1;
    private static final int MISSING = 2;

    private final CappedSpace<?> space;

    /** Null if every value of the sample was missing. A present value is then bounded by 0 until the next fit. */
    private final @Nullable Sketch inner;

    private final byte[] standIn;
    private final int markAt;

    private CappedSketch(CappedSpace<?> space, @Nullable Sketch inner, byte[] standIn) {
        this.space = space;
        this.inner = inner;
        this.standIn = standIn;
        this.markAt = standIn.length;
    }

    static CappedSketch fit(CappedSpace<?> space, List<byte[]> sample, long count, Meter meter) {
        List<byte[]> present =
                sample.stream().filter(value -> !space.isMissing(value.length)).toList();
        if (present.isEmpty()) {
            return new CappedSketch(space, null, new byte[0]);
        }
        Sketch inner = Sketches.fit(space.inner(), present, count, meter);
        return new CappedSketch(space, inner, inner.encode(present.getFirst(), meter));
    }

    static CappedSketch load(CappedSpace<?> space, ByteReader in) {
        byte[] standIn = in.getBytes();
        return new CappedSketch(space, standIn.length == 0 ? null : Sketches.load(space.inner(), in), standIn);
    }

    @Override
    public void save(ByteWriter out) {
        out.putBytes(standIn);
        if (inner != null) {
            Sketches.save(inner, out);
        }
    }

    @Override
    public int[] columns() {
        int[] own = inner == null ? new int[0] : inner.columns();
        int[] columns = Arrays.copyOf(own, own.length + 1);
        columns[own.length] = 1;
        return columns;
    }

    @Override
    public byte[] encode(byte[] object, Meter meter) {
        boolean missing = space.isMissing(object.length);
        byte[] row = Arrays.copyOf(missing || inner == null ? standIn : inner.encode(object, meter), markAt + 1);
        row[markAt] = (byte) (missing ? MISSING : PRESENT);
        return row;
    }

    @Override
    public int axes() {
        return inner == null ? 1 : inner.axes() + 1;
    }

    @Override
    public float coordinate(byte[] row, int at, int axis) {
        if (inner != null && axis < inner.axes()) {
            return inner.coordinate(row, at, axis);
        }
        return row[at + markAt] == MISSING ? (float) Math.min(Float.MAX_VALUE, space.missing()) : 0;
    }

    @Override
    public boolean isStrained(byte[] row, int at) {
        return row[at + markAt] == PRESENT && (inner == null || inner.isStrained(row, at));
    }

    @Override
    public int summaryBytes() {
        return inner == null ? 1 : inner.summaryBytes() + 1;
    }

    @Override
    public void summarize(List<byte[]> rows, int rowAt, byte[] summary, int at) {
        List<byte[]> present =
                rows.stream().filter(row -> row[rowAt + markAt] == PRESENT).toList();
        if (inner != null) {
            inner.summarize(present.isEmpty() ? rows : present, rowAt, summary, at);
        }
        summary[at + summaryBytes() - 1] =
                (byte) ((present.isEmpty() ? 0 : PRESENT) | (present.size() < rows.size() ? MISSING : 0));
    }

    @Override
    public SketchProbe probe(Target target, Meter meter) {
        if (space.isMissing(target.object().length)) {
            return new Query(null, space.missing());
        }
        return new Query(inner == null ? null : inner.probe(target, meter), 0);
    }

    private final class Query implements SketchProbe {
        private final @Nullable SketchProbe probe;

        /** The bound for a present value if there is no probe. */
        private final double fixed;

        private final Candidates found = new Candidates();

        Query(@Nullable SketchProbe probe, double fixed) {
            this.probe = probe;
            this.fixed = fixed;
        }

        @Override
        public double clusterBound(byte[] summary, int at) {
            return least(summary, at, probe == null ? fixed : probe.clusterBound(summary, at));
        }

        @Override
        public double clusterNearness(byte[] summary, int at) {
            return least(summary, at, probe == null ? fixed : probe.clusterNearness(summary, at));
        }

        private double least(byte[] summary, int at, double ofPresent) {
            int marks = summary[at + summaryBytes() - 1];
            double bound = (marks & PRESENT) == 0 ? space.cap() : Math.min(space.cap(), ofPresent);
            return (marks & MISSING) == 0 ? bound : Math.min(bound, space.missing());
        }

        @Override
        public double bound(Block block, int slot, double limit) {
            if (block.unsignedByte(markAt, slot) == MISSING) {
                return space.missing();
            }
            return probe == null
                    ? fixed
                    : Math.min(space.cap(), probe.bound(block, slot, Math.min(space.cap(), limit)));
        }

        /** A row that the inner filter drops is beyond min(cap, limit): at the cap, or else beyond the limit. */
        @Override
        public void filter(Block block, double limit, Candidates survivors) {
            if (probe == null) {
                SketchProbe.super.filter(block, limit, survivors);
                return;
            }
            double cap = space.cap();
            found.clear();
            probe.filter(block, Math.min(cap, limit), found);
            for (int slot = 0, next = 0; slot < block.count(); slot++) {
                double bound =
                        next < found.size() && found.slot(next) == slot ? Math.min(cap, found.bound(next++)) : cap;
                bound = block.unsignedByte(markAt, slot) == MISSING ? space.missing() : bound;
                if (bound <= limit) {
                    survivors.add(slot, bound);
                }
            }
        }

        @Override
        public boolean refines() {
            return probe != null && probe.refines();
        }
    }
}
