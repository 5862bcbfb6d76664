package io.nigh.sketch.vector;

import io.nigh.sketch.Block;
import io.nigh.sketch.Candidates;
import io.nigh.sketch.SketchProbe;
import io.nigh.util.Bytes;
import io.nigh.util.Rounding;
import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.function.IntPredicate;

/** Bounds distances from one vector, stage by stage. */
final class VectorProbe implements SketchProbe {
    private static final Kernels KERNELS = Kernels.BEST;

    private final VectorSketch sketch;
    private final Stage[] stages;
    private final float[][] lanes;
    private final Reach[] reaches;
    private final float[] corner;
    private final float[] weights;
    private final float squaredLength;

    /** What the head's error counts for at most in a cluster's bound, and in a row's. */
    private final float mostBoxError;

    private final float mostRowError;
    private float[] sums = new float[0];
    private int[] slots = new int[0];
    private boolean hasSums;
    private double lastLimit = Double.NaN;
    private float normLimit;

    @SuppressWarnings("unused") // Keeps the JIT from dropping the reads that stand in for a prefetch.
    private int touched;

    VectorProbe(VectorSketch sketch, Point query) {
        this.sketch = sketch;
        this.stages = sketch.stages;
        this.lanes = new float[stages.length][];
        this.reaches = new Reach[stages.length];
        // A sum rounds once per term, whatever the order, and a few times more on its way to a norm.
        float keep = Rounding.down(1 - (4.0 * sketch.frame.size() + 8) * Norm.ROUNDOFF);
        float slack = sketch.allowance(query, 0);
        for (int i = 0; i < stages.length; i++) {
            lanes[i] = stages[i].arrange(query);
            Point.Rest rest = query.restAfter(stages[i].first + stages[i].axes);
            reaches[i] = new Reach(
                    sketch.norm, sketch.hasRest, keep, slack, Rounding.down(rest.least()), Rounding.up(rest.most()));
        }
        this.weights = new float[lanes[0].length];
        for (int lane = 0; lane < weights.length; lane++) {
            weights[lane] = 2 * lanes[0][lane] * stages[0].steps[lane];
        }
        this.squaredLength = (float) Origin.squaredLength(lanes[0], 0, weights.length);
        this.mostBoxError = sketch.mostErrorThatCounts(query);
        this.mostRowError = sketch.hasRest ? Float.POSITIVE_INFINITY : mostBoxError;
        this.corner = new float[sketch.boxWidth];
        for (int axis = 0; axis < sketch.axes(); axis++) {
            corner[axis] = stages[0].offset(query, axis);
        }
    }

    /** No decoded row is nearer than the box, and no row is further from its decoding than the largest error. */
    @Override
    public double clusterBound(byte[] summary, int at) {
        int side = Float.BYTES * corner.length;
        float sum = KERNELS.sumOutside(sketch.norm, summary, at, at + side, corner);
        float error = Bytes.getFloat(summary, at + 3 * side);
        return sketch.units.toUser(reaches[0].near(sum, error < mostBoxError ? error : mostBoxError));
    }

    @Override
    public double clusterNearness(byte[] summary, int at) {
        int means = at + 2 * Float.BYTES * corner.length;
        return sketch.units.toUser(sketch.norm.root(KERNELS.sumOutside(sketch.norm, summary, means, means, corner)));
    }

    @Override
    public double bound(Block block, int slot, double limit) {
        Stage head = stages[0];
        MemorySegment page = block.page();
        long cell = (long) Integer.BYTES * slot;
        double exact = 0;
        for (int lane = 0; lane < head.steps.length; lane++) {
            int word = page.get(Bytes.INT, block.column(lane & -4) + cell);
            exact = sketch.norm.add(exact, (float) (word << (8 * (lane & 3))) * head.steps[lane] + lanes[0][lane]);
        }
        float sum = (float) exact;
        double bound = bound(0, block, slot, sum);
        for (int i = 1; i < stages.length && !(bound > limit); i++) {
            sum += KERNELS.sumLine(page, errorAt(i, block, slot) - stages[i].errorAt(), stages[i].steps, lanes[i]);
            bound = Math.max(bound, bound(i, block, slot, sum));
        }
        return bound;
    }

    @Override
    public void filter(Block block, double limit, Candidates survivors) {
        finish(block, scanHead(block, limit), survivors);
    }

    @Override
    public void filter(Block block, double limit, IntPredicate wanted, Candidates survivors) {
        int size = scanHead(block, limit);
        int kept = 0;
        for (int i = 0; i < size; i++) {
            if (wanted.test(slots[i])) {
                slots[kept++] = slots[i];
            }
        }
        finish(block, kept, survivors);
    }

    /** Lists the rows that their head lets through, and returns how many there are. */
    private int scanHead(Block block, double limit) {
        if (limit != lastLimit) {
            lastLimit = limit;
            normLimit = sketch.units.toNorm(limit);
        }
        MemorySegment page = block.page();
        if (!hasSums) {
            int stride = Block.stride(block.count());
            KERNELS.sumColumns(sketch.norm, page, block.start(), stride, stages[0].steps, lanes[0], sums(stride));
        }
        hasSums = false;
        return KERNELS.select(
                reaches[0], page, errorAt(0, block, 0), block.count(), sums, normLimit, mostRowError, slots);
    }

    private void finish(Block block, int listed, Candidates survivors) {
        int size = listed;
        for (int i = 1; i < stages.length && size > 0; i++) {
            size = narrow(i, block.page(), block.column(sketch.starts[i]), size);
        }
        for (int i = 0; i < size; i++) {
            survivors.add(slots[i], bound(stages.length - 1, block, slots[i], sums[slots[i]]));
        }
    }

    /**
     * Finds the head's sums for whole groups of probes as ‖q‖² + ‖x̂‖² − 2 q·x̂, which takes half the multiplications.
     * With n terms, each of the three errs by at most (n + 4) roundoffs of ‖q‖² + ‖x̂‖², so that much is taken off.
     */
    static void sumTogether(Block block, Stage head, List<SketchProbe> probes) {
        int stride = Block.stride(block.count());
        float[] lengths = new float[stride];
        KERNELS.sumColumns(
                Norm.L2, block.page(), block.start(), stride, head.steps, new float[head.steps.length], lengths);
        float keep = Rounding.down(1 - 3 * (head.steps.length + 4.0) * Norm.ROUNDOFF);
        float[][] weights = new float[Kernels.GROUP][];
        float[][] dots = new float[Kernels.GROUP][];
        for (int first = 0; first + Kernels.GROUP <= probes.size(); first += Kernels.GROUP) {
            for (int i = 0; i < Kernels.GROUP; i++) {
                VectorProbe probe = (VectorProbe) probes.get(first + i);
                weights[i] = probe.weights;
                dots[i] = probe.sums(stride);
            }
            KERNELS.dotColumns(block.page(), block.start(), stride, weights, dots);
            for (int i = 0; i < Kernels.GROUP; i++) {
                ((VectorProbe) probes.get(first + i)).completeSums(lengths, keep);
            }
        }
    }

    private void completeSums(float[] lengths, float keep) {
        float[] dots = sums;
        float own = squaredLength;
        for (int row = 0; row < lengths.length; row++) {
            dots[row] += (lengths[row] + own) * keep;
        }
        hasSums = true;
    }

    private float[] sums(int stride) {
        if (sums.length < stride) {
            sums = new float[stride + stride / 2];
            slots = new int[sums.length];
        }
        return sums;
    }

    /** Takes the survivors through a stage. The first loop is so short that dozens of their cache misses overlap. */
    private int narrow(int stage, MemorySegment page, long column, int size) {
        int any = 0;
        for (int i = 0; i < size; i++) {
            any += page.get(Bytes.INT, column + (long) Stage.LINE_BYTES * slots[i]);
        }
        touched += any;
        for (int i = 0; i < size; i++) {
            int slot = slots[i];
            long line = column + (long) Stage.LINE_BYTES * slot;
            sums[slot] += KERNELS.sumLine(page, line, stages[stage].steps, lanes[stage]);
        }
        for (int i = 0; i < size; i++) {
            int slot = slots[i];
            long error = column + (long) Stage.LINE_BYTES * slot + Stage.LINE_AXES;
            int rest = page.get(Bytes.INT, error + Float.BYTES);
            slots[i] =
                    slot | (reaches[stage].admits(sums[slot], page.get(Bytes.FLOAT, error), rest, normLimit) ? 0 : -1);
        }
        // A loop of its own: a store whose place depends on one row's sum would hold up the reads for the next row.
        int kept = 0;
        for (int i = 0; i < size; i++) {
            int slot = slots[i];
            slots[kept] = slot;
            kept += ~slot >>> 31;
        }
        return kept;
    }

    /** Returns a row's bound in the user's unit, given its sum up to a stage. */
    private double bound(int stage, Block block, int slot, float sum) {
        long error = errorAt(stage, block, slot);
        long restAt = error + (long) Float.BYTES * (stage == 0 ? Block.stride(block.count()) : 1);
        int rest = sketch.hasRest ? block.page().get(Bytes.INT, restAt) : 0;
        float missed = block.page().get(Bytes.FLOAT, error);
        return sketch.units.toUser(reaches[stage].bound(sum, missed < mostRowError ? missed : mostRowError, rest));
    }

    private long errorAt(int stage, Block block, int slot) {
        return stage == 0
                ? block.column(stages[0].errorAt()) + (long) Float.BYTES * slot
                : block.column(sketch.starts[stage]) + (long) Stage.LINE_BYTES * slot + Stage.LINE_AXES;
    }
}
