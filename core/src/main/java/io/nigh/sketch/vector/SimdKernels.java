package io.nigh.sketch.vector;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.I2F;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.MAX;

import io.nigh.sketch.Block;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorSpecies;

/** The kernels on the Vector API. No vector crosses a call that might stay out of line, since it would be boxed. */
final class SimdKernels implements Kernels {
    private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Integer> INTS = IntVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Byte> BYTES = ByteVector.SPECIES_PREFERRED;
    private static final int LANES = FLOATS.length();

    /** Returns these kernels if a block's padding is a whole number of this machine's vectors. */
    static Kernels ifWideEnough() {
        return LANES >= 4 && LANES <= Block.LANES ? new SimdKernels() : new ScalarKernels();
    }

    @Override
    public void multiply(float[][] vectors, float[] matrix, float[][] results) {
        // Each panel stays in the nearest cache while all the vectors pass over it.
        int rows = vectors[0].length;
        for (int first = 0; first < rows; first += ROWS_PER_SUM) {
            for (int column = 0; column < results[0].length; column += 4 * LANES) {
                for (int i = 0; i < vectors.length; i++) {
                    multiplyPanel(vectors[i], first, Math.min(first + ROWS_PER_SUM, rows), matrix, column, results[i]);
                }
            }
        }
    }

    private static void multiplyPanel(float[] vector, int first, int end, float[] matrix, int column, float[] result) {
        FloatVector a = FloatVector.zero(FLOATS);
        FloatVector b = a;
        FloatVector c = a;
        FloatVector d = a;
        for (int row = first; row < end; row++) {
            FloatVector factor = FloatVector.broadcast(FLOATS, vector[row]);
            int at = row * result.length + column;
            a = FloatVector.fromArray(FLOATS, matrix, at).fma(factor, a);
            b = FloatVector.fromArray(FLOATS, matrix, at + LANES).fma(factor, b);
            c = FloatVector.fromArray(FLOATS, matrix, at + 2 * LANES).fma(factor, c);
            d = FloatVector.fromArray(FLOATS, matrix, at + 3 * LANES).fma(factor, d);
        }
        a.add(FloatVector.fromArray(FLOATS, result, column)).intoArray(result, column);
        b.add(FloatVector.fromArray(FLOATS, result, column + LANES)).intoArray(result, column + LANES);
        c.add(FloatVector.fromArray(FLOATS, result, column + 2 * LANES)).intoArray(result, column + 2 * LANES);
        d.add(FloatVector.fromArray(FLOATS, result, column + 3 * LANES)).intoArray(result, column + 3 * LANES);
    }

    @Override
    public void sumColumns(
            Norm norm, MemorySegment page, long at, int stride, float[] steps, float[] query, float[] sums) {
        // Column by column, which is the order of the bytes: the processor fetches them ahead.
        Arrays.fill(sums, 0, stride, 0);
        int done = norm == Norm.L2 ? SimdStreams.addSquares(page, at, stride, steps, query, sums) : 0;
        for (int axis = done; axis < steps.length; axis += 4) {
            long column = at + (long) axis * stride;
            if (norm == Norm.L2) {
                addSquares(page, column, stride, steps, query, axis, sums);
            } else {
                addMagnitudes(norm == Norm.L1, page, column, stride, steps, query, axis, sums);
            }
        }
    }

    private static void addSquares(
            MemorySegment page, long at, int stride, float[] steps, float[] query, int axis, float[] sums) {
        FloatVector s0 = FloatVector.broadcast(FLOATS, steps[axis]);
        FloatVector s1 = FloatVector.broadcast(FLOATS, steps[axis + 1]);
        FloatVector s2 = FloatVector.broadcast(FLOATS, steps[axis + 2]);
        FloatVector s3 = FloatVector.broadcast(FLOATS, steps[axis + 3]);
        FloatVector q0 = FloatVector.broadcast(FLOATS, query[axis]);
        FloatVector q1 = FloatVector.broadcast(FLOATS, query[axis + 1]);
        FloatVector q2 = FloatVector.broadcast(FLOATS, query[axis + 2]);
        FloatVector q3 = FloatVector.broadcast(FLOATS, query[axis + 3]);
        for (int row = 0; row < stride; row += LANES) {
            IntVector words = IntVector.fromMemorySegment(INTS, page, at + 4L * row, LITTLE_ENDIAN);
            FloatVector t0 = ((FloatVector) words.convert(I2F, 0)).fma(s0, q0);
            FloatVector t1 = ((FloatVector) words.lanewise(LSHL, 8).convert(I2F, 0)).fma(s1, q1);
            FloatVector t2 = ((FloatVector) words.lanewise(LSHL, 16).convert(I2F, 0)).fma(s2, q2);
            FloatVector t3 = ((FloatVector) words.lanewise(LSHL, 24).convert(I2F, 0)).fma(s3, q3);
            t3.fma(t3, t2.fma(t2, t1.fma(t1, t0.fma(t0, FloatVector.fromArray(FLOATS, sums, row)))))
                    .intoArray(sums, row);
        }
    }

    @Override
    public void dotColumns(MemorySegment page, long at, int stride, float[][] weights, float[][] dots) {
        // The last pass steps back over rows that are done, rather than read past the column.
        int apart = stride > LANES ? LANES : 0;
        for (int row = 0; row < stride; row += 2 * LANES) {
            dotRows(page, at, stride, Math.min(row, stride - LANES - apart), apart, weights, dots);
        }
    }

    /** Takes two vectors of rows down all the columns. Eight sums keep both multipliers busy. */
    private static void dotRows(
            MemorySegment page, long at, int stride, int row, int apart, float[][] weights, float[][] dots) {
        float[] w0 = weights[0];
        float[] w1 = weights[1];
        float[] w2 = weights[2];
        float[] w3 = weights[3];
        FloatVector zero = FloatVector.zero(FLOATS);
        FloatVector a0 = zero;
        FloatVector a1 = zero;
        FloatVector a2 = zero;
        FloatVector a3 = zero;
        FloatVector b0 = zero;
        FloatVector b1 = zero;
        FloatVector b2 = zero;
        FloatVector b3 = zero;
        for (int first = 0; first < w0.length; first += 4) {
            long cell = at + (long) first * stride + 4L * row;
            IntVector upper = IntVector.fromMemorySegment(INTS, page, cell, LITTLE_ENDIAN);
            IntVector lower = IntVector.fromMemorySegment(INTS, page, cell + 4L * apart, LITTLE_ENDIAN);
            for (int code = 0; code < 4; code++) {
                FloatVector a = (FloatVector) upper.lanewise(LSHL, 8 * code).convert(I2F, 0);
                FloatVector b = (FloatVector) lower.lanewise(LSHL, 8 * code).convert(I2F, 0);
                FloatVector weight = FloatVector.broadcast(FLOATS, w0[first + code]);
                a0 = a.fma(weight, a0);
                b0 = b.fma(weight, b0);
                weight = FloatVector.broadcast(FLOATS, w1[first + code]);
                a1 = a.fma(weight, a1);
                b1 = b.fma(weight, b1);
                weight = FloatVector.broadcast(FLOATS, w2[first + code]);
                a2 = a.fma(weight, a2);
                b2 = b.fma(weight, b2);
                weight = FloatVector.broadcast(FLOATS, w3[first + code]);
                a3 = a.fma(weight, a3);
                b3 = b.fma(weight, b3);
            }
        }
        a0.intoArray(dots[0], row);
        b0.intoArray(dots[0], row + apart);
        a1.intoArray(dots[1], row);
        b1.intoArray(dots[1], row + apart);
        a2.intoArray(dots[2], row);
        b2.intoArray(dots[2], row + apart);
        a3.intoArray(dots[3], row);
        b3.intoArray(dots[3], row + apart);
    }

    private static void addMagnitudes(
            boolean total,
            MemorySegment page,
            long at,
            int stride,
            float[] steps,
            float[] query,
            int axis,
            float[] sums) {
        for (int code = 0; code < 4; code++) {
            FloatVector step = FloatVector.broadcast(FLOATS, steps[axis + code]);
            FloatVector wanted = FloatVector.broadcast(FLOATS, query[axis + code]);
            for (int row = 0; row < stride; row += LANES) {
                IntVector words = IntVector.fromMemorySegment(INTS, page, at + 4L * row, LITTLE_ENDIAN);
                FloatVector term = ((FloatVector) words.lanewise(LSHL, 8 * code).convert(I2F, 0))
                        .fma(step, wanted)
                        .abs();
                if (total) {
                    term.add(FloatVector.fromArray(FLOATS, sums, row)).intoArray(sums, row);
                } else {
                    // The bits of floats that are not negative order as the floats do, and ints need no care for NaN.
                    term.reinterpretAsInts()
                            .max(FloatVector.fromArray(FLOATS, sums, row).reinterpretAsInts())
                            .reinterpretAsFloats()
                            .intoArray(sums, row);
                }
            }
        }
    }

    @Override
    public int select(
            Reach reach,
            MemorySegment page,
            long at,
            int count,
            float[] sums,
            float limit,
            float mostError,
            int[] slots) {
        long rests = 4L * Block.stride(count);
        int size = 0;
        long within = 0;
        for (int row = 0; row < count; row += LANES) {
            FloatVector most = IntVector.fromMemorySegment(INTS, page, at + 4L * row, LITTLE_ENDIAN)
                    .min(Float.floatToRawIntBits(mostError))
                    .reinterpretAsFloats()
                    .add(limit + reach.slack())
                    .mul(reach.stretch());
            FloatVector sum = FloatVector.fromArray(FLOATS, sums, row);
            long beyond;
            if (reach.hasRest()) {
                IntVector rest = IntVector.fromMemorySegment(INTS, page, at + rests + 4L * row, LITTLE_ENDIAN);
                FloatVector above =
                        rest.and(Reach.LEAST_MASK).reinterpretAsFloats().sub(reach.mostRest());
                FloatVector below = FloatVector.broadcast(FLOATS, reach.leastRest())
                        .sub(rest.lanewise(LSHL, 16).reinterpretAsFloats());
                FloatVector gap = above.reinterpretAsInts()
                        .max(below.reinterpretAsInts())
                        .max(0)
                        .reinterpretAsFloats();
                beyond = gap.fma(gap, sum).compare(GT, most.mul(most)).toLong();
            } else if (reach.norm() == Norm.L2) {
                beyond = sum.compare(GT, most.mul(most)).toLong();
            } else {
                beyond = sum.compare(GT, most).toLong();
            }
            // Gathering 64 rows before listing any costs fewer mispredicted branches.
            within |= (~beyond & ((1L << Math.min(LANES, count - row)) - 1)) << row;
            if ((row + LANES) % Long.SIZE == 0 || row + LANES >= count) {
                for (; within != 0; within &= within - 1) {
                    slots[size++] = (row & -Long.SIZE) + Long.numberOfTrailingZeros(within);
                }
            }
        }
        return size;
    }

    @Override
    public float sumLine(MemorySegment page, long at, float[] steps, float[] query) {
        FloatVector sum = FloatVector.zero(FLOATS);
        for (int i = 0; i < 16; i += LANES) {
            IntVector words = IntVector.fromMemorySegment(INTS, page, at + 4L * i, LITTLE_ENDIAN);
            for (int code = 0; code < 4; code++) {
                FloatVector term = ((FloatVector) words.lanewise(LSHL, 8 * code).convert(I2F, 0))
                        .mul(FloatVector.fromArray(FLOATS, steps, 16 * code + i))
                        .add(FloatVector.fromArray(FLOATS, query, 16 * code + i));
                sum = term.fma(term, sum);
            }
        }
        return sum.reduceLanes(ADD);
    }

    @Override
    public void addLines(
            MemorySegment page, long at, int[] slots, int count, float[] steps, float[] query, float[] sums) {
        // One vector of each line at a time, so that the query's side stays in registers.
        for (int word = 0; word < 16; word += LANES) {
            FloatVector s0 = FloatVector.fromArray(FLOATS, steps, word);
            FloatVector s1 = FloatVector.fromArray(FLOATS, steps, 16 + word);
            FloatVector s2 = FloatVector.fromArray(FLOATS, steps, 32 + word);
            FloatVector s3 = FloatVector.fromArray(FLOATS, steps, 48 + word);
            FloatVector q0 = FloatVector.fromArray(FLOATS, query, word);
            FloatVector q1 = FloatVector.fromArray(FLOATS, query, 16 + word);
            FloatVector q2 = FloatVector.fromArray(FLOATS, query, 32 + word);
            FloatVector q3 = FloatVector.fromArray(FLOATS, query, 48 + word);
            for (int i = 0; i < count; i++) {
                int slot = slots[i];
                long cell = at + (long) Stage.LINE_BYTES * slot + 4L * word;
                IntVector words = IntVector.fromMemorySegment(INTS, page, cell, LITTLE_ENDIAN);
                FloatVector t0 = ((FloatVector) words.convert(I2F, 0)).fma(s0, q0);
                FloatVector t1 = ((FloatVector) words.lanewise(LSHL, 8).convert(I2F, 0)).fma(s1, q1);
                FloatVector t2 = ((FloatVector) words.lanewise(LSHL, 16).convert(I2F, 0)).fma(s2, q2);
                FloatVector t3 = ((FloatVector) words.lanewise(LSHL, 24).convert(I2F, 0)).fma(s3, q3);
                sums[slot] += t1.fma(t1, t0.mul(t0)).add(t3.fma(t3, t2.mul(t2))).reduceLanes(ADD);
            }
        }
    }

    @Override
    public float sumOutside(Norm norm, byte[] box, int lowsAt, int highsAt, float[] point) {
        float sum = 0;
        for (int axis = 0; axis < point.length; axis += LANES) {
            FloatVector at = FloatVector.fromArray(FLOATS, point, axis);
            FloatVector below = ByteVector.fromArray(BYTES, box, lowsAt + 4 * axis)
                    .reinterpretAsFloats()
                    .sub(at);
            FloatVector above =
                    at.sub(ByteVector.fromArray(BYTES, box, highsAt + 4 * axis).reinterpretAsFloats());
            FloatVector gap = below.reinterpretAsInts()
                    .max(above.reinterpretAsInts())
                    .max(0)
                    .reinterpretAsFloats();
            if (norm == Norm.L2) {
                sum += gap.mul(gap).reduceLanes(ADD);
            } else if (norm == Norm.L1) {
                sum += gap.reduceLanes(ADD);
            } else {
                sum = Math.max(sum, gap.reduceLanes(MAX));
            }
        }
        return sum;
    }
}
