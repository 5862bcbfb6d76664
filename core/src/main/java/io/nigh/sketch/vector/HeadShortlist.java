package io.nigh.sketch.vector;

import io.nigh.sketch.Block;
import io.nigh.sketch.Candidates;
import io.nigh.sketch.Shortlist;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;

/** Lists the rows whose heads look nearest. It keeps the heads' sums, so that no head is scanned twice. */
final class HeadShortlist implements Shortlist {
    /** The cut is this one of the least guesses in a sample, which gives the wanted count to within about a quarter. */
    private static final int RANK = 16;

    private final VectorProbe probe;
    private final List<Block> blocks;
    private final float[][] sums;
    private final float[][] guesses;
    private final float cut;

    HeadShortlist(VectorProbe probe, List<Block> blocks, int count) {
        this.probe = probe;
        this.blocks = blocks;
        this.sums = new float[blocks.size()][];
        this.guesses = new float[blocks.size()][];
        for (int i = 0; i < sums.length; i++) {
            sums[i] = probe.sumHead(
                    blocks.get(i), new float[Block.stride(blocks.get(i).count())]);
            guesses[i] = probe.guess(blocks.get(i), sums[i]);
        }
        this.cut = cut(Math.max(1, count / RANK));
    }

    private float cut(int stride) {
        float[] least = new float[RANK];
        Arrays.fill(least, Float.POSITIVE_INFINITY);
        for (float[] some : guesses) {
            for (int row = 0; row < some.length; row += stride) {
                if (some[row] < least[RANK - 1]) {
                    int at = RANK - 1;
                    for (; at > 0 && some[row] < least[at - 1]; at--) {
                        least[at] = least[at - 1];
                    }
                    least[at] = some[row];
                }
            }
        }
        return least[RANK - 1];
    }

    @Override
    public void filterListed(int block, double limit, Candidates survivors) {
        float[] own = guesses[block];
        int[] slots = probe.slots(own.length);
        int size = 0;
        for (int row = 0; row < own.length; row++) {
            if (own[row] <= cut) {
                slots[size++] = row;
            }
        }
        probe.finish(blocks.get(block), sums[block], size, limit, survivors);
    }

    @Override
    public void filterOthers(int block, double limit, IntPredicate wanted, Candidates survivors) {
        float[] own = guesses[block];
        int inReach = probe.select(blocks.get(block), sums[block], limit);
        int size = probe.keep(inReach, row -> !(own[row] <= cut) && wanted.test(row));
        probe.finish(blocks.get(block), sums[block], size, limit, survivors);
    }
}
