package io.nigh.index.mindex;

import io.nigh.index.Item;
import io.nigh.util.ByteReader;
import io.nigh.util.ByteWriter;
import io.nigh.util.MappedReader;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongPredicate;

/**
 * An object in a bucket. A bucket's page is nothing but entries.
 *
 * @param toPivots its distance to each pivot, rounded down; the true one is at most the next float
 */
record Entry(Item item, float[] toPivots) {
    static List<Entry> readAll(byte[] bucket) {
        List<Entry> entries = new ArrayList<>();
        for (ByteReader in = new ByteReader(bucket); in.hasMore(); ) {
            float[] toPivots = in.getFloats();
            entries.add(new Entry(new Item(in.getVarLong(), in.getBytes()), toPivots));
        }
        return entries;
    }

    /** Hands over the wanted objects of a bucket, and copies no others. */
    static void forEachItem(MemorySegment bucket, LongPredicate wanted, Consumer<Item> action) {
        for (MappedReader in = new MappedReader(bucket); in.hasMore(); ) {
            in.skip(in.getVarLong() * Float.BYTES);
            Item.offer(in.getVarLong(), in, wanted, action);
        }
    }

    static byte[] writeAll(List<Entry> entries) {
        ByteWriter out = new ByteWriter();
        entries.forEach(entry ->
                out.putFloats(entry.toPivots).putVarLong(entry.item.id()).putBytes(entry.item.object()));
        return out.toArray();
    }

    long bytes() {
        return item.object().length + (long) Float.BYTES * toPivots.length;
    }

    /** Returns the nearest pivot that does not already define a cell: the first among equals. */
    int nextPivot(Cell cell) {
        int nearest = -1;
        for (int pivot = 0; pivot < toPivots.length; pivot++) {
            if ((nearest < 0 || toPivots[pivot] < toPivots[nearest]) && !cell.uses(pivot)) {
                nearest = pivot;
            }
        }
        return nearest;
    }
}
