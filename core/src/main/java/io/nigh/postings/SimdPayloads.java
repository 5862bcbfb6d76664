package io.nigh.postings;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.lang.foreign.MemorySegment;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** The SIMD twin of the loop in {@link Bitmap#readPayloads}, for payloads of one or two bytes. */
final class SimdPayloads {
    private static final VectorSpecies<Integer> INTS = IntVector.SPECIES_256;

    private SimdPayloads() {}

    /** Widens a column whose length is a multiple of 64, and returns true; or else leaves it to the plain loop. */
    static boolean widen(PackedColumn column, int count, int[] into, int from) {
        if (IntVector.SPECIES_PREFERRED.length() < INTS.length()) {
            return false;
        }
        MemorySegment page = column.page();
        long at = column.at();
        if (column.width() == Byte.BYTES) {
            for (int i = 0; i < count; i += INTS.length()) {
                ByteVector.fromMemorySegment(ByteVector.SPECIES_64, page, at + i, LITTLE_ENDIAN)
                        .convertShape(VectorOperators.B2I, INTS, 0)
                        .reinterpretAsInts()
                        .and(0xFF)
                        .intoArray(into, from + i);
            }
        } else if (column.width() == Short.BYTES) {
            for (int i = 0; i < count; i += INTS.length()) {
                ShortVector.fromMemorySegment(ShortVector.SPECIES_128, page, at + 2L * i, LITTLE_ENDIAN)
                        .convertShape(VectorOperators.S2I, INTS, 0)
                        .reinterpretAsInts()
                        .and(0xFFFF)
                        .intoArray(into, from + i);
            }
        }
        return column.width() == Byte.BYTES || column.width() == Short.BYTES;
    }
}
