package io.nigh.index.dsat;

import io.nigh.index.Item;
import io.nigh.storage.Pages;
import io.nigh.util.ByteReader;
import io.nigh.util.ByteWriter;
import io.nigh.util.MappedReader;
import java.util.function.Consumer;
import java.util.function.LongPredicate;

/**
 * A node in a page (section 4.1). Siblings lie in a row, so there is no pointer S(a), and N(a) is filed under T(a), so
 * F(a) is a page alone.
 *
 * <p>Layout: T(a) × 4 plus the flags; id − T(a) in zigzag form; the object with its length; and, unless it is a leaf,
 * R(a) and F(a) in four bytes each. So moving N(a) never changes the size of a.
 */
final class PagedNode implements DsatNode {
    private static final int INNER = 1;
    private static final int DELETED = 2;

    private final Item item;
    private final long timestamp;

    /** The page that it was read from. */
    final long page;

    float radius;
    long childPage = Pages.NONE;
    boolean deleted;

    PagedNode(Item item, long timestamp, long page) {
        this.item = item;
        this.timestamp = timestamp;
        this.page = page;
    }

    static PagedNode read(ByteReader in, long page) {
        long head = in.getVarLong();
        PagedNode node = new PagedNode(new Item(idOf(head, in.getVarLong()), in.getBytes()), head >>> 2, page);
        node.deleted = (head & DELETED) != 0;
        if ((head & INNER) != 0) {
            node.radius = in.getFloat();
            node.childPage = in.getInt();
        }
        return node;
    }

    /** Passes over a node, and hands over its object if that is live and wanted. */
    static void offerItem(MappedReader in, LongPredicate wanted, Consumer<Item> action) {
        long head = in.getVarLong();
        Item.offer(idOf(head, in.getVarLong()), in, (head & DELETED) == 0 ? wanted : _ -> false, action);
        in.skip((head & INNER) == 0 ? 0 : Float.BYTES + Integer.BYTES);
    }

    private static long idOf(long head, long zigzag) {
        return (head >>> 2) + ((zigzag >>> 1) ^ -(zigzag & 1));
    }

    void write(ByteWriter out) {
        out.putVarLong(timestamp << 2 | (deleted ? DELETED : 0) | (isLeaf() ? 0 : INNER));
        out.putVarLong(zigzag()).putBytes(object());
        if (!isLeaf()) {
            out.putFloat(radius).putInt(Math.toIntExact(childPage));
        }
    }

    int bytes() {
        return ByteWriter.varLongBytes(timestamp << 2)
                + ByteWriter.varLongBytes(zigzag())
                + ByteWriter.varLongBytes(object().length)
                + object().length
                + (isLeaf() ? 0 : Float.BYTES + Integer.BYTES);
    }

    Item item() {
        return item;
    }

    @Override
    public long id() {
        return item.id();
    }

    @Override
    public byte[] object() {
        return item.object();
    }

    @Override
    public long timestamp() {
        return timestamp;
    }

    @Override
    public float radius() {
        return radius;
    }

    @Override
    public boolean isLeaf() {
        return childPage == Pages.NONE;
    }

    private long zigzag() {
        long lead = id() - timestamp;
        return (lead << 1) ^ (lead >> 63);
    }
}
