package io.nigh.postings;

/**
 * Finds a token's leaf in a step or two where the numbers are spread evenly, as the parts of hashes are. It cuts their
 * range into equal stretches, and knows the first leaf of each.
 */
final class LeafGuide {
    private static final int STRETCHES_PER_LEAF = 4;

    private final LeafList list;
    private final int shift;
    private final int[] firstLeaves;

    /** The list must not be empty, and must not grow. */
    LeafGuide(LeafList list) {
        long last = Math.max(0, list.last(list.size() - 1).number());
        this.list = list;
        this.shift = Long.SIZE - Long.numberOfLeadingZeros(last / ((long) STRETCHES_PER_LEAF * list.size()));
        this.firstLeaves = new int[(int) (last >>> shift) + 2];
        for (int stretch = 0; stretch < firstLeaves.length; stretch++) {
            firstLeaves[stretch] = list.ceiling((long) stretch << shift);
        }
    }

    /** Does as {@link LeafList#ceiling(long)}, for a number that is not negative. */
    int ceiling(long number) {
        long stretch = number >>> shift;
        return stretch >= firstLeaves.length - 1
                ? list.size()
                : list.ceiling(number, firstLeaves[(int) stretch], firstLeaves[(int) stretch + 1]);
    }
}
