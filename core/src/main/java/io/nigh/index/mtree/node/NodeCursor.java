package io.nigh.index.mtree.node;

import io.nigh.util.ByteReader;
import java.util.Arrays;

/** Steps through the entries of a page where they lie, so that a search copies nothing. See {@link NodeFormat}. */
public final class NodeCursor {
    public final byte[] data;
    public final int level;
    public final long parent;

    public long ref;
    public float toParent;
    public float radius;
    public int objectAt;
    public int objectLength;

    private final ByteReader in;
    private final Signatures signatures;
    private int toParentAt;
    private int radiusAt;

    public NodeCursor(byte[] data, NodeFormat format) {
        this.data = data;
        this.in = new ByteReader(data);
        this.level = in.getByte();
        this.parent = in.getLong();
        this.signatures = format.signatures(level);
    }

    /** Moves to the next entry, or returns false if there is none. */
    public boolean next() {
        if (!in.hasMore()) {
            return false;
        }
        ref = in.getVarLong();
        toParent = in.getFloat();
        toParentAt = in.skip(signatures.bytes());
        if (level > 0) {
            radius = in.getFloat();
            radiusAt = in.skip(signatures.bytes());
        }
        objectLength = in.getVarInt();
        objectAt = in.skip(objectLength);
        return true;
    }

    public double leastToParent(int component) {
        return signatures.lower(data, toParentAt, toParent, component);
    }

    public double mostToParent(int component) {
        return signatures.upper(data, toParentAt, toParent, component);
    }

    public double mostRadius(int component) {
        return level == 0 ? 0 : signatures.upper(data, radiusAt, radius, component);
    }

    public byte[] object() {
        return Arrays.copyOfRange(data, objectAt, objectAt + objectLength);
    }

    public NodeEntry entry() {
        return new NodeEntry(
                object(), ref, length(toParent, toParentAt), level == 0 ? signatures.zero() : length(radius, radiusAt));
    }

    private StoredDistance length(float total, int at) {
        int bytes = signatures.bytes();
        return new StoredDistance(
                total, bytes == 0 ? StoredDistance.NO_SIGNATURE : Arrays.copyOfRange(data, at, at + bytes));
    }
}
