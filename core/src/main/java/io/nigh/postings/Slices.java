package io.nigh.postings;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The payloads of many lists, for a search that reads those first and few of the ids. A <em>slice</em> is a run of
 * payloads in one page, with indexes from {@link #from} up to {@link #to}. One thread fills and reads it again and again.
 */
public final class Slices {
    /** The id of a payload that stands in a gap between ids. */
    public static final long NO_ID = -1;

    private static final int CACHE_LINE = 64;
    private static final int LINES_AHEAD = 4;
    private static final int MEMORY_PAGE = 4096;
    private static final int PAGES_AHEAD = 7;

    private Leaf[] leaves = new Leaf[0];
    private @Nullable Bitmap[] bitmaps = new Bitmap[0];
    private int[] froms = new int[0];
    private int[] tos = new int[0];
    private MemorySegment[] pages = new MemorySegment[0];
    private int[] starts = new int[0];
    private int[] ends = new int[0];
    private int size;

    @SuppressWarnings("unused") // Keeps the JIT from dropping the reads that stand in for a prefetch.
    private int touched;

    /** Makes these the slices of a range of tokens. */
    public void ofRange(Segment segment, Token from, Token to) {
        size = 0;
        add(segment, segment.place(from), segment.place(to));
        prefetch(MEMORY_PAGE, PAGES_AHEAD);
    }

    /**
     * Makes these the slices of some tokens, in a segment whose tokens have no text. A short list costs little but two
     * misses of the cache, one for its place and one for its payloads. Each kind has a loop of its own, where they overlap.
     */
    public void ofLists(Segment segment, long[] numbers, int count) {
        size = 0;
        int others = 0;
        LeafList list = segment.leaves();
        for (int i = 0; i < count; i++) {
            int index = segment.leafAtOrAfter(numbers[i]);
            if (index < list.size()) {
                Leaf leaf = segment.leaf(index);
                int block = leaf.ceiling(numbers[i]);
                if (!leaf.isSimple || block == leaf.blocks - 1) {
                    numbers[others++] = numbers[i];
                } else if (leaf.numbers.get(block) == numbers[i]) {
                    add(leaf, null, block, 0);
                }
            }
        }
        for (int slice = 0; slice < size; slice++) {
            tos[slice] = (int) leaves[slice].plainEnds.get(froms[slice]);
            froms[slice] = leaves[slice].plainEnds.start(froms[slice]);
        }
        for (int i = 0; i < others; i++) {
            add(segment, segment.place(Token.of(numbers[i])), segment.place(Token.of(numbers[i] + 1)));
        }
        prefetch(CACHE_LINE, LINES_AHEAD);
    }

    /** Reads a byte at a few places near the start of each slice, so that the misses overlap. */
    private void prefetch(int stride, int places) {
        for (int slice = 0; slice < size; slice++) {
            PackedColumn payloads = payloads(slice);
            starts[slice] = payloads.end(froms[slice]);
            ends[slice] = payloads.end(tos[slice]) - 1;
        }
        int sum = 0;
        for (int place = 0; place < places; place++) {
            for (int slice = 0; slice < size; slice++) {
                sum += pages[slice].get(JAVA_BYTE, Math.min(ends[slice], starts[slice] + place * stride));
            }
        }
        touched += sum;
    }

    public int size() {
        return size;
    }

    /** Returns how many payloads the slices have in all. */
    public long length() {
        long length = 0;
        for (int slice = 0; slice < size; slice++) {
            length += tos[slice] - froms[slice];
        }
        return length;
    }

    public int from(int slice) {
        return froms[slice];
    }

    public int to(int slice) {
        return tos[slice];
    }

    public long payload(int slice, int index) {
        return payloads(slice).get(index);
    }

    /** Returns the id that a payload belongs to, or {@link #NO_ID}. */
    public long id(int slice, int index) {
        Bitmap bitmap = bitmaps[slice];
        if (bitmap == null) {
            return leaves[slice].ids.get(index);
        }
        return (bitmap.word(index >>> 6) >>> index & 1) == 0 ? NO_ID : bitmap.first() + index;
    }

    /** Returns a slice's page, for a kernel to read in place. */
    public MemorySegment page(int slice) {
        return pages[slice];
    }

    /** Returns where in its page a slice's payload 0 would lie if each takes eight bytes, or else -1. */
    public int longsAt(int slice) {
        PackedColumn payloads = payloads(slice);
        return payloads.width() == Long.BYTES ? payloads.at() : -1;
    }

    private PackedColumn payloads(int slice) {
        Bitmap bitmap = bitmaps[slice];
        return bitmap == null ? leaves[slice].payloads : bitmap.payloads();
    }

    private void add(Segment segment, long start, long end) {
        segment.forEachLeaf(start, end, (leaf, first, last) -> {
            if (leaf.plainStart(first) < leaf.plainStart(last)) {
                add(leaf, null, leaf.plainStart(first), leaf.plainStart(last));
            }
            leaf.forEachBitmap(first, last, bitmap -> add(leaf, bitmap, 0, bitmap.words() * Long.SIZE));
        });
    }

    private void add(Leaf leaf, @Nullable Bitmap bitmap, int from, int to) {
        if (size == leaves.length) {
            int capacity = Math.max(160, 2 * size);
            leaves = Arrays.copyOf(leaves, capacity);
            bitmaps = Arrays.copyOf(bitmaps, capacity);
            froms = Arrays.copyOf(froms, capacity);
            pages = Arrays.copyOf(pages, capacity);
            starts = new int[capacity];
            ends = new int[capacity];
            tos = Arrays.copyOf(tos, capacity);
        }
        pages[size] = leaf.ids.page();
        leaves[size] = leaf;
        bitmaps[size] = bitmap;
        froms[size] = from;
        tos[size++] = to;
    }
}
