package io.nigh.sketch;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.lang.foreign.MemorySegment;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** The SIMD twins of the loops over 32-bit cells in {@link RowSums} and {@link PlaceSketch}. */
final class SimdFloats {
    private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED.length() > Block.LANES
            ? FloatVector.SPECIES_512
            : FloatVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Integer> INTS = FLOATS.withLanes(int.class);

    private SimdFloats() {}

    /** Floats that are not negative order as their bits do, and the minimum of integers is the cheaper one. */
    static float least(float[] sums, int count) {
        IntVector least = IntVector.broadcast(INTS, Integer.MAX_VALUE);
        for (int slot = 0; slot < count; slot += FLOATS.length()) {
            least = least.min(FloatVector.fromArray(FLOATS, sums, slot).reinterpretAsInts());
        }
        return Float.intBitsToFloat(least.reduceLanes(VectorOperators.MIN));
    }

    static int next(float[] sums, int from, int count, float threshold) {
        for (int slot = from; slot < count; slot += FLOATS.length()) {
            VectorMask<Float> within = FloatVector.fromArray(FLOATS, sums, slot).compare(VectorOperators.LE, threshold);
            if (within.anyTrue()) {
                return slot + within.firstTrue();
            }
        }
        return count;
    }

    static void addArcs(Block block, float[] query, float weight, float[] sums) {
        MemorySegment page = block.page();
        long column = (long) Block.stride(block.count()) * Float.BYTES;
        for (int slot = 0; slot < block.count(); slot += FLOATS.length()) {
            long at = block.start() + (long) slot * Float.BYTES;
            FloatVector x = FloatVector.fromMemorySegment(FLOATS, page, at, LITTLE_ENDIAN)
                    .sub(query[0]);
            FloatVector y = FloatVector.fromMemorySegment(FLOATS, page, at + column, LITTLE_ENDIAN)
                    .sub(query[1]);
            FloatVector z = FloatVector.fromMemorySegment(FLOATS, page, at + 2 * column, LITTLE_ENDIAN)
                    .sub(query[2]);
            FloatVector square = x.mul(x).add(y.mul(y)).add(z.mul(z));
            FloatVector arc = square.sqrt()
                    .mul(square.mul(PlaceSketch.CURVE).add(PlaceSketch.SHRINK))
                    .sub(PlaceSketch.SLACK);
            arc.reinterpretAsInts()
                    .max(0)
                    .reinterpretAsFloats()
                    .mul(weight)
                    .add(FloatVector.fromArray(FLOATS, sums, slot))
                    .intoArray(sums, slot);
        }
    }
}
