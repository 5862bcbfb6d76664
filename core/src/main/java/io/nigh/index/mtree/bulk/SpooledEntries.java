package io.nigh.index.mtree.bulk;

import io.nigh.index.Item;
import io.nigh.index.Items;
import io.nigh.index.Spool;
import io.nigh.index.mtree.node.NodeEntry;
import io.nigh.index.mtree.node.NodeFormat;
import io.nigh.index.mtree.node.StoredDistance;
import io.nigh.storage.Scratch;
import io.nigh.util.ByteReader;
import io.nigh.util.ByteWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Entries of one level that await bulk loading, and may not fit in the heap. Their parent distances are not kept. */
final class SpooledEntries {
    private static final int BUFFER_BYTES = 16 << 10;

    final int level;

    private final NodeFormat format;
    private final Items items;

    /** Wraps new objects if the level is 0, and otherwise what {@link Builder} spooled. */
    SpooledEntries(NodeFormat format, int level, Items items) {
        this.format = format;
        this.level = level;
        this.items = items;
    }

    long size() {
        return items.size();
    }

    /** Returns about how many of these entries fill a node. */
    int fanOut() {
        NodeEntry first = toEntry(items.iterator().next());
        int overhead = format.bytes(level, first) - toItem(level, first).object().length;
        return format.fanOut(overhead + items.bytes() / size());
    }

    void forEach(Consumer<NodeEntry> action) {
        items.forEach(item -> action.accept(toEntry(item)));
    }

    List<NodeEntry> toList() {
        List<NodeEntry> entries = new ArrayList<>();
        forEach(entries::add);
        return entries;
    }

    List<byte[]> sample(int most, long seed) {
        return items.sample(most, seed).stream()
                .map(item -> toEntry(item).object())
                .toList();
    }

    private NodeEntry toEntry(Item item) {
        if (level == 0) {
            return format.groundEntry(item.id(), item.object());
        }
        ByteReader in = new ByteReader(item.object());
        StoredDistance radius = new StoredDistance(in.getFloat(), in.getBytes());
        return new NodeEntry(in.getBytes(), item.id(), format.radii().zero(), radius);
    }

    private static Item toItem(int level, NodeEntry entry) {
        if (level == 0) {
            return new Item(entry.ref(), entry.object());
        }
        StoredDistance radius = entry.radius();
        ByteWriter out = new ByteWriter().putFloat(radius.total()).putBytes(radius.signature());
        return new Item(entry.ref(), out.putBytes(entry.object()).toArray());
    }

    /** Takes entries one by one. */
    static final class Builder {
        private final Spool spool;
        private final SpooledEntries entries;

        Builder(NodeFormat format, int level, Scratch scratch) {
            this.spool = new Spool(scratch, BUFFER_BYTES);
            this.entries = new SpooledEntries(format, level, spool);
        }

        void add(NodeEntry entry) {
            spool.add(toItem(entries.level, entry));
        }

        /** Returns a view of what was added so far. */
        SpooledEntries entries() {
            return entries;
        }
    }
}
