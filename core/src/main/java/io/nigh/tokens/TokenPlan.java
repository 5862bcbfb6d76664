package io.nigh.tokens;

import java.util.function.Supplier;

/** The ways to answer a search. All give the same answer; tests and benchmarks force each in turn. */
public enum TokenPlan {
    /** Whichever promises to cost least, which may change as the search goes on. */
    CHEAPEST,

    /** The index's own search. */
    SWEEP,

    /** Only the lists that can hold a match: those near a hash's parts, or of a set's rarest members. */
    FEW_LISTS,

    /** A pass over every object in the postings: the words of the hashes, or counts for all members of a set. */
    ALL_LISTS;

    private static final ScopedValue<TokenPlan> FORCED = ScopedValue.newInstance();

    public static TokenPlan current() {
        return FORCED.orElse(CHEAPEST);
    }

    /** Has this thread's searches follow this plan during some work. */
    public <R> R force(Supplier<R> work) {
        return ScopedValue.where(FORCED, this).call(work::get);
    }
}
