package io.nigh.engine.join.tokens;

import io.nigh.metric.space.SetSpace.Members;
import java.util.List;

/**
 * For objects that are sets: 56 bits of members, and in the low byte a class of size. Sets that weigh a and b and are
 * within r have members of at most r(a + b) ÷ (2 − r) that they do not share, and of at least |a − b|.
 */
final class SetScreen implements SignatureScreen {
    private static final int CLASSES = 256;

    /** Sizes below this have a class each, and larger ones eight to each doubling. */
    private static final int SMALL = 128;

    private static final int PER_DOUBLING = 8;

    private final BitFolding.MembersOf features;
    private final double radius;

    /** By the class of the left set and then of the right, how many bits may differ. */
    private final byte[][] tables = new byte[CLASSES][];

    private byte[] table = new byte[CLASSES];

    SetScreen(BitFolding.MembersOf features, double radius) {
        this.features = features;
        this.radius = Math.min(1, radius + 1e-8);
    }

    @Override
    public long signature(List<byte[]> values) {
        Members members = features.sets().members(values.getFirst());
        double size = members.totalWeight() / features.unit();
        int sizeClass = (int) Math.min(size, SMALL);
        while (sizeClass >= SMALL && sizeClass < CLASSES - 1 && least(sizeClass + 1) <= size) {
            sizeClass++;
        }
        return features.fold(members, Long.SIZE - Byte.SIZE) << Byte.SIZE | sizeClass;
    }

    private static double least(int sizeClass) {
        int above = sizeClass - SMALL;
        return above < 0
                ? sizeClass
                : (SMALL + above % PER_DOUBLING * (SMALL / PER_DOUBLING)) * (double) (1L << (above / PER_DOUBLING));
    }

    private double most(int sizeClass) {
        if (sizeClass == CLASSES - 1) {
            return Double.POSITIVE_INFINITY;
        }
        return sizeClass < SMALL && features.isWhole() ? sizeClass : least(sizeClass + 1);
    }

    @Override
    public int prepare(List<byte[]> values, long signature) {
        int own = (int) signature & (CLASSES - 1);
        byte[] known = tables[own];
        if (known == null) {
            known = new byte[CLASSES];
            for (int other = 0; other < CLASSES; other++) {
                double unshared = radius * (most(own) + most(other)) / (2 - radius) + 1e-6;
                double gap = Math.max(least(own) - most(other), least(other) - most(own));
                known[other] = (byte) (gap > unshared ? -1 : (int) Math.min(unshared, Long.SIZE));
            }
            tables[own] = known;
        }
        table = known;
        return Long.SIZE;
    }

    @Override
    public boolean passes(long own, long other, int mostFlips) {
        return Long.bitCount((own ^ other) >>> Byte.SIZE) <= table[(int) other & (CLASSES - 1)];
    }
}
