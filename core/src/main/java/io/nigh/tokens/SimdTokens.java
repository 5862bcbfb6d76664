package io.nigh.tokens;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.lang.foreign.MemorySegment;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** The SIMD twins of the loops in {@link HashSearch}, {@link BitmapSum} and {@link WindowCounts}. */
final class SimdTokens {
    private static final VectorSpecies<Integer> INTS =
            IntVector.SPECIES_PREFERRED.length() > 16 ? IntVector.SPECIES_512 : IntVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Long> LONGS = INTS.withLanes(long.class);
    private static final VectorSpecies<Float> FLOATS = INTS.withLanes(float.class);
    private static final int LANES = INTS.length();
    private static final long VECTOR_BYTES = INTS.vectorByteSize();

    private SimdTokens() {}

    /** Returns true if bits become a mask in an instruction or two, which they do not on 128-bit vectors. */
    static boolean hasMasks() {
        return LANES >= 8;
    }

    /**
     * Passes over whole vectors of longs that all differ from a word in more than so many bits. It returns where the
     * plain loop is to go on, which may be past the range.
     */
    static int skipFar(MemorySegment page, int longsAt, int from, int to, long word, int most) {
        int end = (int) Math.min(to, (page.byteSize() - longsAt) / Long.BYTES - LONGS.length() + 1);
        int at = from;
        int step = LONGS.length();
        for (; at < end - 3 * step; at += 4 * step) {
            long first = longsAt + (long) at * Long.BYTES;
            // The counts are small, so the minimum of their halves is theirs, and needs no 64-bit comparison.
            IntVector least = differing(page, first, word)
                    .reinterpretAsInts()
                    .min(differing(page, first + VECTOR_BYTES, word).reinterpretAsInts())
                    .min(differing(page, first + 2 * VECTOR_BYTES, word).reinterpretAsInts())
                    .min(differing(page, first + 3 * VECTOR_BYTES, word).reinterpretAsInts());
            if (least.reinterpretAsLongs().compare(VectorOperators.LE, most).anyTrue()) {
                break;
            }
        }
        while (at < end
                && !differing(page, longsAt + (long) at * Long.BYTES, word)
                        .compare(VectorOperators.LE, most)
                        .anyTrue()) {
            at += step;
        }
        return at;
    }

    /** Adds each bitmap's weight to the counts of its set bits. The sums of a word stay in registers meanwhile. */
    static void addBitmaps(long[][] bitmaps, int[] weights, int count, int[] counts, int length) {
        for (int at = 0; at < length; at += 4 * LANES) {
            IntVector first = IntVector.fromArray(INTS, counts, at);
            IntVector second = IntVector.fromArray(INTS, counts, at + LANES);
            IntVector third = IntVector.fromArray(INTS, counts, at + 2 * LANES);
            IntVector fourth = IntVector.fromArray(INTS, counts, at + 3 * LANES);
            for (int bitmap = 0; bitmap < count; bitmap++) {
                long bits = bitmaps[bitmap][at >>> 6] >>> at;
                IntVector weight = IntVector.broadcast(INTS, weights[bitmap]);
                first = first.add(weight, VectorMask.fromLong(INTS, bits));
                second = second.add(weight, VectorMask.fromLong(INTS, bits >>> LANES));
                third = third.add(weight, VectorMask.fromLong(INTS, bits >>> (2 * LANES)));
                fourth = fourth.add(weight, VectorMask.fromLong(INTS, bits >>> (3 * LANES)));
            }
            first.intoArray(counts, at);
            second.intoArray(counts, at + LANES);
            third.intoArray(counts, at + 2 * LANES);
            fourth.intoArray(counts, at + 3 * LANES);
        }
    }

    static void bestOfGroups(int[] counts, int[] sizes, int length, float ownSize, float[] best) {
        for (int group = 0; group * WindowCounts.GROUP < length; group++) {
            // Floats that are not negative order as their bits do, and the maximum of integers is the cheaper one.
            IntVector most = IntVector.zero(INTS);
            for (int i = 0; i < WindowCounts.GROUP; i += LANES) {
                int at = group * WindowCounts.GROUP + i;
                FloatVector shared = floats(counts, at);
                FloatVector size = floats(sizes, at);
                most = most.max(shared.div(size.add(ownSize).sub(shared)).reinterpretAsInts());
            }
            best[group] = Float.intBitsToFloat(most.reduceLanes(VectorOperators.MAX));
        }
    }

    private static LongVector differing(MemorySegment page, long at, long word) {
        return LongVector.fromMemorySegment(LONGS, page, at, LITTLE_ENDIAN)
                .lanewise(VectorOperators.XOR, word)
                .lanewise(VectorOperators.BIT_COUNT);
    }

    private static FloatVector floats(int[] values, int at) {
        return (FloatVector) IntVector.fromArray(INTS, values, at).convertShape(VectorOperators.I2F, FLOATS, 0);
    }
}
