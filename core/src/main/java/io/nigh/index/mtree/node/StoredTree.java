package io.nigh.index.mtree.node;

import io.nigh.index.IndexSetup;
import io.nigh.storage.Pages;
import io.nigh.util.Meter;

/** The tree as it stands in one snapshot. Many threads read it at once. */
public record StoredTree(IndexSetup setup, NodeFormat format, Pages pages, long top, long size) {
    /** Is told of nodes without their being read. */
    public interface Visitor {
        void visit(long page, int level);
    }

    public StoredTree(IndexSetup setup, NodeFormat format, Pages pages) {
        this(setup, format, pages, MTreeHeader.decode(pages.read(setup.root())));
    }

    private StoredTree(IndexSetup setup, NodeFormat format, Pages pages, MTreeHeader header) {
        this(setup, format, pages, header.top, header.size);
    }

    public boolean isEmpty() {
        return top == Pages.NONE;
    }

    public Node node(long page) {
        return format.decode(page, pages.read(page));
    }

    public NodeCursor cursor(long page) {
        return new NodeCursor(pages.read(page), format);
    }

    /** Returns a probe whose distances are not counted. */
    public ComponentProbe probeFrom(byte[] object) {
        return ComponentProbe.from(object, setup.space(), format, new Meter());
    }

    /** Names every node, depth first. It reads no leaf below the top. */
    public void forEachNode(Visitor visitor) {
        if (!isEmpty()) {
            walk(top, cursor(top).level, visitor);
        }
    }

    private void walk(long page, int level, Visitor visitor) {
        visitor.visit(page, level);
        if (level > 0) {
            NodeCursor cursor = cursor(page);
            // A leaf in the place of an inner node holds ids, which must not be taken for pages.
            while (cursor.level > 0 && cursor.next()) {
                walk(cursor.ref, level - 1, visitor);
            }
        }
    }
}
