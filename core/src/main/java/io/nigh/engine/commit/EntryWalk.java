package io.nigh.engine.commit;

import io.nigh.records.Row;
import io.nigh.storage.Pages;
import io.nigh.util.Checkpoint;
import io.nigh.util.Heap;
import io.nigh.util.Meter;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * Joins rows to their objects, keeping their order. An index scatters neighbouring rows over its pages, so a batch of
 * rows is read ahead, and a visit to a page also takes the objects that later rows of the batch will need, while there
 * is room for them. Each object is copied once, and no row costs more than one visit.
 */
public final class EntryWalk<T> implements Iterator<StoredEntry<T>> {
    private static final int FIRST_BATCH = 16;

    /** A batch takes at most this, and one row and two objects. */
    private static final int BUDGET = Math.min(Heap.READ_AHEAD_BYTES, 32 << 20);

    private static final int BYTES_PER_ROW = 200;
    private static final int BYTES_PER_ATTRIBUTE = 100;

    private static final class Slot {
        final Row row;
        byte @Nullable [] object;

        Slot(Row row) {
            this.row = row;
        }
    }

    private final Commit<T> commit;
    private final Iterator<Row> rows;
    private final Meter meter;
    private final Queue<Slot> batch = new ArrayDeque<>();

    /** The slots of the batch that have no object yet, by id. */
    private final Map<Long, Slot> waiting = new HashMap<>();

    /** What the rows and objects of the batch take. */
    private long held;

    private long served;
    private long servedBytes;

    public EntryWalk(Commit<T> commit, Iterator<Row> rows, Meter meter) {
        this.commit = commit;
        this.rows = rows;
        this.meter = meter;
    }

    @Override
    public boolean hasNext() {
        if (batch.isEmpty()) {
            readBatch();
        }
        return !batch.isEmpty();
    }

    @Override
    public StoredEntry<T> next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        Slot slot = batch.element();
        byte[] object = slot.object != null ? slot.object : fetch(slot);
        batch.remove();
        held -= weight(slot.row) + object.length;
        served++;
        servedBytes += object.length;
        return new StoredEntry<>(commit.space(), slot.row, object);
    }

    /** The objects so far only suggest how many rows are worth reading: {@link #fetch} keeps to the budget anyway. */
    private void readBatch() {
        commit.lifetime().requireOpen();
        long most = Math.max(FIRST_BATCH, 8 * served);
        long likelyObject = servedBytes / Math.max(1, served);
        while (batch.size() < most && held + likelyObject * batch.size() < BUDGET && rows.hasNext()) {
            Slot slot = new Slot(rows.next());
            batch.add(slot);
            waiting.put(slot.row.id(), slot);
            held += weight(slot.row);
        }
    }

    private byte[] fetch(Slot first) {
        Checkpoint.poll();
        long page = commit.records().page(first.row.id(), meter);
        if (page != Pages.NONE) {
            long before = held;
            commit.index()
                    .forEachItem(
                            page, id -> id == first.row.id() || (held < BUDGET && waiting.containsKey(id)), item -> {
                                Slot slot = waiting.remove(item.id());
                                if (slot != null) {
                                    slot.object = item.object();
                                    held += item.object().length;
                                }
                            });
            meter.pagesRead += Meter.pages(held - before, commit.setup().pageSize());
        }
        byte[] object = first.object;
        if (object == null) {
            throw commit.misplaced(first.row, page);
        }
        return object;
    }

    /** Guesses how much of the heap a row takes. */
    public static long weight(Row row) {
        long bytes = BYTES_PER_ROW + 2L * row.key().length();
        for (Object value : row.attributes().values()) {
            bytes += BYTES_PER_ATTRIBUTE + (value instanceof String text ? 2L * text.length() : 0);
        }
        return bytes;
    }
}
