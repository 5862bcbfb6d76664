package io.nigh.sketch.vector;

import io.nigh.sketch.Block;
import io.nigh.sketch.Candidates;
import io.nigh.sketch.Shortlist;
import io.nigh.sketch.SketchProbe;
import io.nigh.util.Bytes;
import io.nigh.util.Rounding;
import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Bounds distances from one vector, stage by stage. */
final class VectorProbe implements SketchProbe {
    private static final Kernels KERNELS = Kernels.BEST;

    /** The cosine that the rests of two near vectors typically have. It serves guesses alone. */
    private static final float REST_COSINE = 0.6f;

    private final VectorSketch sketch;
    private final Stage[] stages;
    private final float[][] lanes;
    private final Reach[] reaches;
    private final float[] corner;

    /** The query's side of a {@link SharedHead}. */
    final float[] weights;

    final float squaredLength;

    /** What the head's error counts for at most in a cluster's bound, and in a row's. */
    private final float mostBoxError;

    private final float mostRowError;
    private float[] ownSums = new float[0];
    private int[] slots = new int[0];
    private @Nullable SharedHead shared;
    private int placeInShared;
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
        float[] sums = scanHead(block);
        finish(block, sums, select(block, sums, limit), limit, survivors);
    }

    @Override
    public void filter(Block block, double limit, IntPredicate wanted, Candidates survivors) {
        float[] sums = scanHead(block);
        finish(block, sums, keep(select(block, sums, limit), wanted), limit, survivors);
    }

    @Override
    public boolean shortlists() {
        return stages.length > 1;
    }

    @Override
    public Shortlist shortlist(List<Block> blocks, int count) {
        return new HeadShortlist(this, blocks, count);
    }

    /** Has the next filter take its head's sums from those of many probes. */
    void useNext(SharedHead head, int place) {
        shared = head;
        placeInShared = place;
    }

    private float[] scanHead(Block block) {
        SharedHead head = shared;
        if (head != null) {
            shared = null;
            return head.sums(placeInShared);
        }
        int stride = Block.stride(block.count());
        if (ownSums.length < stride) {
            ownSums = new float[stride + stride / 2];
        }
        return sumHead(block, ownSums);
    }

    float[] sumHead(Block block, float[] sums) {
        int stride = Block.stride(block.count());
        KERNELS.sumColumns(sketch.norm, block.page(), block.start(), stride, stages[0].steps, lanes[0], sums);
        return sums;
    }

    /** Guesses each row's squared distance from its head's sum and its rest, but for a term that all rows share. */
    float[] guess(Block block, float[] sums) {
        int[] rests = new int[block.count()];
        MemorySegment.copy(block.page(), Bytes.INT, restAt(0, block, 0), rests, 0, rests.length);
        float along = REST_COSINE * reaches[0].leastRest();
        float[] guesses = new float[rests.length];
        for (int row = 0; row < rests.length; row++) {
            float gap = Reach.most(rests[row]) - along;
            guesses[row] = sums[row] + gap * gap;
        }
        return guesses;
    }

    /** Returns the list of rows that the steps of a filter hand on, with room for so many. */
    int[] slots(int count) {
        if (slots.length < count) {
            slots = new int[count + count / 2];
        }
        return slots;
    }

    /** Lists the rows that their head lets through, and returns how many there are. */
    int select(Block block, float[] sums, double limit) {
        long errors = errorAt(0, block, 0);
        int count = block.count();
        return KERNELS.select(reaches[0], block.page(), errors, count, sums, inNorm(limit), mostRowError, slots(count));
    }

    /** Drops the listed rows that are not wanted, and returns how many are left. */
    int keep(int listed, IntPredicate wanted) {
        int kept = 0;
        for (int i = 0; i < listed; i++) {
            if (wanted.test(slots[i])) {
                slots[kept++] = slots[i];
            }
        }
        return kept;
    }

    /** Takes the listed rows through the lines. */
    void finish(Block block, float[] sums, int listed, double limit, Candidates survivors) {
        int size = listed;
        for (int i = 1; i < stages.length && size > 0; i++) {
            size = narrow(i, block.page(), block.column(sketch.starts[i]), sums, size, inNorm(limit));
        }
        for (int i = 0; i < size; i++) {
            survivors.add(slots[i], bound(stages.length - 1, block, slots[i], sums[slots[i]]));
        }
    }

    private float inNorm(double limit) {
        if (limit != lastLimit) {
            lastLimit = limit;
            normLimit = sketch.units.toNorm(limit);
        }
        return normLimit;
    }

    /** Takes the survivors through a stage. The first loop is so short that dozens of their cache misses overlap. */
    private int narrow(int stage, MemorySegment page, long column, float[] sums, int size, float limit) {
        int any = 0;
        for (int i = 0; i < size; i++) {
            any += page.get(Bytes.INT, column + (long) Stage.LINE_BYTES * slots[i]);
        }
        touched += any;
        KERNELS.addLines(page, column, slots, size, stages[stage].steps, lanes[stage], sums);
        for (int i = 0; i < size; i++) {
            int slot = slots[i];
            long error = column + (long) Stage.LINE_BYTES * slot + Stage.LINE_AXES;
            int rest = page.get(Bytes.INT, error + Float.BYTES);
            slots[i] = slot | (reaches[stage].admits(sums[slot], page.get(Bytes.FLOAT, error), rest, limit) ? 0 : -1);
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
        int rest = sketch.hasRest ? block.page().get(Bytes.INT, restAt(stage, block, slot)) : 0;
        float missed = block.page().get(Bytes.FLOAT, errorAt(stage, block, slot));
        return sketch.units.toUser(reaches[stage].bound(sum, missed < mostRowError ? missed : mostRowError, rest));
    }

    private long restAt(int stage, Block block, int slot) {
        return errorAt(stage, block, slot) + (long) Float.BYTES * (stage == 0 ? Block.stride(block.count()) : 1);
    }

    private long errorAt(int stage, Block block, int slot) {
        return stage == 0
                ? block.column(stages[0].errorAt()) + (long) Float.BYTES * slot
                : block.column(sketch.starts[stage]) + (long) Stage.LINE_BYTES * slot + Stage.LINE_AXES;
    }
}
