package io.nigh.postings;

import io.nigh.storage.WritablePages;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongConsumer;

/**
 * Turns postings, given by token and then by id, into leaves. It holds them until {@link #appendTo}, since a write
 * would end the mappings that a merge reads from.
 */
final class SegmentBuilder {
    /** A leaf ends with the first list that takes it past this size, or within a list at twice this size. */
    private static final int LEAF_BYTES = 32 << 10;

    private record Finished(byte[] content, Token last, long count) {}

    private final List<Finished> finished = new ArrayList<>();
    private final LeafBuilder leaf = new LeafBuilder();
    private final Longs ids = new Longs();
    private final Longs payloads = new Longs();
    private final byte[] text = new byte[Token.MAX_TEXT];
    private int length;
    private long number = Long.MIN_VALUE;

    /** Whether the leaf's last block has plain ids of the present token, which more may join. */
    private boolean inPlainBlock;

    boolean isAt(long otherNumber, byte[] other, int from, int to) {
        return number == otherNumber && Arrays.equals(text, 0, length, other, from, to);
    }

    /** Starts the list of a token, whose text is a range of an array. A list that gets no id leaves no trace. */
    void startList(long newNumber, byte[] newText, int from, int to) {
        endWindow();
        if (leaf.bytes() >= LEAF_BYTES) {
            endLeaf();
        }
        number = newNumber;
        length = to - from;
        System.arraycopy(newText, from, text, 0, length);
        inPlainBlock = false;
    }

    void add(long id, long payload) {
        if (ids.size > 0 && (id ^ ids.values[0]) >= PostingCursor.WINDOW) {
            endWindow();
        }
        ids.add(id);
        payloads.add(payload);
    }

    /** Writes the leaves, and adds them to a list. */
    void appendTo(LeafList list, WritablePages pages, LongConsumer touched) {
        endWindow();
        if (!leaf.isEmpty()) {
            endLeaf();
        }
        for (Finished each : finished) {
            long page = pages.allocate();
            pages.write(page, each.content);
            list.add(page, each.last, each.count);
            touched.accept(each.content.length);
        }
    }

    private void endWindow() {
        if (ids.size == 0) {
            return;
        }
        if (leaf.bytes() >= 2 * LEAF_BYTES) {
            endLeaf();
        }
        boolean dense = Bitmap.suits(ids, payloads);
        if (dense || !inPlainBlock) {
            leaf.startBlock(number, text, length);
        }
        if (dense) {
            leaf.addBitmap(ids, payloads);
        } else {
            leaf.addPlain(ids, payloads);
        }
        inPlainBlock = !dense;
        ids.size = 0;
        payloads.size = 0;
    }

    private void endLeaf() {
        Token last = leaf.lastToken();
        long count = leaf.count();
        finished.add(new Finished(leaf.finish(), last, count));
        inPlainBlock = false;
    }
}
