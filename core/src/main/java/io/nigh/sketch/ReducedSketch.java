package io.nigh.sketch;

import io.nigh.metric.space.Reducible;
import io.nigh.metric.space.Target;
import io.nigh.util.ByteReader;
import io.nigh.util.ByteWriter;
import io.nigh.util.Meter;
import java.util.List;

/** The sketch of a {@link Reducible} space's base, with its bounds lifted. */
record ReducedSketch(Reducible space, Sketch base) implements Sketch {
    static ReducedSketch fit(Reducible space, List<byte[]> sample, long count, Meter meter) {
        List<byte[]> reduced = sample.stream().map(space::reduce).toList();
        return new ReducedSketch(space, Sketches.fit(space.base(), reduced, count, meter));
    }

    static ReducedSketch load(Reducible space, ByteReader in) {
        return new ReducedSketch(space, Sketches.load(space.base(), in));
    }

    @Override
    public void save(ByteWriter out) {
        Sketches.save(base, out);
    }

    @Override
    public int[] columns() {
        return base.columns();
    }

    @Override
    public byte[] encode(byte[] object, Meter meter) {
        return base.encode(space.reduce(object), meter);
    }

    @Override
    public int axes() {
        return base.axes();
    }

    @Override
    public float coordinate(byte[] row, int at, int axis) {
        return (float) (space.unit() * base.coordinate(row, at, axis));
    }

    @Override
    public boolean isStrained(byte[] row, int at) {
        return base.isStrained(row, at);
    }

    @Override
    public int summaryBytes() {
        return base.summaryBytes();
    }

    @Override
    public void summarize(List<byte[]> rows, int rowAt, byte[] summary, int at) {
        base.summarize(rows, rowAt, summary, at);
    }

    @Override
    public SketchProbe probe(Target target, Meter meter) {
        byte[] query = target.object();
        SketchProbe probe = base.probe(new Target(space.reduce(query), target.weights()), meter);
        Candidates found = new Candidates();
        return new SketchProbe() {
            @Override
            public double clusterBound(byte[] summary, int at) {
                return space.lift(query, probe.clusterBound(summary, at));
            }

            @Override
            public double clusterNearness(byte[] summary, int at) {
                return space.lift(query, probe.clusterNearness(summary, at));
            }

            @Override
            public double bound(Block block, int slot, double limit) {
                return space.lift(query, probe.bound(block, slot, space.lower(query, limit)));
            }

            @Override
            public void filter(Block block, double limit, Candidates survivors) {
                found.clear();
                probe.filter(block, space.lower(query, limit), found);
                for (int i = 0; i < found.size(); i++) {
                    double bound = space.lift(query, found.bound(i));
                    if (bound <= limit) {
                        survivors.add(found.slot(i), bound);
                    }
                }
            }

            @Override
            public boolean refines() {
                return probe.refines();
            }
        };
    }
}
