package io.nigh.index.mtree.node;

import io.nigh.index.IndexSetup;
import io.nigh.settings.MTreeSettings;
import io.nigh.settings.SplitSettings;
import io.nigh.util.ByteWriter;
import java.util.List;

/**
 * How a node lies in its page, and how much it may hold.
 *
 * <pre>
 * node     level u8, parent page u64, entries to the end
 * ground   id varint, parent distance, object length varint, object
 * routing  page varint, parent distance, radius, object length varint, object
 * </pre>
 *
 * A parent distance or a radius is an f32 followed by its signature, which in an M-tree is empty.
 */
public final class NodeFormat {
    /** A node may hold so many entries however large they are, and then takes a run of pages. */
    private static final int LEAST_FAN_OUT = 16;

    private static final int HEADER_BYTES = 1 + Long.BYTES;

    private final Signatures routing;
    private final Signatures ground;
    private final int room;
    private final int capacity;
    private final double minimumFill;

    public NodeFormat(IndexSetup setup, Signatures routing, Signatures ground) {
        this.routing = routing;
        this.ground = ground;
        this.room = setup.pageSize() - HEADER_BYTES;
        this.capacity = setup.settings().get(MTreeSettings.NODE_CAPACITY);
        this.minimumFill = setup.settings().get(SplitSettings.SPLIT_FILL);
    }

    /** Returns the signatures of the entries in a node on a level. */
    public Signatures signatures(int level) {
        return level == 0 ? ground : routing;
    }

    /** Returns the signatures of covering radii. */
    public Signatures radii() {
        return routing;
    }

    public boolean hasComponents() {
        return routing.bytes() + ground.bytes() > 0;
    }

    public NodeEntry groundEntry(long id, byte[] object) {
        return new NodeEntry(object, id, ground.zero(), ground.zero());
    }

    public NodeEntry routingEntry(long page, byte[] object, Distance radius) {
        return new NodeEntry(object, page, routing.zero(), routing.encode(radius));
    }

    public byte[] encode(Node node) {
        ByteWriter out = new ByteWriter().putByte(node.level).putLong(node.parent);
        for (NodeEntry entry : node.entries) {
            put(out.putVarLong(entry.ref()), entry.toParent());
            if (!node.isLeaf()) {
                put(out, entry.radius());
            }
            out.putBytes(entry.object());
        }
        return out.toArray();
    }

    public Node decode(long page, byte[] data) {
        NodeCursor cursor = new NodeCursor(data, this);
        Node node = new Node(page, cursor.level, cursor.parent);
        while (cursor.next()) {
            node.entries.add(cursor.entry());
        }
        return node;
    }

    /** Returns the length of a node's page. */
    public long bytes(Node node) {
        return HEADER_BYTES + bytes(node.level, node.entries);
    }

    /** Returns the share of a node that some entries fill. Above 1 they overflow it. */
    public double fill(int level, List<NodeEntry> entries) {
        return fill(entries.size(), bytes(level, entries));
    }

    public boolean overflows(int level, List<NodeEntry> entries) {
        return fill(level, entries) > 1;
    }

    public boolean underflows(int level, List<NodeEntry> entries) {
        return underflows(entries.size(), bytes(level, entries));
    }

    /** Returns true if a node can take one more entry without a split. */
    public boolean canTake(Node node, NodeEntry entry) {
        return fill(node.entries.size() + 1, bytes(node.level, node.entries) + bytes(node.level, entry)) <= 1;
    }

    /** Returns true if a node can lose one of its entries and keep the minimum fill. */
    public boolean canSpare(Node node, NodeEntry entry) {
        return !underflows(node.entries.size() - 1, bytes(node.level, node.entries) - bytes(node.level, entry));
    }

    /** Returns how many entries of a size fill a node. */
    public int fanOut(long entryBytes) {
        return (int) Math.min(capacity, Math.max(LEAST_FAN_OUT, room / entryBytes));
    }

    /** Returns how many entries give a node of some fan-out its minimum fill. */
    public int leastEntries(int fanOut) {
        return Math.max(2, (int) (minimumFill * fanOut));
    }

    /** Returns how many entries every node below the top has at least, whatever their sizes. */
    public int leastEntries() {
        return leastEntries(Math.min(capacity, LEAST_FAN_OUT));
    }

    public int bytes(int level, NodeEntry entry) {
        return ByteWriter.varLongBytes(entry.ref())
                + (level == 0 ? Float.BYTES + ground.bytes() : 2 * (Float.BYTES + routing.bytes()))
                + ByteWriter.varLongBytes(entry.object().length)
                + entry.object().length;
    }

    private long bytes(int level, List<NodeEntry> entries) {
        long bytes = 0;
        for (NodeEntry entry : entries) {
            bytes += bytes(level, entry);
        }
        return bytes;
    }

    private boolean underflows(int entries, long bytes) {
        return entries < leastEntries() || fill(entries, bytes) < minimumFill;
    }

    private double fill(int entries, long bytes) {
        return Math.max((double) entries / capacity, Math.min((double) bytes / room, (double) entries / LEAST_FAN_OUT));
    }

    private static void put(ByteWriter out, StoredDistance length) {
        out.putFloat(length.total()).putRaw(length.signature(), 0, length.signature().length);
    }
}
