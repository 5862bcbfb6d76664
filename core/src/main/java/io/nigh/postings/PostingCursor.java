package io.nigh.postings;

import io.nigh.util.Bytes;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Walks the postings of a range of tokens in one segment, by token and then by id. Dead ids are among them. */
public final class PostingCursor {
    /** The id of a cursor that has passed its last posting. */
    public static final long END = Long.MAX_VALUE;

    /** Ids fall into windows of so many, from 0 on. What a list has in a window lies in one block. */
    public static final int WINDOW = 1 << 14;

    private final Segment segment;
    private final long start;
    private long end;
    private long place;
    private Leaf leaf;
    private @Nullable Bitmap bitmap;

    /** The present posting: a bit of the bitmap, or else an index of the leaf's plain ids, which end at {@code stop}. */
    private int at;

    private int stop;
    private long id;

    PostingCursor(Segment segment, long start, long end) {
        this.segment = segment;
        this.start = start;
        this.end = end;
        this.leaf =
                segment.leaf(Math.min(Segment.leafOf(start), segment.leaves().size() - 1));
        enter(start);
    }

    /** Returns how many postings the range has in all. */
    public long length() {
        return segment.rank(end) - segment.rank(start);
    }

    /** Returns the present id, or {@link #END}. */
    public long id() {
        return id;
    }

    public long payload() {
        return bitmap == null ? leaf.payloads.get(at) : bitmap.payloads().get(at);
    }

    /** Goes on to the next posting, and returns true if it lies in the same block, and so has the same token. */
    public boolean next() {
        if (bitmap == null) {
            if (++at < stop) {
                id = leaf.ids.get(at);
                return true;
            }
        } else {
            at = bitmap.nextBit(at + 1);
            if (at >= 0) {
                id = bitmap.first() + at;
                return true;
            }
        }
        nextBlock();
        return false;
    }

    /** Goes on, in the list of one token, to the first id that is at least some id, and returns it. */
    public long advance(long target) {
        while (id < target) {
            if (bitmap != null) {
                at = bitmap.nextBit((int) Math.min(target - bitmap.first(), WINDOW));
                id = at < 0 ? id : bitmap.first() + at;
            } else if (leaf.ids.get(stop - 1) >= target) {
                int reach = 1;
                while (at + reach < stop && leaf.ids.get(at + reach) < target) {
                    at += reach;
                    reach *= 2;
                }
                at = leaf.ids.ceiling(target, at + 1, Math.min(stop, at + reach));
                id = leaf.ids.get(at);
            }
            if (id < target) {
                nextBlock();
            }
        }
        return id;
    }

    /** Goes back to the first posting. */
    public void rewind() {
        enter(start);
    }

    /**
     * Takes the ids that the list of one token has in a window, as offsets from its start, and returns their count. This
     * and the two methods below need a cursor that has not moved into the window yet, and leave it past it.
     */
    public int readOffsets(long window, int[] offsets) {
        int count = 0;
        if (advance(window) - window >= WINDOW) {
            return 0;
        }
        if (bitmap != null) {
            for (int index = 0, first = (int) (bitmap.first() - window); index < bitmap.words(); index++) {
                for (long bits = bitmap.word(index); bits != 0; bits &= bits - 1) {
                    offsets[count++] = first + index * Long.SIZE + Long.numberOfTrailingZeros(bits);
                }
            }
            nextBlock();
            return count;
        }
        PackedColumn ids = leaf.ids;
        for (int i = at, last = stop; i < last; i++) {
            long offset = ids.get(i) - window;
            if (offset >= WINDOW) {
                at = i;
                id = window + offset;
                return count;
            }
            offsets[count++] = (int) offset;
        }
        nextBlock();
        return count;
    }

    /** Takes a window's ids as 256 words of bits and returns true, if that is how they are stored. */
    public boolean readBits(long window, long[] words) {
        if (advance(window) - window >= WINDOW || bitmap == null) {
            return false;
        }
        int first = (int) (bitmap.first() - window) / Long.SIZE;
        Arrays.fill(words, 0, first, 0);
        MemorySegment.copy(bitmap.page(), Bytes.LONG, bitmap.at(), words, first, bitmap.words());
        Arrays.fill(words, first + bitmap.words(), WINDOW / Long.SIZE, 0);
        nextBlock();
        return true;
    }

    /** Takes a window's payloads, which must fit an int, by their ids' offsets. The other cells may keep their values. */
    public void readPayloads(long window, int[] byOffset) {
        if (advance(window) - window < WINDOW && bitmap != null) {
            bitmap.readPayloads(byOffset, (int) (bitmap.first() - window));
            nextBlock();
        }
        for (; id - window < WINDOW; next()) {
            byOffset[(int) (id - window)] = (int) payload();
        }
    }

    /** Lets the range run on to the end of the segment. */
    void extend() {
        end = segment.end();
        if (id == END) {
            enter(place);
        }
    }

    long number() {
        return leaf.numbers.get((int) place);
    }

    /** Copies the present token's text to the start of an array, and returns its length. */
    int text(byte[] into) {
        return leaf.text((int) place, into);
    }

    private void nextBlock() {
        enter((int) place + 1 < leaf.blocks ? place + 1 : Segment.place(Segment.leafOf(place) + 1, 0));
    }

    private void enter(long next) {
        place = next;
        if (place >= end) {
            id = END;
            return;
        }
        leaf = segment.leaf(Segment.leafOf(place));
        at = leaf.plainEnds.start((int) place);
        stop = (int) leaf.plainEnds.get((int) place);
        if (at < stop) {
            bitmap = null;
            id = leaf.ids.get(at);
        } else {
            bitmap = leaf.bitmap((int) place);
            at = bitmap.nextBit(0);
            id = bitmap.first() + at;
        }
    }
}
