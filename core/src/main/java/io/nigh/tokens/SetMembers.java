package io.nigh.tokens;

import io.nigh.metric.space.SetSpace;
import io.nigh.postings.Postings;
import io.nigh.postings.Token;
import io.nigh.postings.TokenSink;

/**
 * Lists a set under the hash of each member, with no payload, so that a common member's list can be a bitmap. One
 * further list has every set, with its <em>size</em> as the payload: the sum of its members' weights.
 */
record SetMembers(SetSpace space) implements TokenScheme {
    static final Token SIZES = Token.of(1L << Integer.SIZE);

    static long token(int hash) {
        return Integer.toUnsignedLong(hash);
    }

    @Override
    public void addTokens(byte[] object, TokenSink sink) {
        SetSpace.Members members = space.members(object);
        for (int hash : members.hashes()) {
            sink.add(token(hash), 0);
        }
        sink.add(SIZES.number(), Math.min(members.totalWeight(), Integer.MAX_VALUE));
    }

    @Override
    public boolean search(Postings postings, Verifier verifier) {
        SetSpace.Members query = space.members(verifier.search.target().object());
        return SetSearch.suits(query, verifier.search) && new SetSearch(postings.segments(), query, verifier).run();
    }
}
