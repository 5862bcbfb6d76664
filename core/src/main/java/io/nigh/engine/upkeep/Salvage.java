package io.nigh.engine.upkeep;

import io.nigh.Entry;
import io.nigh.engine.commit.Commit;
import io.nigh.engine.commit.EntryWalk;
import io.nigh.engine.commit.StoredEntry;
import io.nigh.index.IndexReader;
import io.nigh.index.Item;
import io.nigh.records.Row;
import io.nigh.storage.Pages;
import io.nigh.util.Meter;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Recovers each object whose row and whose own page can be read. It goes from the rows to their pages, so damage in an
 * index's upper levels loses nothing, and it looks through the index for objects whose placement is unreadable.
 */
public final class Salvage<T> {
    private static final int BATCH = 1024;
    private static final int NAMED_KEYS = 20;

    private final Commit<T> commit;
    private final Consumer<? super Entry<T>> recovered;
    private final FaultList faults;
    private final Meter meter = new Meter();
    private final List<Row> batch = new ArrayList<>();
    private final Map<Long, Row> unplaced = new LinkedHashMap<>();
    private final List<String> lostKeys = new ArrayList<>();
    private @Nullable IndexReader index;
    private long saved;

    public Salvage(Commit<T> commit, Consumer<? super Entry<T>> recovered) {
        this.commit = commit;
        this.recovered = recovered;
        this.faults = new FaultList(commit.lifetime());
    }

    public List<String> run() {
        if (!faults.attempt("the index", () -> index = commit.index())) {
            faults.attempt("the index", this::openWithoutRoot);
        }
        commit.records().salvage(this::take, faults);
        fetchBatch();
        findUnplaced();
        unplaced.values().forEach(this::lose);
        List<String> report = new ArrayList<>(faults.toList());
        long lost = commit.size() - saved;
        if (lost > 0) {
            report.add(lost + " of " + commit.size() + " objects could not be recovered"
                    + (lostKeys.isEmpty()
                            ? ", and their keys are unknown"
                            : (lost > lostKeys.size() ? ", among them " : ": ") + String.join(", ", lostKeys)));
        }
        return List.copyOf(report);
    }

    /** A reader of an empty index still knows how to decode a page of objects. */
    private void openWithoutRoot() {
        Pages pages = new Rootless(commit.pages(), commit.setup().root());
        index = commit.catalog().index().factory().reader(commit.setup(), pages);
    }

    private void take(Row row) {
        batch.add(row);
        if (batch.size() == BATCH) {
            fetchBatch();
        }
    }

    private void fetchBatch() {
        Map<Long, List<Row>> byPage = new LinkedHashMap<>();
        for (Row row : batch) {
            Runnable place =
                    () -> byPage.computeIfAbsent(commit.records().page(row.id(), meter), _ -> new ArrayList<>())
                            .add(row);
            if (!faults.attempt("a placement", place)) {
                unplaced.put(row.id(), row);
            }
        }
        Map<Long, byte[]> objects = new HashMap<>();
        IndexReader reader = index;
        if (reader != null) {
            byPage.forEach(
                    (page, rows) -> faults.attempt("page " + page, () -> EntryWalk.fetch(reader, page, rows, objects)));
        }
        for (Row row : batch) {
            byte[] object = objects.get(row.id());
            if (object != null) {
                save(row, object);
            } else if (!unplaced.containsKey(row.id())) {
                lose(row);
            }
        }
        batch.clear();
    }

    private void findUnplaced() {
        IndexReader reader = index;
        if (reader == null || unplaced.isEmpty()) {
            return;
        }
        List<Long> pages = new ArrayList<>();
        faults.attempt("the index", () -> reader.forEachItemPage(pages::add));
        for (long page : pages) {
            List<Item> items = new ArrayList<>();
            faults.attempt("page " + page, () -> items.addAll(reader.items(page)));
            for (Item item : items) {
                Row row = unplaced.remove(item.id());
                if (row != null) {
                    save(row, item.object());
                }
            }
        }
    }

    private void save(Row row, byte[] object) {
        saved++;
        recovered.accept(new StoredEntry<>(commit.space(), row, object));
    }

    private void lose(Row row) {
        if (lostKeys.size() < NAMED_KEYS) {
            lostKeys.add("'" + row.key() + "'");
        }
    }

    /** Pages in which an index's root reads as empty. */
    private record Rootless(Pages pages, long root) implements Pages {
        @Override
        public byte[] read(long page) {
            return page == root ? new byte[0] : pages.read(page);
        }

        @Override
        public MemorySegment map(long page) {
            return page == root ? MemorySegment.NULL : pages.map(page);
        }

        @Override
        public int length(long page) {
            return page == root ? 0 : pages.length(page);
        }
    }
}
