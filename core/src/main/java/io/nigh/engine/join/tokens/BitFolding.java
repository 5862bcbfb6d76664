package io.nigh.engine.join.tokens;

import io.nigh.metric.space.CappedSpace;
import io.nigh.metric.space.EditSpace;
import io.nigh.metric.space.SetSpace;
import io.nigh.metric.space.SetSpace.Members;
import io.nigh.util.Bytes;

/** Folds a value into up to 64 bits, of which few differ between near values. */
sealed interface BitFolding {
    long fold(byte[] value, int width);

    /** Returns all that {@link #least} must know of a left value. */
    default int size(byte[] value) {
        return 0;
    }

    /** Returns the least distance from a left value of some size to one whose fold differs in so many bits. */
    double least(int flips, int size, int width);

    /** Returns a count in bits of which one flips with each step: they fill from the lowest, and then empty. */
    private static long counter(long count, int width) {
        int phase = Math.floorMod(count, 2 * width);
        long all = -1L >>> -width;
        return phase < width ? (1L << phase) - 1 : all ^ ((1L << (phase - width)) - 1);
    }

    /**
     * Each letter flips a bit, and so does each step of the length. A changed letter flips two bits, an added or dropped
     * one flips its own and one of the length, and a swap flips none.
     */
    record Letters(boolean relative) implements BitFolding {
        @Override
        public long fold(byte[] value, int width) {
            int[] text = EditSpace.key(value);
            long bits = counter(text.length, width);
            for (int letter : text) {
                bits ^= 1L << (letter % width);
            }
            return bits;
        }

        @Override
        public int size(byte[] value) {
            return relative ? EditSpace.key(value).length : 0;
        }

        @Override
        public double least(int flips, int size, int width) {
            int edits = (flips + 1) / 2;
            return relative && edits > 0 ? edits / (double) (size + edits) : edits;
        }
    }

    /** A hash of the text, which differs only if the text does. */
    record Identity() implements BitFolding {
        @Override
        public long fold(byte[] value, int width) {
            long hash = 0;
            for (int letter : EditSpace.key(value)) {
                hash = TokenBatch.mix(hash + letter + 1);
            }
            return hash >>> -width;
        }

        @Override
        public double least(int flips, int size, int width) {
            return Math.min(flips, 1);
        }
    }

    /** The bits themselves, laid over each other. Two that differ may cancel, and none appears from nowhere. */
    record Bits() implements BitFolding {
        @Override
        public long fold(byte[] value, int width) {
            long word = 0;
            for (int at = 0; at < value.length; at++) {
                word ^= (value[at] & 0xFFL) << (Byte.SIZE * (at % Long.BYTES));
            }
            long bits = 0;
            for (int at = 0; at < Long.SIZE; at += width) {
                bits ^= word >>> at;
            }
            return bits & (-1L >>> -width);
        }

        @Override
        public double least(int flips, int size, int width) {
            return flips;
        }
    }

    /** Counts steps of which a quarter of the width make up the radius. Numbers k steps apart differ by over k − 1. */
    record Steps(double radius) implements BitFolding {
        /** Up to so many steps, a division strays by far less than a hundredth of one. */
        private static final double MOST = 1e12;

        @Override
        public long fold(byte[] value, int width) {
            return counter((long) Math.floor(Math.clamp(Bytes.getDouble(value, 0) / step(width), -MOST, MOST)), width);
        }

        @Override
        public double least(int flips, int size, int width) {
            return Math.max(0, flips - 1.01) * step(width);
        }

        private double step(int width) {
            return 4 * radius / width;
        }
    }

    /**
     * Each member flips a bit for each whole unit of its weight, up to a few. So with k flips the members that are not
     * shared weigh h ≥ k units, and the union at most w(A) + h.
     *
     * @param isWhole whether every member weighs exactly one unit
     */
    record MembersOf(SetSpace sets, double unit, boolean isWhole) implements BitFolding {
        private static final int MOST_BITS = 3;

        @Override
        public long fold(byte[] value, int width) {
            return fold(sets.members(value), width);
        }

        long fold(Members members, int width) {
            long bits = 0;
            for (int member = 0; member < members.hashes().length; member++) {
                long hash = TokenBatch.mix(members.hashes()[member] + 1L);
                double weight = members.weight(member);
                for (int bit = 1; bit <= MOST_BITS && bit * unit <= weight; bit++, hash >>>= Short.SIZE) {
                    bits ^= 1L << (((hash & 0xFFFF) * width) >>> Short.SIZE);
                }
            }
            return bits;
        }

        @Override
        public int size(byte[] value) {
            return (int) Math.ceil(sets.members(value).totalWeight() / unit);
        }

        @Override
        public double least(int flips, int size, int width) {
            return flips == 0 ? 0 : flips / ((double) size + flips) - 1e-8;
        }
    }

    /** A missing value folds to nothing, so no fold proves more than the price of one. */
    record UnderCap(BitFolding inner, CappedSpace<?> space) implements BitFolding {
        private static final int MISSING = -1;

        @Override
        public long fold(byte[] value, int width) {
            return space.isMissing(value.length) ? 0 : inner.fold(value, width);
        }

        @Override
        public int size(byte[] value) {
            return space.isMissing(value.length) ? MISSING : inner.size(value);
        }

        @Override
        public double least(int flips, int size, int width) {
            double most = space.takesMissing() ? space.missing() : space.cap();
            return size == MISSING ? most : Math.min(most, inner.least(flips, size, width));
        }
    }
}
