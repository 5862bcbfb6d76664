package io.nigh.index.mindex;

import io.nigh.index.Footprint;
import io.nigh.index.IndexReader;
import io.nigh.index.IndexSetup;
import io.nigh.index.Item;
import io.nigh.index.Ruler;
import io.nigh.search.Search;
import io.nigh.settings.MIndexSettings;
import io.nigh.storage.Pages;
import io.nigh.util.Rounding;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.function.LongPredicate;
import java.util.function.ToDoubleFunction;

/** An M-index in one snapshot. */
final class MIndexReader implements IndexReader {
    private final IndexSetup setup;
    private final Pages pages;
    private final Header header;

    MIndexReader(IndexSetup setup, Pages pages) {
        this.setup = setup;
        this.pages = pages;
        this.header = Header.read(pages, setup.root());
    }

    @Override
    public void start(Search search) {
        new Pruning(setup, pages, header.pivots, search).offer(header.top, 0);
    }

    @Override
    public void forEachItem(long page, LongPredicate wanted, Consumer<Item> action) {
        Entry.forEachItem(pages.map(page), wanted, action);
    }

    @Override
    public void forEachItemPage(LongConsumer action) {
        header.top.forEach(pages, cell -> cell.buckets.forEach(action::accept));
    }

    @Override
    public void forEachPage(LongConsumer action) {
        if (header.pivotPage != Pages.NONE) {
            action.accept(header.pivotPage);
        }
        header.top.forEach(pages, cell -> {
            cell.buckets.forEach(action::accept);
            if (cell.isSplit()) {
                action.accept(cell.subcellPage);
            }
        });
    }

    @Override
    public void forEachLink(Link action) {
        header.top.forEach(pages, cell -> {
            for (Cell subcell : cell.subcells(pages)) {
                subcell.buckets.forEach(bucket -> action.accept(cell.subcellPage, bucket));
                if (subcell.isSplit()) {
                    action.accept(cell.subcellPage, subcell.subcellPage);
                }
            }
        });
    }

    @Override
    public Footprint footprint() {
        return Footprint.of(this::forEachItemPage, pages, setup.pageSize());
    }

    @Override
    public Map<String, Double> details() {
        Map<String, Double> details = new TreeMap<>(Map.of("pivots", (double) header.pivots.size()));
        header.top.forEach(pages, cell -> {
            details.merge("buckets", (double) cell.buckets.size(), Double::sum);
            details.merge("depth", (double) cell.path.length, Math::max);
        });
        return details;
    }

    @Override
    public void check(Consumer<String> problems) {
        long count = check(header.top, new ArrayList<>(), problems);
        if (count != header.count) {
            problems.accept(
                    "the buckets hold " + count + " objects, but page " + setup.root() + " says " + header.count);
        }
    }

    private long check(Cell cell, List<Cell> chain, Consumer<String> problems) {
        chain.add(cell);
        long count = 0;
        for (long bucket : cell.buckets) {
            List<Entry> entries = Entry.readAll(pages.read(bucket));
            count += entries.size();
            if (entries.isEmpty() || entries.size() > setup.settings().get(MIndexSettings.BUCKET_CAPACITY)) {
                problems.accept("page " + bucket + " is a bucket of " + entries.size() + " objects");
            }
            for (Entry entry : entries) {
                if (!hasTrueDistances(entry)) {
                    problems.accept(
                            "page " + bucket + ": object " + entry.item().id() + " has wrong pivot distances");
                } else if (!liesIn(entry, chain)) {
                    problems.accept(
                            "page " + bucket + ": object " + entry.item().id() + " is outside its cell");
                }
            }
        }
        for (Cell subcell : cell.subcells(pages)) {
            count += check(subcell, chain, problems);
        }
        chain.removeLast();
        return count;
    }

    private boolean hasTrueDistances(Entry entry) {
        ToDoubleFunction<byte[]> distance =
                Ruler.uncounted(setup.space()).from(entry.item().object());
        boolean agrees = entry.toPivots().length == header.pivots.size();
        for (int i = 0; agrees && i < header.pivots.size(); i++) {
            agrees = entry.toPivots()[i] == Rounding.down(distance.applyAsDouble(header.pivots.get(i)));
        }
        return agrees;
    }

    private static boolean liesIn(Entry entry, List<Cell> chain) {
        for (int depth = 1; depth < chain.size(); depth++) {
            Cell cell = chain.get(depth);
            for (int level = 0; level < depth; level++) {
                float stored = entry.toPivots()[cell.path[level]];
                if (stored < cell.least[level] || stored > cell.most[level]) {
                    return false;
                }
            }
            if (entry.nextPivot(chain.get(depth - 1)) != cell.lastPivot()) {
                return false;
            }
        }
        return true;
    }
}
