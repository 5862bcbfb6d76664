package io.nigh.index.dsat;

import io.nigh.index.Footprint;
import io.nigh.index.IndexReader;
import io.nigh.index.IndexSetup;
import io.nigh.index.Item;
import io.nigh.index.Ruler;
import io.nigh.search.Search;
import io.nigh.storage.Pages;
import io.nigh.util.MappedReader;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.function.LongPredicate;

/** A DSAT* or DSAT+ in one snapshot. */
final class PagedDsatReader implements IndexReader {
    private final DsatIndex layout;
    private final IndexSetup setup;
    private final Pages pages;
    private final TreeHeader header;

    PagedDsatReader(DsatIndex layout, IndexSetup setup, Pages pages) {
        this.layout = layout;
        this.setup = setup;
        this.pages = pages;
        this.header = TreeHeader.decode(pages.read(setup.root()));
    }

    @Override
    public void start(Search search) {
        if (header.top != Pages.NONE) {
            search.offer(running -> new PagedDsatSearch(running, setup, pages).runFrom(header.top), 0, 0);
        }
    }

    @Override
    public void forEachItem(long page, LongPredicate wanted, Consumer<Item> action) {
        for (MappedReader in = new MappedReader(pages.map(page)); in.hasMore(); ) {
            NeighbourList.forEachItem(in, wanted, action);
        }
    }

    @Override
    public void forEachItemPage(LongConsumer action) {
        forEachPage(action);
    }

    @Override
    public void forEachPage(LongConsumer action) {
        header.forEachPage(pages, page -> action.accept(page.number));
    }

    @Override
    public Footprint footprint() {
        return Footprint.of(this::forEachPage, pages, setup.pageSize());
    }

    @Override
    public Map<String, Double> details() {
        return Map.of("markedNodes", (double) header.marked);
    }

    @Override
    public void check(Consumer<String> problems) {
        TreeHeader stored = new TreeHeader();
        header.forEachPage(pages, page -> {
            if (layout == DsatIndex.STAR && page.number != header.pointed && 2 * page.bytes() < setup.pageSize()) {
                problems.accept("page " + page.number + " is less than half full but is not the pointed page");
            }
            stored.nodes += page.nodes().size();
        });
        TreeHeader reached = new TreeHeader();
        if (header.top != Pages.NONE) {
            DsatCheck<PagedNode> check = new DsatCheck<>(
                    Ruler.uncounted(setup.space()),
                    Insertion.maxArity(setup.space(), setup.settings()),
                    a -> checkedNeighbours(a, problems),
                    (a, problem) -> problems.accept("page " + a.page + ": object " + a.id() + " " + problem));
            check.run(list(header.top, NeighbourList.ABOVE_ROOT).nodes().getFirst(), (a, _) -> {
                reached.nodes++;
                reached.marked += a.deleted ? 1 : 0;
            });
        }
        if (reached.nodes != header.nodes || stored.nodes != header.nodes || reached.marked != header.marked) {
            problems.accept(
                    "page %d counts %d nodes, %d of them marked, but %d are stored and the root leads to %d and %d"
                            .formatted(
                                    setup.root(),
                                    header.nodes,
                                    header.marked,
                                    stored.nodes,
                                    reached.nodes,
                                    reached.marked));
        }
    }

    private List<PagedNode> checkedNeighbours(PagedNode a, Consumer<String> problems) {
        NeighbourList list = list(a.childPage, a.timestamp());
        if (layout == DsatIndex.PLUS && list.parentPage != a.page) {
            problems.accept("page " + a.childPage + ": the neighbours of object " + a.id() + " point back to page "
                    + list.parentPage + ", not " + a.page);
        }
        return list.nodes();
    }

    private NeighbourList list(long page, long owner) {
        return TreePage.find(page, pages.read(page), owner);
    }
}
