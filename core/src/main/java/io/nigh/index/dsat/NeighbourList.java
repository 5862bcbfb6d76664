package io.nigh.index.dsat;

import io.nigh.index.Item;
import io.nigh.storage.Pages;
import io.nigh.util.ByteReader;
import io.nigh.util.ByteWriter;
import io.nigh.util.MappedReader;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/**
 * One N(a), which always lies whole in one page. Its nodes are decoded only when asked for.
 *
 * <p>Layout: T(a) × 2, plus 1 if the page of a follows in four bytes; the length of the nodes; the nodes.
 */
final class NeighbourList {
    /** The owner of the list that holds only the root. Real timestamps count from 1. */
    static final long ABOVE_ROOT = 0;

    /** T(a). */
    final long owner;
    /** Whether the page of a is stored, as in the DSAT+. The DSAT* learns it on the way down. */
    final boolean linked;

    long parentPage;

    private final long page;
    private final byte[] data;
    private final int offset;
    private final int length;
    private @Nullable List<PagedNode> nodes;

    /** Creates an empty list. */
    NeighbourList(long owner, boolean linked, long parentPage) {
        this.owner = owner;
        this.linked = linked;
        this.parentPage = parentPage;
        this.page = parentPage;
        this.data = new byte[0];
        this.offset = 0;
        this.length = 0;
    }

    /** Reads the list that a reader of a page's data has come to. */
    NeighbourList(long page, byte[] data, ByteReader in) {
        long head = in.getVarLong();
        this.owner = head >>> 1;
        this.linked = (head & 1) != 0;
        this.parentPage = linked ? in.getInt() : Pages.NONE;
        this.page = page;
        this.data = data;
        this.length = in.getVarInt();
        this.offset = in.skip(length);
    }

    /** Hands over the wanted live objects of the list that a reader has come to, and copies no others. */
    static void forEachItem(MappedReader in, LongPredicate wanted, Consumer<Item> action) {
        in.skip((in.getVarLong() & 1) * Integer.BYTES);
        for (long end = in.getVarLong() + in.position(); in.position() < end; ) {
            PagedNode.offerItem(in, wanted, action);
        }
    }

    /** Returns the nodes, oldest first. Changes to them and to the list are written. */
    List<PagedNode> nodes() {
        if (nodes == null) {
            nodes = new ArrayList<>();
            ByteReader in = new ByteReader(data);
            in.skip(offset);
            while (in.skip(0) < offset + length) {
                nodes.add(PagedNode.read(in, page));
            }
        }
        return nodes;
    }

    int bytes() {
        int body = bodyBytes();
        return ByteWriter.varLongBytes(owner << 1)
                + (linked ? Integer.BYTES : 0)
                + ByteWriter.varLongBytes(body)
                + body;
    }

    static int bytes(List<NeighbourList> lists) {
        int bytes = 0;
        for (NeighbourList list : lists) {
            bytes += list.bytes();
        }
        return bytes;
    }

    void write(ByteWriter out) {
        out.putVarLong(owner << 1 | (linked ? 1 : 0));
        if (linked) {
            out.putInt(Math.toIntExact(parentPage));
        }
        out.putVarLong(bodyBytes());
        if (nodes == null) {
            out.putRaw(data, offset, length);
        } else {
            nodes.forEach(node -> node.write(out));
        }
    }

    private int bodyBytes() {
        if (nodes == null) {
            return length;
        }
        int bytes = 0;
        for (PagedNode node : nodes) {
            bytes += node.bytes();
        }
        return bytes;
    }
}
