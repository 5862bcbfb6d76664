package io.nigh.tokens;

import io.nigh.metric.space.BitSpace;
import io.nigh.metric.space.SetSpace;
import io.nigh.metric.space.Space;
import io.nigh.postings.Postings;
import io.nigh.postings.TokenSink;
import org.jspecify.annotations.Nullable;

/** What the objects of a space are listed under, and how to search those lists. The tokens are part of the format. */
public sealed interface TokenScheme permits HashParts, SetMembers {
    /** Returns the scheme of a space, or null if tokens are of no use there. */
    static @Nullable TokenScheme of(Space<?> space) {
        SetSpace sets = SetSpace.of(space);
        if (sets != null) {
            return new SetMembers(sets);
        }
        return space instanceof BitSpace ? new HashParts() : null;
    }

    void addTokens(byte[] object, TokenSink sink);

    /**
     * Runs a search on postings that cover every object, for as long as that is the cheaper way.
     *
     * @return true if it is done or its budget is spent, and false if a sweep must do the rest
     */
    boolean search(Postings postings, Verifier verifier);
}
