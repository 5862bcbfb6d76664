package io.nigh.sketch.vector;

import io.nigh.util.Simd;
import java.lang.foreign.MemorySegment;

/**
 * The sketch's hot loops. Twins may differ in rounding, which every bound allows for.
 *
 * <p>A <em>word</em> is an int with four codes. Code j, from 0 to 3, has the value {@code (float) (word << 8 * j)}: the
 * bytes below it act as its fraction, which saves a mask, and the encoder makes up for them.
 */
interface Kernels {
    /** The quickest kernels that this JVM can run. */
    Kernels BEST = Simd.ENABLED ? SimdKernels.ifWideEnough() : new ScalarKernels();

    /** Widths of matrices are multiples of this. */
    int PANEL = 64;

    /** A product sums this many rows apart from the rest, which keeps its rounding error small. */
    int ROWS_PER_SUM = 32;

    /** How many queries share the work of decoding. */
    int GROUP = 4;

    /** Adds each vector × matrix to its result, which is as long as the matrix is wide. */
    void multiply(float[][] vectors, float[] matrix, float[][] results);

    /**
     * Sets each row's sum to that of the differences code × step + query, over columns of words.
     *
     * @param stride the cells in a column, a multiple of 16
     * @param query negated, with four values for each column, like the steps
     */
    void sumColumns(Norm norm, MemorySegment page, long at, int stride, float[] steps, float[] query, float[] sums);

    /** Sets each row's dot product of codes and weights, for {@link #GROUP} sets of weights at once. */
    void dotColumns(MemorySegment page, long at, int stride, float[][] weights, float[][] dots);

    /**
     * Lists the rows that {@link Reach#admits} does, and returns how many there are.
     *
     * @param at where the column of errors starts; that of rests follows it if the reach has a rest
     * @param mostError larger errors count as this
     */
    int select(
            Reach reach,
            MemorySegment page,
            long at,
            int count,
            float[] sums,
            float limit,
            float mostError,
            int[] slots);

    /** Returns the sum of squared differences over the 16 words of one line. Code j of word i has value 16 × j + i. */
    float sumLine(MemorySegment page, long at, float[] steps, float[] query);

    /** Adds {@link #sumLine} to the sums of the listed rows, whose lines lie end to end from some place on. */
    void addLines(MemorySegment page, long at, int[] slots, int count, float[] steps, float[] query, float[] sums);

    /** Returns the sum of a point's distances from a box along each axis. There is a multiple of 16 axes. */
    float sumOutside(Norm norm, byte[] box, int lowsAt, int highsAt, float[] point);
}
