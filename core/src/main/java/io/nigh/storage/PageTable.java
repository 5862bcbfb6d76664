package io.nigh.storage;

import io.nigh.error.NighException;
import java.lang.foreign.MemorySegment;

/** The radix tree from page numbers to extents, as one commit has it. Nodes are read when they are first needed. */
final class PageTable {
    static final int MAX_HEIGHT = 4;

    /** Hears of everything that a table refers to. */
    interface Visitor {
        void page(long page, Extent extent);

        default void node(int level, long firstPage, Extent extent) {}

        /** Hears of a node that cannot be read. If this returns, the walk goes on past it. */
        default void damaged(NighException damage) {
            throw damage;
        }
    }

    private static final String NODE = "the page table from page";
    private static final TableNode NO_PAGES = TableNode.empty(0);

    private final FileView file;
    private final int height;
    private final TableNode root;

    PageTable(FileView file, int height, TableNode root) {
        this.file = file;
        this.height = height;
        this.root = root;
    }

    static PageTable open(FileView file, Header header) {
        return new PageTable(file, header.height(), load(file, header.root(), header.height() - 1, 0));
    }

    private static TableNode load(FileView file, Extent extent, int level, long firstPage) {
        if (!extent.exists()) {
            return TableNode.empty(level);
        }
        file.load(extent);
        file.verify(extent, NODE, firstPage);
        return TableNode.decode(file.copy(extent), level);
    }

    /** Walks the table as the file has it, whatever is cached, in the order of the page numbers. */
    static void walk(FileView file, Header header, Visitor visitor) {
        walk(file, header.root(), header.height() - 1, 0, visitor);
    }

    private static void walk(FileView file, Extent extent, int level, long firstPage, Visitor visitor) {
        if (!extent.exists()) {
            return;
        }
        TableNode node;
        try {
            node = load(file, extent, level, firstPage);
        } catch (NighException damage) {
            visitor.damaged(damage);
            return;
        }
        visitor.node(level, firstPage, extent);
        for (int slot = 0; slot < TableNode.FANOUT; slot++) {
            long page = firstPage + ((long) slot << (TableNode.BITS * level));
            if (level > 0) {
                walk(file, node.get(slot), level - 1, page, visitor);
            } else if (node.block(slot) != 0) {
                visitor.page(page, node.get(slot));
            }
        }
    }

    /** Returns the child of a node above level 0 that leads to a page. */
    static TableNode child(FileView file, TableNode node, int level, long page) {
        int slot = TableNode.slotOf(page, level);
        TableNode child = node.children[slot];
        if (child == null) {
            child = load(file, node.get(slot), level - 1, page & (-1L << (TableNode.BITS * level)));
            node.children[slot] = child;
        }
        return child;
    }

    FileView file() {
        return file;
    }

    int height() {
        return height;
    }

    TableNode root() {
        return root;
    }

    /** Returns where a page is, which may be nowhere. */
    Extent find(long page) {
        return leaf(page).get(TableNode.slotOf(page, 0));
    }

    int length(long page) {
        return existing(leaf(page), page).length();
    }

    MemorySegment map(long page) {
        Extent extent = verifiedLeaf(page).get(TableNode.slotOf(page, 0));
        file.reload(extent);
        return file.memory().asSlice(extent.offset(), extent.length());
    }

    byte[] read(long page) {
        Extent extent = verifiedLeaf(page).get(TableNode.slotOf(page, 0));
        file.reload(extent);
        return file.copy(extent);
    }

    /** Has a page's checksum checked again at its next read. */
    void distrust(long page) {
        leaf(page).verified[TableNode.slotOf(page, 0)] = false;
    }

    private TableNode verifiedLeaf(long page) {
        TableNode leaf = leaf(page);
        int slot = TableNode.slotOf(page, 0);
        if (!leaf.verified[slot]) {
            Extent extent = existing(leaf, page);
            file.load(extent);
            file.verify(extent, "page", page);
            leaf.verified[slot] = true;
        }
        return leaf;
    }

    private Extent existing(TableNode leaf, long page) {
        Extent extent = leaf.get(TableNode.slotOf(page, 0));
        if (!extent.exists()) {
            throw Failures.damaged(file.name(), "page " + page + " is referred to but does not exist");
        }
        return extent;
    }

    private TableNode leaf(long page) {
        if (page >>> (TableNode.BITS * height) != 0) {
            return NO_PAGES;
        }
        TableNode node = root;
        for (int level = height - 1; level > 0; level--) {
            node = child(file, node, level, page);
        }
        return node;
    }
}
