package io.nigh.sketch.vector;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static jdk.incubator.vector.VectorOperators.I2F;
import static jdk.incubator.vector.VectorOperators.LSHL;

import java.lang.foreign.MemorySegment;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * Scans a long head as three streams, each through a third of its columns. The processor fetches ahead in each, so more
 * is on its way from memory than with one. Three is what 32 registers hold, and a loop in place of the 24 constants
 * loses most of the gain.
 */
final class SimdStreams {
    private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Integer> INTS = IntVector.SPECIES_PREFERRED;
    private static final int STREAMS = 3;

    /** Shorter streams end before the processor has taken them up. */
    private static final int LEAST_COLUMNS = 4;

    private SimdStreams() {}

    /** Adds the squared differences along some of the first axes to the sums, and returns along how many. */
    static int addSquares(MemorySegment page, long at, int stride, float[] steps, float[] query, float[] sums) {
        int apart = steps.length / 4 / STREAMS * 4;
        if (apart < 4 * LEAST_COLUMNS) {
            return 0;
        }
        for (int axis = 0; axis < apart; axis += 4) {
            addColumns(page, at, stride, steps, query, axis, apart, sums);
        }
        return STREAMS * apart;
    }

    private static void addColumns(
            MemorySegment page, long at, int stride, float[] steps, float[] query, int a, int apart, float[] sums) {
        int b = a + apart;
        int c = b + apart;
        FloatVector aStep0 = FloatVector.broadcast(FLOATS, steps[a]);
        FloatVector aQuery0 = FloatVector.broadcast(FLOATS, query[a]);
        FloatVector aStep1 = FloatVector.broadcast(FLOATS, steps[a + 1]);
        FloatVector aQuery1 = FloatVector.broadcast(FLOATS, query[a + 1]);
        FloatVector aStep2 = FloatVector.broadcast(FLOATS, steps[a + 2]);
        FloatVector aQuery2 = FloatVector.broadcast(FLOATS, query[a + 2]);
        FloatVector aStep3 = FloatVector.broadcast(FLOATS, steps[a + 3]);
        FloatVector aQuery3 = FloatVector.broadcast(FLOATS, query[a + 3]);
        FloatVector bStep0 = FloatVector.broadcast(FLOATS, steps[b]);
        FloatVector bQuery0 = FloatVector.broadcast(FLOATS, query[b]);
        FloatVector bStep1 = FloatVector.broadcast(FLOATS, steps[b + 1]);
        FloatVector bQuery1 = FloatVector.broadcast(FLOATS, query[b + 1]);
        FloatVector bStep2 = FloatVector.broadcast(FLOATS, steps[b + 2]);
        FloatVector bQuery2 = FloatVector.broadcast(FLOATS, query[b + 2]);
        FloatVector bStep3 = FloatVector.broadcast(FLOATS, steps[b + 3]);
        FloatVector bQuery3 = FloatVector.broadcast(FLOATS, query[b + 3]);
        FloatVector cStep0 = FloatVector.broadcast(FLOATS, steps[c]);
        FloatVector cQuery0 = FloatVector.broadcast(FLOATS, query[c]);
        FloatVector cStep1 = FloatVector.broadcast(FLOATS, steps[c + 1]);
        FloatVector cQuery1 = FloatVector.broadcast(FLOATS, query[c + 1]);
        FloatVector cStep2 = FloatVector.broadcast(FLOATS, steps[c + 2]);
        FloatVector cQuery2 = FloatVector.broadcast(FLOATS, query[c + 2]);
        FloatVector cStep3 = FloatVector.broadcast(FLOATS, steps[c + 3]);
        FloatVector cQuery3 = FloatVector.broadcast(FLOATS, query[c + 3]);
        long aAt = at + (long) a * stride;
        long bAt = at + (long) b * stride;
        long cAt = at + (long) c * stride;
        for (int row = 0; row < stride; row += FLOATS.length()) {
            FloatVector sum = FloatVector.fromArray(FLOATS, sums, row);
            IntVector words = IntVector.fromMemorySegment(INTS, page, aAt + 4L * row, LITTLE_ENDIAN);
            FloatVector t0 = ((FloatVector) words.convert(I2F, 0)).fma(aStep0, aQuery0);
            FloatVector t1 = ((FloatVector) words.lanewise(LSHL, 8).convert(I2F, 0)).fma(aStep1, aQuery1);
            FloatVector t2 = ((FloatVector) words.lanewise(LSHL, 16).convert(I2F, 0)).fma(aStep2, aQuery2);
            FloatVector t3 = ((FloatVector) words.lanewise(LSHL, 24).convert(I2F, 0)).fma(aStep3, aQuery3);
            sum = t3.fma(t3, t2.fma(t2, t1.fma(t1, t0.fma(t0, sum))));
            words = IntVector.fromMemorySegment(INTS, page, bAt + 4L * row, LITTLE_ENDIAN);
            t0 = ((FloatVector) words.convert(I2F, 0)).fma(bStep0, bQuery0);
            t1 = ((FloatVector) words.lanewise(LSHL, 8).convert(I2F, 0)).fma(bStep1, bQuery1);
            t2 = ((FloatVector) words.lanewise(LSHL, 16).convert(I2F, 0)).fma(bStep2, bQuery2);
            t3 = ((FloatVector) words.lanewise(LSHL, 24).convert(I2F, 0)).fma(bStep3, bQuery3);
            sum = t3.fma(t3, t2.fma(t2, t1.fma(t1, t0.fma(t0, sum))));
            words = IntVector.fromMemorySegment(INTS, page, cAt + 4L * row, LITTLE_ENDIAN);
            t0 = ((FloatVector) words.convert(I2F, 0)).fma(cStep0, cQuery0);
            t1 = ((FloatVector) words.lanewise(LSHL, 8).convert(I2F, 0)).fma(cStep1, cQuery1);
            t2 = ((FloatVector) words.lanewise(LSHL, 16).convert(I2F, 0)).fma(cStep2, cQuery2);
            t3 = ((FloatVector) words.lanewise(LSHL, 24).convert(I2F, 0)).fma(cStep3, cQuery3);
            sum = t3.fma(t3, t2.fma(t2, t1.fma(t1, t0.fma(t0, sum))));
            sum.intoArray(sums, row);
        }
    }
}
