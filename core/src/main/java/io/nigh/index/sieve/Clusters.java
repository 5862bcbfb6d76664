package io.nigh.index.sieve;

import io.nigh.sketch.Sketch;
import io.nigh.sketch.SketchProbe;
import io.nigh.util.Bytes;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * The directory's entry for each cluster: its count, the cut above it, its page and the summary of its sketches. A cut's
 * node is negative; a {@linkplain YoungLevel young cluster} stores it with the sign turned, which tells it from a leaf.
 */
record Clusters(SlotTable table) {
    private static final int COUNT = 0;
    private static final int PARENT = 4;
    private static final int PAGE = 8;
    private static final int SUMMARY = 16;

    static SlotTable emptyTable(Sketch sketch) {
        return new SlotTable(SUMMARY + sketch.summaryBytes());
    }

    /** Returns one more than the highest slot. Slots below it may be vacant. */
    int capacity() {
        return table.capacity();
    }

    /** Returns how many rows a cluster holds, deleted ones included, or 0 if the slot is vacant. */
    int count(int slot) {
        return table.getInt(slot, COUNT);
    }

    long page(int slot) {
        return table.getLong(slot, PAGE);
    }

    int parent(int slot) {
        return table.getInt(slot, PARENT);
    }

    void setParent(int slot, int parent) {
        table.putInt(slot, PARENT, parent);
    }

    /** Returns true if a slot, which may be another directory's, has the cluster in a page. */
    boolean isAt(int slot, long page) {
        return slot < capacity() && page(slot) == page;
    }

    boolean isYoung(int slot) {
        return parent(slot) > 0;
    }

    int cutOfYoung(int slot) {
        return -parent(slot);
    }

    void hangYoung(int slot, int cut) {
        setParent(slot, -cut);
    }

    void forEachYoung(IntConsumer action) {
        IntStream.range(0, capacity()).filter(this::isYoung).forEach(action);
    }

    /** Returns the array in which a cluster's summary lies, at {@link #summaryAt}. */
    byte[] summaries(int slot) {
        return table.chunk(slot);
    }

    int summaryAt(int slot) {
        return table.offset(slot) + SUMMARY;
    }

    /** Returns each slot's lower bound for a query, or NaN where the slot is vacant. */
    double[] bounds(SketchProbe probe) {
        double[] bounds = new double[capacity()];
        int entryBytes = table.entryBytes();
        for (int slot = 0; slot < bounds.length; ) {
            byte[] chunk = table.chunk(slot);
            for (int at = 0; at < chunk.length; at += entryBytes) {
                bounds[slot++] =
                        Bytes.getInt(chunk, at + COUNT) == 0 ? Double.NaN : probe.clusterBound(chunk, at + SUMMARY);
            }
        }
        return bounds;
    }

    /** Makes an entry, which {@link #describe} must complete. */
    int add(long page) {
        int slot = table.take(1);
        Bytes.putLong(table.edit(slot), table.offset(slot) + PAGE, page);
        return slot;
    }

    void describe(int slot, Sketch sketch, List<byte[]> rows) {
        table.putInt(slot, COUNT, rows.size());
        byte[] summary = new byte[sketch.summaryBytes()];
        sketch.summarize(rows, 0, summary, 0);
        System.arraycopy(summary, 0, table.edit(slot), summaryAt(slot), summary.length);
    }
}
