package io.nigh.engine.commit;

import io.nigh.index.IndexReader;
import io.nigh.index.Item;
import io.nigh.records.Row;
import io.nigh.storage.Pages;
import io.nigh.util.Meter;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Queue;

/**
 * Joins rows to their objects, keeping their order. An index scatters neighbouring rows over its pages, so they are
 * fetched a batch at a time, and each page is decoded once for the batch.
 */
public final class EntryWalk<T> implements Iterator<StoredEntry<T>> {
    private static final int BATCH_BYTES = 16 << 20;
    private static final int BYTES_PER_ENTRY = 200;
    private static final int BYTES_PER_ATTRIBUTE = 100;

    private final Commit<T> commit;
    private final Iterator<Row> rows;
    private final Meter meter;
    private final Queue<StoredEntry<T>> ready = new ArrayDeque<>();
    private int batchSize = 16;

    public EntryWalk(Commit<T> commit, Iterator<Row> rows, Meter meter) {
        this.commit = commit;
        this.rows = rows;
        this.meter = meter;
    }

    /** Walks all of a commit in the order of insertion. */
    public EntryWalk(Commit<T> commit, Meter meter) {
        this(commit, commit.records().rows(meter), meter);
    }

    @Override
    public boolean hasNext() {
        if (ready.isEmpty()) {
            commit.lifetime().requireOpen();
            fetchBatch();
        }
        return !ready.isEmpty();
    }

    @Override
    public StoredEntry<T> next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        return ready.remove();
    }

    private void fetchBatch() {
        List<Row> batch = new ArrayList<>();
        Map<Long, List<Row>> byPage = new LinkedHashMap<>();
        long bytes = 0;
        while (batch.size() < batchSize && bytes < BATCH_BYTES && rows.hasNext()) {
            Row row = rows.next();
            batch.add(row);
            byPage.computeIfAbsent(commit.records().page(row.id(), meter), _ -> new ArrayList<>())
                    .add(row);
            bytes += weight(row);
        }
        Map<Long, byte[]> objects = new HashMap<>();
        byPage.forEach((page, wanted) -> {
            if (page != Pages.NONE) {
                commit.countRead(page, meter);
                fetch(commit.index(), page, wanted, objects);
            }
        });
        for (Row row : batch) {
            byte[] object = objects.get(row.id());
            if (object == null) {
                throw commit.misplaced(row, commit.records().page(row.id(), meter));
            }
            ready.add(new StoredEntry<>(commit.space(), row, object));
            bytes += object.length;
        }
        batchSize = Math.clamp((long) BATCH_BYTES * batch.size() / (bytes + 1), 1, 8 * batchSize);
    }

    /** Puts the objects of some rows into a map by id, as far as a page has them. */
    public static void fetch(IndexReader index, long page, List<Row> wanted, Map<Long, byte[]> objects) {
        if (wanted.size() == 1) {
            objects.computeIfAbsent(wanted.getFirst().id(), id -> index.find(page, id));
            return;
        }
        Map<Long, byte[]> all = new HashMap<>();
        for (Item item : index.items(page)) {
            all.put(item.id(), item.object());
        }
        wanted.forEach(row -> objects.computeIfAbsent(row.id(), all::get));
    }

    /** Guesses how much of the heap a row takes. */
    private static long weight(Row row) {
        long bytes = (long) BYTES_PER_ENTRY + row.key().length();
        for (Object value : row.attributes().values()) {
            bytes += BYTES_PER_ATTRIBUTE + (value instanceof String text ? text.length() : 0);
        }
        return bytes;
    }
}
