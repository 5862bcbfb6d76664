package io.nigh.tokens;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.lang.foreign.MemorySegment;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The SIMD twins of the loops in {@link HashSearch}, {@link BitmapSum} and {@link WindowCounts}. No vector is passed to
 * or from a method of ours: where the JIT finds such a call cold, it leaves it a call, and each vector goes to the heap.
 */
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
        int step = LONGS.length();
        int at = to - from < 8 * step ? from : skipFarInFours(page, longsAt, from, to, word, most);
        // The last vector ends with the range. One that ran on would wait for a cache line that nothing else needs.
        for (; at < to && to >= step; at += step) {
            long first = longsAt + (long) Math.min(at, to - step) * Long.BYTES;
            if (LongVector.fromMemorySegment(LONGS, page, first, LITTLE_ENDIAN)
                    .lanewise(VectorOperators.XOR, word)
                    .lanewise(VectorOperators.BIT_COUNT)
                    .compare(VectorOperators.LE, most)
                    .anyTrue()) {
                break;
            }
        }
        return at;
    }

    private static int skipFarInFours(MemorySegment page, int longsAt, int from, int to, long word, int most) {
        int at = from;
        for (; at <= to - 4 * LONGS.length(); at += 4 * LONGS.length()) {
            long first = longsAt + (long) at * Long.BYTES;
            // The counts are small, so the minimum of their halves is theirs, and needs no 64-bit comparison.
            IntVector least = IntVector.broadcast(INTS, Long.SIZE);
            for (int i = 0; i < 4; i++) {
                least = least.min(LongVector.fromMemorySegment(LONGS, page, first + i * VECTOR_BYTES, LITTLE_ENDIAN)
                        .lanewise(VectorOperators.XOR, word)
                        .lanewise(VectorOperators.BIT_COUNT)
                        .reinterpretAsInts());
            }
            if (least.reinterpretAsLongs().compare(VectorOperators.LE, most).anyTrue()) {
                break;
            }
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
                FloatVector shared = (FloatVector)
                        IntVector.fromArray(INTS, counts, at).convertShape(VectorOperators.I2F, FLOATS, 0);
                FloatVector size =
                        (FloatVector) IntVector.fromArray(INTS, sizes, at).convertShape(VectorOperators.I2F, FLOATS, 0);
                most = most.max(shared.div(size.add(ownSize).sub(shared)).reinterpretAsInts());
            }
            best[group] = Float.intBitsToFloat(most.reduceLanes(VectorOperators.MAX));
        }
    }
}
