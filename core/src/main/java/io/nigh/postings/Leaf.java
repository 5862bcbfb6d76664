package io.nigh.postings;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import io.nigh.util.Bytes;
import java.lang.foreign.MemorySegment;
import java.util.function.Consumer;

/**
 * A page of a segment, read in place. It holds <em>blocks</em> in the order of token and id. A block is a token with
 * some of its ids, either plain or as a {@link Bitmap}; a list is one block or several in a row.
 *
 * <pre>
 * int         how many blocks there are
 * 5 columns   for each block: the token's number, and running totals of the texts' bytes, of the plain ids, of the
 *             ids in bitmaps, and of the bitmaps' bytes
 * 2 columns   for each plain id: the id, and its payload
 * bytes       the texts, the bitmaps, and padding
 * </pre>
 */
final class Leaf {
    final int blocks;
    final PackedColumn numbers;
    final PackedColumn plainEnds;
    final PackedColumn ids;
    final PackedColumn payloads;

    /** Whether each block has a number of its own, and none is a bitmap. */
    final boolean isSimple;

    private final MemorySegment page;
    private final PackedColumn textEnds;
    private final PackedColumn denseEnds;
    private final PackedColumn bitmapEnds;
    private final int textsAt;
    private final int bitmapsAt;
    private final long lastNumber;
    private final int plainIds;

    Leaf(MemorySegment page) {
        this.page = page;
        this.blocks = page.get(Bytes.INT, 0);
        this.numbers = PackedColumn.read(page, Integer.BYTES);
        this.textEnds = PackedColumn.read(page, numbers.end(blocks));
        this.plainEnds = PackedColumn.read(page, textEnds.end(blocks));
        this.denseEnds = PackedColumn.read(page, plainEnds.end(blocks));
        this.bitmapEnds = PackedColumn.read(page, denseEnds.end(blocks));
        this.ids = PackedColumn.read(page, bitmapEnds.end(blocks));
        this.plainIds = plainEnds.start(blocks);
        this.payloads = PackedColumn.read(page, ids.end(plainIds));
        this.textsAt = payloads.end(plainIds);
        this.bitmapsAt = textsAt + textEnds.start(blocks);
        this.lastNumber = numbers.get(blocks - 1);
        this.isSimple = numbers.step() > 0 && denseEnds.start(blocks) == 0;
    }

    /** Returns how many plain ids the blocks before one have. */
    int plainStart(int block) {
        return block == blocks ? plainIds : plainEnds.start(block);
    }

    /** Returns how many ids the blocks before one have. */
    long rank(int block) {
        return (long) plainEnds.start(block) + denseEnds.start(block);
    }

    /** Returns about how many bytes a range of blocks takes. */
    long bytes(int from, int to) {
        return (long) (plainEnds.start(to) - plainEnds.start(from)) * (ids.width() + payloads.width())
                + (bitmapEnds.start(to) - bitmapEnds.start(from));
    }

    void forEachBitmap(int from, int to, Consumer<Bitmap> action) {
        for (int block = from, last = denseEnds.start(to); denseEnds.start(block) < last; block++) {
            if (denseEnds.get(block) > denseEnds.start(block)) {
                action.accept(bitmap(block));
            }
        }
    }

    Bitmap bitmap(int block) {
        return Bitmap.read(page, bitmapsAt + bitmapEnds.start(block));
    }

    /** Copies a block's text to the start of an array, and returns its length. */
    int text(int block, byte[] into) {
        int start = textEnds.start(block);
        int length = (int) textEnds.get(block) - start;
        if (length > 0) {
            MemorySegment.copy(page, JAVA_BYTE, (long) textsAt + start, into, 0, length);
        }
        return length;
    }

    Token lastToken() {
        byte[] text = new byte[(int) textEnds.get(blocks - 1) - textEnds.start(blocks - 1)];
        text(blocks - 1, text);
        return new Token(lastNumber, text);
    }

    /** Returns the first block whose number is at least some number, or the count of blocks. */
    int ceiling(long number) {
        if (number > lastNumber || number <= numbers.base()) {
            return number > lastNumber ? blocks : 0;
        }
        if (numbers.step() == 0) {
            return numbers.ceiling(number, 0, blocks);
        }
        // Each block's number is at least 1 above the one before. Where few numbers are left out, this is one step.
        int from = (int) Math.max(0, blocks - 1 - (lastNumber - number));
        return numbers.ceiling(number, from, (int) Math.min(blocks - 1, number - numbers.base()));
    }

    /** Returns the first block whose token is at least some token, or the count of blocks. */
    int ceiling(Token token) {
        int low = ceiling(token.number());
        for (int span = token.text().length == 0 ? 0 : blocks - low; span > 0; span >>>= 1) {
            int middle = low + (span >>> 1);
            low += numbers.get(middle) == token.number() && isBefore(middle, token.text()) ? span - (span >>> 1) : 0;
        }
        return low;
    }

    private boolean isBefore(int block, byte[] text) {
        int start = textEnds.start(block);
        int length = (int) textEnds.get(block) - start;
        for (int i = 0; i < Math.min(length, text.length); i++) {
            int order = Byte.compareUnsigned(page.get(JAVA_BYTE, (long) textsAt + start + i), text[i]);
            if (order != 0) {
                return order < 0;
            }
        }
        return length < text.length;
    }
}
