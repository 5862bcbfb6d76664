package io.nigh.sketch;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static jdk.incubator.vector.VectorOperators.BIT_COUNT;
import static jdk.incubator.vector.VectorOperators.LE;
import static jdk.incubator.vector.VectorOperators.XOR;

import io.nigh.util.Bytes;
import io.nigh.util.Simd;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The hot loops of the sketches that hold bits, each with its plain twin.
 *
 * <p>No loop over all rows may hold a call, however seldom it is made. Until the first survivor the JIT leaves that
 * branch out; from then on it compiles a loop that is several times slower for every row.
 */
final class BitCounts {
    private BitCounts() {}

    /** Counts, for each row, the bits in which its columns of words differ from the query's. */
    static void differing(Block words, int[] query, int[] counts, int[] scratch) {
        int stride = Block.stride(words.count());
        Arrays.fill(counts, 0, stride, 0);
        int word = 0;
        for (; Simd.ENABLED && word + 1 < query.length; word += 2) {
            Wide.addTwo(words.page(), words.column(word * Integer.BYTES), stride, query[word], query[word + 1], counts);
        }
        for (; word < query.length; word++) {
            // With the column in an array, the JIT vectorises the loop.
            MemorySegment.copy(words.page(), Bytes.INT, words.column(word * Integer.BYTES), scratch, 0, stride);
            add(scratch, stride, query[word], counts);
        }
    }

    private static void add(int[] column, int stride, int query, int[] counts) {
        for (int row = 0; row < stride; row++) {
            counts[row] += Integer.bitCount(column[row] ^ query);
        }
    }

    /** Lists the rows whose count is at most a number, and returns how many there are. */
    static int listUpTo(int most, int[] counts, int rows, int[] slots) {
        if (Simd.ENABLED) {
            return Wide.listUpTo(most, counts, rows, slots);
        }
        int size = 0;
        for (int row = 0; row < rows; row++) {
            if (counts[row] <= most) {
                slots[size++] = row;
            }
        }
        return size;
    }

    /** The twins on the Vector API, in a class that is loaded only where that is. */
    private static final class Wide {
        private static final VectorSpecies<Integer> INTS = IntVector.SPECIES_PREFERRED.length() > Block.LANES
                ? IntVector.SPECIES_512
                : IntVector.SPECIES_PREFERRED;
        private static final int LANES = INTS.length();

        static void addTwo(MemorySegment page, long at, int stride, int first, int second, int[] counts) {
            IntVector a = IntVector.broadcast(INTS, first);
            IntVector b = IntVector.broadcast(INTS, second);
            long next = at + 4L * stride;
            for (int row = 0; row < stride; row += LANES) {
                IntVector ofA = IntVector.fromMemorySegment(INTS, page, at + 4L * row, LITTLE_ENDIAN)
                        .lanewise(XOR, a);
                IntVector ofB = IntVector.fromMemorySegment(INTS, page, next + 4L * row, LITTLE_ENDIAN)
                        .lanewise(XOR, b);
                ofA.lanewise(BIT_COUNT)
                        .add(ofB.lanewise(BIT_COUNT))
                        .add(IntVector.fromArray(INTS, counts, row))
                        .intoArray(counts, row);
            }
        }

        static int listUpTo(int most, int[] counts, int rows, int[] slots) {
            IntVector limit = IntVector.broadcast(INTS, most);
            int size = 0;
            for (int row = 0; row < rows; row += LANES) {
                long within = IntVector.fromArray(INTS, counts, row)
                        .compare(LE, limit)
                        .toLong();
                for (; within != 0; within &= within - 1) {
                    slots[size++] = row + Long.numberOfTrailingZeros(within);
                }
            }
            while (size > 0 && slots[size - 1] >= rows) {
                size--;
            }
            return size;
        }
    }
}
