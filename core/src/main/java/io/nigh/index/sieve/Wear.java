package io.nigh.index.sieve;

import io.nigh.util.ByteReader;
import io.nigh.util.ByteWriter;

/**
 * How far the content has moved on since the sketch was fitted. A refit moves every object, so each reason for
 * one takes changes in proportion to the size: the cost per change stays constant.
 *
 * @param fitted how many objects there were at the fit
 * @param added how many came since
 * @param removed how many went since
 * @param strained how many of the newcomers were unlike the sample
 */
record Wear(long fitted, long added, long removed, long strained) {
    private static final int GRACE = 32;

    /** A fit to so many objects had as large a sample as any, so mere growth is no reason for another. */
    private static final int WELL_FITTED = 1 << 15;

    static Wear fresh(long count) {
        return new Wear(count, 0, 0, 0);
    }

    static Wear load(ByteReader in) {
        return new Wear(in.getVarLong(), in.getVarLong(), in.getVarLong(), in.getVarLong());
    }

    void save(ByteWriter out) {
        out.putVarLong(fitted).putVarLong(added).putVarLong(removed).putVarLong(strained);
    }

    long count() {
        return fitted + added - removed;
    }

    Wear afterAdding(boolean isStrained) {
        return new Wear(fitted, added + 1, removed, strained + (isStrained ? 1 : 0));
    }

    Wear afterRemoving(long count) {
        return new Wear(fitted, added, removed + count, strained);
    }

    /** Counts objects that a refit has brought over, which the sample stood for. */
    Wear afterMovingIn(long count) {
        return new Wear(fitted + count, added, removed, strained);
    }

    /** Forgets replacements that turned out to have changed nothing, all but one, since the index is not as loaded. */
    Wear afterReview() {
        long replaced = Math.min(added, removed) - 1;
        return new Wear(fitted, added - replaced, removed - replaced, strained / 2);
    }

    boolean isFresh() {
        return added == 0 && removed == 0;
    }

    /** Returns true once a small index has grown fourfold, or any has been half replaced or met many strange objects. */
    boolean needsRefit() {
        return (fitted < WELL_FITTED && count() >= 4 * fitted)
                || removed > GRACE + Math.max(fitted, count()) / 2
                || isStrained();
    }

    /** Returns true if replacements are the only reason for a refit. */
    boolean isOnlyReplaced() {
        return 2 * added >= removed
                && removed > 0
                && !isStrained()
                && !afterReview().needsRefit();
    }

    private boolean isStrained() {
        return strained > GRACE + count() / 8;
    }
}
