package io.nigh.sketch.vector;

import io.nigh.sketch.Block;
import io.nigh.util.Bytes;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;

/** The kernels as plain loops. */
final class ScalarKernels implements Kernels {
    @Override
    public void multiply(float[][] vectors, float[] matrix, float[][] results) {
        for (int i = 0; i < vectors.length; i++) {
            multiplyOne(vectors[i], matrix, results[i]);
        }
    }

    private static void multiplyOne(float[] vector, float[] matrix, float[] result) {
        int width = result.length;
        float[] part = new float[width];
        float[] line = new float[width];
        for (int first = 0; first < vector.length; first += ROWS_PER_SUM) {
            Arrays.fill(part, 0);
            for (int row = first; row < Math.min(first + ROWS_PER_SUM, vector.length); row++) {
                // With the row in an array of its own, the JIT vectorises the loop.
                System.arraycopy(matrix, row * width, line, 0, width);
                float factor = vector[row];
                for (int i = 0; i < width; i++) {
                    part[i] += factor * line[i];
                }
            }
            for (int i = 0; i < width; i++) {
                result[i] += part[i];
            }
        }
    }

    @Override
    public void sumColumns(
            Norm norm, MemorySegment page, long at, int stride, float[] steps, float[] query, float[] sums) {
        Arrays.fill(sums, 0, stride, 0);
        int[] words = new int[stride];
        for (int axis = 0; axis < steps.length; axis++) {
            if (axis % 4 == 0) {
                MemorySegment.copy(page, Bytes.INT, at + (long) axis * stride, words, 0, stride);
            }
            int shift = 8 * (axis % 4);
            float step = steps[axis];
            float wanted = query[axis];
            for (int row = 0; row < stride; row++) {
                sums[row] = add(norm, sums[row], (float) (words[row] << shift) * step + wanted);
            }
        }
    }

    @Override
    public void dotColumns(MemorySegment page, long at, int stride, float[][] weights, float[][] dots) {
        int[] words = new int[stride];
        for (int query = 0; query < GROUP; query++) {
            float[] dot = dots[query];
            Arrays.fill(dot, 0, stride, 0);
            for (int axis = 0; axis < weights[query].length; axis++) {
                MemorySegment.copy(page, Bytes.INT, at + (long) (axis & -4) * stride, words, 0, stride);
                float weight = weights[query][axis];
                for (int row = 0; row < stride; row++) {
                    dot[row] += (float) (words[row] << (8 * (axis & 3))) * weight;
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
        long rests = at + (long) Integer.BYTES * Block.stride(count);
        int size = 0;
        for (int row = 0; row < count; row++) {
            long cell = (long) Integer.BYTES * row;
            int rest = reach.hasRest() ? page.get(Bytes.INT, rests + cell) : 0;
            if (reach.admits(sums[row], Math.min(page.get(Bytes.FLOAT, at + cell), mostError), rest, limit)) {
                slots[size++] = row;
            }
        }
        return size;
    }

    @Override
    public float sumLine(MemorySegment page, long at, float[] steps, float[] query) {
        float sum = 0;
        for (int i = 0; i < steps.length; i++) {
            int word = page.get(Bytes.INT, at + (long) Integer.BYTES * (i % 16));
            sum = add(Norm.L2, sum, (float) (word << (8 * (i / 16))) * steps[i] + query[i]);
        }
        return sum;
    }

    @Override
    public void addLines(
            MemorySegment page, long at, int[] slots, int count, float[] steps, float[] query, float[] sums) {
        for (int i = 0; i < count; i++) {
            sums[slots[i]] += sumLine(page, at + (long) Stage.LINE_BYTES * slots[i], steps, query);
        }
    }

    @Override
    public float sumOutside(Norm norm, byte[] box, int lowsAt, int highsAt, float[] point) {
        float sum = 0;
        for (int axis = 0; axis < point.length; axis++) {
            float below = Bytes.getFloat(box, lowsAt + Float.BYTES * axis) - point[axis];
            float above = point[axis] - Bytes.getFloat(box, highsAt + Float.BYTES * axis);
            sum = add(norm, sum, Math.max(0, Math.max(below, above)));
        }
        return sum;
    }

    private static float add(Norm norm, float sum, float term) {
        return norm == Norm.L2
                ? sum + term * term
                : norm == Norm.L1 ? sum + Math.abs(term) : Math.max(sum, Math.abs(term));
    }
}
