package io.nigh.postings;

import io.nigh.storage.Pages;
import io.nigh.util.ByteReader;
import io.nigh.util.ByteWriter;
import java.util.ArrayList;
import java.util.List;

/** The leaves of a segment in their order: each one's page, its last token, and how many ids there are up to its end. */
final class LeafList {
    private final Longs pages = new Longs();
    private final Longs ends = new Longs();
    private final Longs lastNumbers = new Longs();
    private final List<byte[]> lastTexts = new ArrayList<>();

    /** Reads the list of a segment. One with a single leaf, as most commits make, names that and has no list. */
    static LeafList read(Pages pages, SegmentInfo info) {
        LeafList list = new LeafList();
        if (info.leaves() == 1) {
            Leaf leaf = new Leaf(pages.map(info.page()));
            list.add(info.page(), leaf.lastToken(), leaf.rank(leaf.blocks));
        } else if (info.leaves() > 1) {
            for (ByteReader in = new ByteReader(pages.read(info.page())); in.hasMore(); ) {
                list.add(in.getVarLong(), Token.read(in), in.getVarLong());
            }
        }
        return list;
    }

    byte[] encode() {
        ByteWriter out = new ByteWriter();
        for (int leaf = 0; leaf < size(); leaf++) {
            last(leaf).write(out.putVarLong(page(leaf)));
            out.putVarLong(rank(leaf + 1) - rank(leaf));
        }
        return out.toArray();
    }

    void add(long page, Token last, long count) {
        pages.add(page);
        ends.add(ends.last() + count);
        lastNumbers.add(last.number());
        lastTexts.add(last.text().length == 0 ? Token.NO_TEXT : last.text());
    }

    int size() {
        return pages.size;
    }

    long page(int leaf) {
        return pages.values[leaf];
    }

    Token last(int leaf) {
        return new Token(lastNumbers.values[leaf], lastTexts.get(leaf));
    }

    /** Returns how many ids the leaves before one have. */
    long rank(int leaf) {
        return leaf == 0 ? 0 : ends.values[leaf - 1];
    }

    /** Returns the first leaf that has a token with at least some number, or the count of leaves. */
    int ceiling(long number) {
        return ceiling(number, 0, size());
    }

    /** Does the same within a range of leaves, whose end stands for none. */
    int ceiling(long number, int from, int to) {
        long[] last = lastNumbers.values;
        long wanted = Math.clamp(number, Token.MEMBERS.number(), Token.MAX_NUMBER + 1);
        int low = from;
        for (int span = to - from; span > 0; span >>>= 1) {
            // The sign of the difference stands in for a branch, which would be guessed wrong every other time.
            low += (span - (span >>> 1)) & (int) ((last[low + (span >>> 1)] - wanted) >> 63);
        }
        return low;
    }

    /** Returns the first leaf that has a token of at least some token, or the count of leaves. */
    int ceiling(Token token) {
        int low = 0;
        for (int span = size(); span > 0; span >>>= 1) {
            low += last(low + (span >>> 1)).compareTo(token) < 0 ? span - (span >>> 1) : 0;
        }
        return low;
    }
}
