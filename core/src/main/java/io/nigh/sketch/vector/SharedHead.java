package io.nigh.sketch.vector;

import io.nigh.sketch.Block;
import io.nigh.util.Rounding;
import java.util.List;

/**
 * Finds the head's sums of one block for many probes as ‖q‖² + ‖x̂‖² − 2 q·x̂, which takes half the multiplications and
 * decodes once for a group. With n terms, each of the three errs by at most (n + 4) roundoffs of ‖q‖² + ‖x̂‖², so that much
 * is taken off. A group is worked out when its first probe asks, so that the sums never leave the nearest cache.
 */
final class SharedHead {
    private final Block block;
    private final List<VectorProbe> probes;
    private final float[] lengths;
    private final float keep;
    private final float[][] weights = new float[Kernels.GROUP][];
    private final float[][] dots;
    private int group = -1;

    SharedHead(Block block, Stage head, List<VectorProbe> probes) {
        int stride = Block.stride(block.count());
        this.block = block;
        this.probes = probes;
        this.lengths = new float[stride];
        this.dots = new float[Kernels.GROUP][stride];
        this.keep = Rounding.down(1 - 3 * (head.steps.length + 4.0) * Norm.ROUNDOFF);
        float[] zero = new float[head.steps.length];
        Kernels.BEST.sumColumns(Norm.L2, block.page(), block.start(), stride, head.steps, zero, lengths);
    }

    /** Returns the sums of the probe at some place in the list. Each asks once, and they last until the next one does. */
    float[] sums(int place) {
        if (place / Kernels.GROUP != group) {
            group = place / Kernels.GROUP;
            for (int i = 0; i < Kernels.GROUP; i++) {
                weights[i] = probes.get(Math.min(group * Kernels.GROUP + i, probes.size() - 1)).weights;
            }
            Kernels.BEST.dotColumns(block.page(), block.start(), lengths.length, weights, dots);
        }
        float[] sums = dots[place % Kernels.GROUP];
        float own = probes.get(place).squaredLength;
        for (int row = 0; row < lengths.length; row++) {
            sums[row] += (lengths[row] + own) * keep;
        }
        return sums;
    }
}
