package io.nigh.index.mindex;

import io.nigh.index.IndexSetup;
import io.nigh.index.IndexWriter;
import io.nigh.index.Item;
import io.nigh.index.Items;
import io.nigh.index.Spool;
import io.nigh.index.Workspace;
import io.nigh.settings.CommonSettings;
import io.nigh.settings.MIndexSettings;
import io.nigh.storage.Pages;
import io.nigh.storage.Scratch;
import io.nigh.util.Rounding;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * Changes an M-index. The paper's has its pivots before its first object. This one draws them when the first bucket
 * overflows, and again, rebuilding all, whenever it has grown eightfold and on {@code optimize}.
 */
final class MIndexWriter implements IndexWriter {
    private static final int GROWTH = 8;
    private static final int SLICE_BYTES = 16 << 20;
    private static final int ENTRY_OVERHEAD = 96;

    private final IndexSetup setup;
    private final Workspace workspace;
    private final Partitioning partitioning;
    private final int capacity;
    private final boolean loadsInBulk;
    private Header header;

    MIndexWriter(IndexSetup setup, Workspace workspace) {
        this.setup = setup;
        this.workspace = workspace;
        this.partitioning = new Partitioning(setup, workspace);
        this.capacity = setup.settings().get(MIndexSettings.BUCKET_CAPACITY);
        this.loadsInBulk = setup.settings().get(CommonSettings.LOAD) == CommonSettings.Load.BULK;
        this.header = Header.read(workspace.pages(), setup.root());
    }

    @Override
    public void add(Items items) {
        if (loadsInBulk) {
            add(items, items.size());
        } else {
            items.forEach(item -> add(List.of(item), 1));
        }
    }

    private void add(Iterable<Item> items, long count) {
        if (header.count + count > Math.max(capacity, GROWTH * header.drawnFrom)) {
            rebuild(items);
        } else {
            insert(items);
            header.changes += count;
        }
    }

    @Override
    public void remove(long id, long page) {
        partitioning.remove(header.top, id, page);
        header.count--;
        header.changes++;
        if (header.count == 0) {
            rebuild(List.of());
        }
    }

    @Override
    public boolean refit() {
        if (header.changes > 0) {
            rebuild(List.of());
        }
        return true;
    }

    @Override
    public void flush() {
        header.write(workspace.pages(), setup.root());
    }

    private void rebuild(Iterable<Item> further) {
        try (Scratch scratch = workspace.pages().scratch()) {
            Spool all = new Spool(scratch, SLICE_BYTES / 16);
            header.top.forEach(workspace.pages(), cell -> {
                for (long bucket : cell.buckets) {
                    Entry.readAll(workspace.read(bucket)).forEach(entry -> all.add(entry.item()));
                    workspace.free(bucket);
                }
                freeIfAny(cell.subcellPage);
            });
            freeIfAny(header.pivotPage);
            further.forEach(all::add);
            header = new Header();
            if (all.size() > capacity) {
                long affordable = Math.max(1, SLICE_BYTES / (1 + all.bytes() / all.size()));
                int wanted = (int) Math.min(affordable, setup.settings().get(MIndexSettings.PIVOTS));
                all.sample(wanted, all.size()).forEach(item -> header.pivots.add(item.object()));
                header.drawnFrom = all.size();
            }
            insert(all);
        }
    }

    /** Inserts as many objects at a time as sit easily in the heap, so that they share the writing of buckets. */
    private void insert(Iterable<Item> items) {
        List<Entry> slice = new ArrayList<>();
        long bytes = 0;
        for (Item item : items) {
            slice.add(measure(item));
            header.count++;
            bytes += slice.getLast().bytes() + ENTRY_OVERHEAD;
            if (bytes >= SLICE_BYTES) {
                partitioning.insert(header.top, slice);
                slice.clear();
                bytes = 0;
            }
        }
        if (!slice.isEmpty()) {
            partitioning.insert(header.top, slice);
        }
    }

    private Entry measure(Item item) {
        ToDoubleFunction<byte[]> distance = workspace.distancesFrom(item.object());
        float[] toPivots = new float[header.pivots.size()];
        for (int pivot = 0; pivot < toPivots.length; pivot++) {
            toPivots[pivot] = Rounding.down(distance.applyAsDouble(header.pivots.get(pivot)));
        }
        return new Entry(item, toPivots);
    }

    private void freeIfAny(long page) {
        if (page != Pages.NONE) {
            workspace.free(page);
        }
    }
}
