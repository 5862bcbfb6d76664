package io.nigh.postings;

import io.nigh.util.ByteWriter;
import java.util.Arrays;

/** Gathers the blocks of one {@link Leaf}. */
final class LeafBuilder {
    /** About what a block takes in the columns. */
    private static final int BLOCK_BYTES = 4;

    private final Longs numbers = new Longs();
    private final Longs textEnds = new Longs();
    private final Longs plainEnds = new Longs();
    private final Longs denseEnds = new Longs();
    private final Longs bitmapEnds = new Longs();
    private final Longs ids = new Longs();
    private final Longs payloads = new Longs();
    private ByteWriter texts = new ByteWriter();
    private ByteWriter bitmaps = new ByteWriter();
    private long leastId = Long.MAX_VALUE;
    private long payloadBits;

    boolean isEmpty() {
        return numbers.size == 0;
    }

    /** Returns how many ids there are. */
    long count() {
        return ids.size + denseEnds.last();
    }

    Token lastToken() {
        int start = numbers.size == 1 ? 0 : (int) textEnds.values[numbers.size - 2];
        return new Token(numbers.last(), Arrays.copyOfRange(texts.toArray(), start, texts.size()));
    }

    /** Returns about how long the page would be. */
    int bytes() {
        return numbers.size * BLOCK_BYTES
                + texts.size()
                + bitmaps.size()
                + ids.size * (3 + PackedColumn.width(payloadBits));
    }

    /** Starts a block, which then gets either one bitmap or any plain ids. */
    void startBlock(long number, byte[] text, int length) {
        numbers.add(number);
        textEnds.add(texts.putRaw(text, 0, length).size());
        plainEnds.add(ids.size);
        denseEnds.add(denseEnds.last());
        bitmapEnds.add(bitmaps.size());
    }

    void addPlain(Longs moreIds, Longs theirPayloads) {
        for (int i = 0; i < moreIds.size; i++) {
            ids.add(moreIds.values[i]);
            payloads.add(theirPayloads.values[i]);
            payloadBits |= theirPayloads.values[i];
        }
        leastId = Math.min(leastId, moreIds.values[0]);
        plainEnds.values[numbers.size - 1] = ids.size;
    }

    void addBitmap(Longs moreIds, Longs theirPayloads) {
        Bitmap.write(moreIds, theirPayloads, bitmaps);
        denseEnds.values[numbers.size - 1] += moreIds.size;
        bitmapEnds.values[numbers.size - 1] = bitmaps.size();
    }

    /** Returns the page, and starts another. */
    byte[] finish() {
        ByteWriter out = new ByteWriter().putInt(numbers.size);
        for (Longs column : new Longs[] {numbers, textEnds, plainEnds, denseEnds, bitmapEnds}) {
            PackedColumn.writeAscending(column, out);
            column.size = 0;
        }
        PackedColumn.write(ids, leastId, 0, out);
        PackedColumn.write(payloads, 0, 0, out);
        out.putRaw(texts.toArray(), 0, texts.size()).putRaw(bitmaps.toArray(), 0, bitmaps.size());
        ids.size = 0;
        payloads.size = 0;
        texts = new ByteWriter();
        bitmaps = new ByteWriter();
        leastId = Long.MAX_VALUE;
        payloadBits = 0;
        return out.putRaw(new byte[PackedColumn.PADDING], 0, PackedColumn.PADDING)
                .toArray();
    }
}
