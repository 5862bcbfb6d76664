package io.nigh.records;

import io.nigh.util.Bytes;
import java.util.Arrays;

/** Entries of one level in the heap, in the order of their keys. It is cut into {@linkplain Node nodes} to be stored. */
final class Run {
    /** A node fits one block, unless a single entry is larger. */
    private static final int NODE_BYTES = 4096;

    /** Entries that take no bytes still take time to rewrite. */
    private static final int NODE_ENTRIES = 4096;

    private static final int FIT_STEP = 64;

    final int level;
    long[] keys = new long[16];
    long[] numbers = new long[16];

    /** In a leaf the length of each entry's bytes, and in a branch the number of entries under each child. */
    long[] sizes = new long[16];

    byte[][] bytes = new byte[16][];
    int count;

    /** The running totals of the sizes, from the first entry of the shape that was last worked out. */
    private long[] ends = {};

    Run(int level) {
        this.level = level;
    }

    static Run of(Node node) {
        Run run = new Run(node.level());
        run.add(node);
        return run;
    }

    void add(long key, long number, long size, byte[] content) {
        reserve(1);
        keys[count] = key;
        numbers[count] = number;
        sizes[count] = size;
        bytes[count++] = content;
    }

    void add(Node node) {
        int added = node.count();
        reserve(added);
        node.copy(Node.KEYS, keys, count);
        node.copy(Node.NUMBERS, numbers, count);
        node.copy(Node.ENDS, sizes, count);
        for (int i = added - 1; i >= 0; i--) {
            sizes[count + i] -= i == 0 ? 0 : sizes[count + i - 1];
            bytes[count + i] = level == 0 && sizes[count + i] > 0 ? node.bytes(i) : Node.NO_BYTES;
        }
        count += added;
    }

    void add(Run other, int from, int to) {
        reserve(to - from);
        System.arraycopy(other.keys, from, keys, count, to - from);
        System.arraycopy(other.numbers, from, numbers, count, to - from);
        System.arraycopy(other.sizes, from, sizes, count, to - from);
        System.arraycopy(other.bytes, from, bytes, count, to - from);
        count += to - from;
    }

    /**
     * Adds another run's entries from an index on that lie before a key, and returns the index of its first entry after
     * that key.
     */
    int addUpTo(long key, Run other, int from) {
        int until = from < other.count && other.keys[from] < key ? other.ceiling(key, from) : from;
        if (until > from) {
            add(other, from, until);
        }
        return until < other.count && other.keys[until] == key ? until + 1 : until;
    }

    /** Drops the entries before an index. */
    void keepFrom(int from) {
        int end = count;
        count = 0;
        add(this, from, end);
    }

    /** Returns the index of the first key that is at least this one. */
    int ceiling(long key, int from) {
        int found = Arrays.binarySearch(keys, from, count, key);
        return found >= 0 ? found : ~found;
    }

    /** Returns how many entries of the tree lie in or under a range. */
    long entries(int from, int to) {
        return level == 0 ? to - from : Arrays.stream(sizes, from, to).sum();
    }

    /** Returns whether there is something, but less than would fill two fifths of a node. */
    boolean isThin() {
        return count > 0
                && fit(0, NODE_ENTRIES * 2 / 5, NODE_BYTES * 2 / 5) == count
                && bytes[0].length < NODE_BYTES / 2;
    }

    /** Returns where the fullest node that starts at an index ends. */
    int fit(int from) {
        return fit(from, NODE_ENTRIES, NODE_BYTES);
    }

    private int fit(int from, int maxEntries, int maxBytes) {
        int most = Math.min(count - from, maxEntries);
        Shape shape = new Shape(from).with(Math.min(1, most));
        // A node only grows with its entries, so the end is sought in long steps first.
        for (int step = FIT_STEP; step > 0; step /= 8) {
            while (shape.entries() < most) {
                Shape longer = shape.with(Math.min(step, most - shape.entries()));
                if (longer.length() > maxBytes) {
                    break;
                }
                shape = longer;
            }
        }
        return from + shape.entries();
    }

    byte[] encode(int from, int to) {
        Shape shape = new Shape(from).with(to - from);
        byte[] page = new byte[Math.toIntExact(shape.length())];
        page[0] = (byte) level;
        Bytes.putShort(page, Node.COUNT_AT, to - from);
        int at = shape.keyColumn.write(keys, from, page, Node.COLUMNS_AT, Node.HEADER);
        at = shape.numberColumn.write(numbers, from, page, Node.COLUMNS_AT + Column.HEADER, at);
        at = shape.endColumn.write(ends, 0, page, Node.COLUMNS_AT + 2 * Column.HEADER, at) + Node.PADDING;
        for (int i = from; at < page.length; at += bytes[i++].length) {
            System.arraycopy(bytes[i], 0, page, at, bytes[i].length);
        }
        return page;
    }

    private void reserve(int more) {
        if (count + more > keys.length) {
            int capacity = Math.max(count + more, 2 * keys.length);
            keys = Arrays.copyOf(keys, capacity);
            numbers = Arrays.copyOf(numbers, capacity);
            sizes = Arrays.copyOf(sizes, capacity);
            bytes = Arrays.copyOf(bytes, capacity);
        }
    }

    /** The size that a node would have, with the entries from some index on. */
    private final class Shape {
        final int from;
        Column keyColumn = Column.EMPTY;
        Column numberColumn = Column.EMPTY;
        Column endColumn = Column.EMPTY;
        long total;

        Shape(int from) {
            this.from = from;
        }

        int entries() {
            return keyColumn.count();
        }

        Shape with(int more) {
            if (more == 0) {
                return this;
            }
            int after = entries() + more;
            if (ends.length < after) {
                ends = Arrays.copyOf(ends, Math.min(count, Math.max(4 * after, NODE_ENTRIES / 4)));
            }
            Shape longer = new Shape(from);
            long sum = total;
            for (int i = entries(); i < after; i++) {
                sum += sizes[from + i];
                ends[i] = sum;
            }
            longer.total = sum;
            longer.keyColumn = Column.ofRising(keys, from, after);
            longer.numberColumn = numberColumn.with(numbers, from, more);
            longer.endColumn = endColumn.with(ends, 0, more);
            return longer;
        }

        long length() {
            long width = (long) keyColumn.width() + numberColumn.width() + endColumn.width();
            return Node.HEADER + entries() * width + Node.PADDING + (level == 0 ? total : 0);
        }
    }
}
