package io.nigh.index.mtree.write;

import io.nigh.index.Workspace;
import io.nigh.index.mtree.node.Node;
import io.nigh.index.mtree.node.NodeFormat;
import io.nigh.util.Meter;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The writer's nodes, of which the last used stay decoded. Every access counts as if there were no cache.
 *
 * <p>A node may be dropped at any time. So write each node that you change, and read one again after calling anything
 * that may have changed it.
 */
final class NodeCache {
    /** About what the heap needs for an entry beyond its bytes in the page. */
    private static final int ENTRY_OVERHEAD = 80;

    private static final class Slot {
        final Node node;
        final long pages;
        final long weight;
        boolean dirty;

        Slot(Node node, long pages, long weight, boolean dirty) {
            this.node = node;
            this.pages = pages;
            this.weight = weight;
            this.dirty = dirty;
        }
    }

    private final Workspace workspace;
    private final NodeFormat format;
    private final int pageSize;
    private final long budget;
    private final Map<Long, Slot> slots = new LinkedHashMap<>(64, 0.75f, true);
    private long weight;

    NodeCache(Workspace workspace, NodeFormat format, int pageSize, long budget) {
        this.workspace = workspace;
        this.format = format;
        this.pageSize = pageSize;
        this.budget = budget;
    }

    Node read(long page) {
        Slot slot = slots.get(page);
        if (slot == null) {
            slot = keep(format.decode(page, workspace.pages().read(page)), false);
        }
        workspace.meter().pagesRead += slot.pages;
        return slot.node;
    }

    void write(Node node) {
        workspace.meter().pagesWritten += keep(node, true).pages;
    }

    void free(Node node) {
        forget(node.page);
        workspace.free(node.page);
    }

    void flush() {
        slots.values().forEach(this::store);
    }

    private Slot keep(Node node, boolean dirty) {
        forget(node.page);
        long bytes = format.bytes(node);
        Slot slot = new Slot(
                node, Meter.pages(bytes, pageSize), bytes + (long) ENTRY_OVERHEAD * node.entries.size(), dirty);
        slots.put(node.page, slot);
        weight += slot.weight;
        for (Iterator<Slot> oldestFirst = slots.values().iterator(); weight > budget; ) {
            Slot oldest = oldestFirst.next();
            store(oldest);
            weight -= oldest.weight;
            oldestFirst.remove();
        }
        return slot;
    }

    private void forget(long page) {
        Slot slot = slots.remove(page);
        if (slot != null) {
            weight -= slot.weight;
        }
    }

    private void store(Slot slot) {
        if (slot.dirty) {
            workspace.pages().write(slot.node.page, format.encode(slot.node));
            slot.dirty = false;
        }
    }
}
