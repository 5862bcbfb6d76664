package io.nigh.postings;

import io.nigh.postings.Postings.IdSink;
import io.nigh.postings.Postings.TextTest;
import io.nigh.storage.Pages;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The lists of some objects, each object with all of its tokens. Any number of threads may read it.
 *
 * <p>A <em>place</em> names a block, as {@code leaf << 32 | block}; the place after the last is that of the first
 * block of a leaf that does not exist.
 */
public final class Segment {
    private static final int GUIDED_LEAVES = 8;

    private final Pages pages;
    private final SegmentInfo info;
    private final LeafList list;

    /** Threads may race to fill these, since a leaf's fields are final. */
    private final @Nullable Leaf[] leaves;

    /** The same goes for this. */
    private @Nullable LeafGuide guide;

    private final @Nullable DeadIds dead;

    Segment(Pages pages, SegmentInfo info, LeafList list) {
        this.pages = pages;
        this.info = info;
        this.list = list;
        this.leaves = new Leaf[list.size()];
        this.dead = info.marks() == Pages.NONE ? null : new DeadIds(pages, info);
    }

    /** Returns how many objects it lists, dead ones too. */
    public long objects() {
        return info.objects();
    }

    /** Returns an id that none of its own is above. */
    public long lastId() {
        return info.lastId();
    }

    /** Returns true if an id that it lists was removed. The object may live on in another segment. */
    public boolean isDead(long id) {
        return dead != null && dead.has(id);
    }

    /** Returns the list of one token, whose ids ascend. It may be empty. */
    public PostingCursor list(Token token) {
        return range(token, token.next());
    }

    /** Returns the lists of the tokens from one up to, and without, another. */
    public PostingCursor range(Token from, Token to) {
        long start = place(from);
        return new PostingCursor(this, start, Math.max(start, place(to)));
    }

    SegmentInfo info() {
        return info;
    }

    /** Returns the first leaf that has a token with at least some number, which is not negative, or the count of leaves. */
    int leafAtOrAfter(long number) {
        if (leaves.length < GUIDED_LEAVES) {
            return list.ceiling(number);
        }
        LeafGuide known = guide;
        if (known == null) {
            known = new LeafGuide(list);
            guide = known;
        }
        return known.ceiling(number);
    }

    LeafList leaves() {
        return list;
    }

    Leaf leaf(int index) {
        Leaf leaf = leaves[index];
        if (leaf == null) {
            leaf = new Leaf(pages.map(list.page(index)));
            leaves[index] = leaf;
        }
        return leaf;
    }

    /** Returns the place of the first block whose token is at least some token. */
    long place(Token token) {
        int index = token.text().length == 0 ? list.ceiling(token.number()) : list.ceiling(token);
        return index == leaves.length ? end() : place(index, leaf(index).ceiling(token));
    }

    long end() {
        return place(leaves.length, 0);
    }

    static long place(int leaf, int block) {
        return (long) leaf << Integer.SIZE | block;
    }

    static int leafOf(long place) {
        return (int) (place >>> Integer.SIZE);
    }

    /** Returns how many ids the blocks before a place have. */
    long rank(long place) {
        return list.rank(leafOf(place))
                + ((int) place == 0 ? 0 : leaf(leafOf(place)).rank((int) place));
    }

    /** Hears of a range of blocks in one leaf. Their plain ids lie end to end. */
    interface Blocks {
        void accept(Leaf leaf, int from, int to);
    }

    void forEachLeaf(long start, long end, Blocks action) {
        for (long place = start; place < end; place = place(leafOf(place) + 1, 0)) {
            Leaf leaf = leaf(leafOf(place));
            action.accept(leaf, (int) place, leafOf(place) == leafOf(end) ? (int) end : leaf.blocks);
        }
    }

    void read(Token from, Token to, @Nullable TextTest test, IdSink sink, LongConsumer touched) {
        byte[] text = test == null ? Token.NO_TEXT : new byte[Token.MAX_TEXT];
        forEachLeaf(place(from), place(to), (leaf, first, last) -> {
            touched.accept(leaf.bytes(first, last));
            if (test == null) {
                read(leaf, first, last, sink);
            }
            for (int block = first; test != null && block < last; block++) {
                if (test.accepts(text, leaf.text(block, text))) {
                    read(leaf, block, block + 1, sink);
                }
            }
        });
    }

    /** Reads many blocks at a time, since the plain ids of neighbouring tokens lie end to end. */
    private void read(Leaf leaf, int first, int last, IdSink sink) {
        PackedColumn ids = leaf.ids;
        for (int i = leaf.plainEnds.start(first), stop = leaf.plainEnds.start(last); i < stop; i++) {
            long id = ids.get(i);
            if (!isDead(id)) {
                sink.id(id);
            }
        }
        leaf.forEachBitmap(first, last, bitmap -> read(bitmap, sink));
    }

    private void read(Bitmap bitmap, IdSink sink) {
        for (int index = 0; index < bitmap.words(); index++) {
            long firstId = bitmap.first() + (long) index * Long.SIZE;
            sink.word(firstId, bitmap.word(index) & ~(dead == null ? 0 : dead.word(firstId)));
        }
    }

    /** Names its pages, but for so many of the first leaves. */
    void forEachPage(int skipped, LongConsumer action) {
        for (int index = skipped; index < leaves.length; index++) {
            action.accept(list.page(index));
        }
        if (info.leaves() > 1) {
            action.accept(info.page());
        }
        if (dead != null) {
            dead.forEachPage(action);
        }
    }
}
