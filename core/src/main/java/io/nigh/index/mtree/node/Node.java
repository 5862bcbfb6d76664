package io.nigh.index.mtree.node;

import io.nigh.storage.Pages;
import java.util.ArrayList;
import java.util.List;

/** A decoded node. It knows its parent, so that a change can work upward from a leaf without searching for it. */
public final class Node {
    public final long page;

    /** Counts up from 0 at the leaves, so it never changes. */
    public final int level;

    public final List<NodeEntry> entries = new ArrayList<>();

    /** {@link Pages#NONE} in the top node. */
    public long parent;

    public Node(long page, int level, long parent) {
        this.page = page;
        this.level = level;
        this.parent = parent;
    }

    public boolean isLeaf() {
        return level == 0;
    }

    public boolean isTop() {
        return parent == Pages.NONE;
    }

    /** Returns the position of the entry with an id or a page, which must be there. */
    public int indexOf(long ref) {
        for (int i = 0; i < entries.size(); i++) {
            if (entries.get(i).ref() == ref) {
                return i;
            }
        }
        throw new IllegalStateException("the M-tree node in page " + page + " has no entry for " + ref);
    }
}
