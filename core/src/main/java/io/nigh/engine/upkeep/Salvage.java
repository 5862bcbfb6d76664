package io.nigh.engine.upkeep;

import io.nigh.Entry;
import io.nigh.engine.commit.Commit;
import io.nigh.engine.commit.EntryWalk;
import io.nigh.engine.commit.StoredEntry;
import io.nigh.index.IndexReader;
import io.nigh.index.Item;
import io.nigh.records.Row;
import io.nigh.storage.Pages;
import io.nigh.util.Heap;
import io.nigh.util.Meter;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Recovers each object whose row and whose own page can be read. It goes from the rows to their pages, so damage in an
 * index's upper levels loses nothing, and it looks through the index for objects whose placement is unreadable.
 */
public final class Salvage<T> {
    private static final int NAMED_KEYS = 20;

    private final Commit<T> commit;
    private final Consumer<? super Entry<T>> recovered;
    private final FaultList faults;
    private final Meter meter = new Meter();
    private final Map<Long, Row> unplaced = new LinkedHashMap<>();
    private final List<String> lostKeys = new ArrayList<>();
    private @Nullable IndexReader index;
    private long unplacedBytes;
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
        settleUnplaced();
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
        long[] page = new long[1];
        if (faults.attempt("a placement", () -> page[0] = commit.records().page(row.id(), meter))) {
            if (!recover(page[0], id -> id == row.id() ? row : null)) {
                lose(row);
            }
            return;
        }
        unplaced.put(row.id(), row);
        unplacedBytes += EntryWalk.weight(row);
        if (unplacedBytes > Heap.READ_AHEAD_BYTES) {
            settleUnplaced();
        }
    }

    /** Looks through the whole index for the rows that wait, and gives up those that it does not find. */
    private void settleUnplaced() {
        IndexReader reader = index;
        if (reader != null && !unplaced.isEmpty()) {
            LongStream.Builder pages = LongStream.builder();
            faults.attempt("the index", () -> reader.forEachItemPage(pages));
            pages.build().forEach(page -> recover(page, unplaced::get));
        }
        unplaced.values().forEach(this::lose);
        unplaced.clear();
        unplacedBytes = 0;
    }

    /** Saves the objects of a page that have a row, and returns true if there was one. */
    private boolean recover(long page, LongFunction<@Nullable Row> rows) {
        IndexReader reader = index;
        List<Item> items = new ArrayList<>();
        if (reader != null) {
            faults.attempt("page " + page, () -> reader.forEachItem(page, id -> rows.apply(id) != null, items::add));
        }
        // The receiver runs outside the attempt, since what it throws is no fault of the file.
        for (Item item : items) {
            Row row = rows.apply(item.id());
            if (row != null) {
                unplaced.remove(item.id());
                save(row, item.object());
            }
        }
        return !items.isEmpty();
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
