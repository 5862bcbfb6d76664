package io.nigh.index;

import io.nigh.search.Search;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/** An index as it stands in one snapshot. Many threads use it at once. */
public interface IndexReader {
    /** Offers a search the top regions. The caller then runs it. */
    void start(Search search);

    /** Runs several searches to their ends. A kind may share work, most of all between queries that lie close. */
    default void searchTogether(List<Search> searches) {
        for (Search search : searches) {
            start(search);
            search.run();
        }
    }

    /**
     * Hands over the wanted ones among the live objects that were last {@linkplain Workspace#place placed} in a page. It
     * asks about each just before its turn, and copies no others.
     */
    void forEachItem(long page, LongPredicate wanted, Consumer<Item> action);

    /** Returns all of a page's live objects. */
    default List<Item> items(long page) {
        List<Item> items = new ArrayList<>();
        forEachItem(page, _ -> true, items::add);
        return items;
    }

    /** Returns an object that was last placed in a page, or null if it is not there. */
    default byte @Nullable [] find(long page, long id) {
        List<Item> found = new ArrayList<>(1);
        forEachItem(page, each -> each == id, found::add);
        return found.isEmpty() ? null : found.getFirst().object();
    }

    /** Names each page for which {@link #items} may return something, once, with neighbours together if it can. */
    void forEachItemPage(LongConsumer action);

    /** Names each page that the index owns, once, except the root. */
    void forEachPage(LongConsumer action);

    /** Two {@linkplain io.nigh.search.Region#page pages}: a search reaches the child only through the parent. */
    interface Link {
        void accept(long parent, long child);
    }

    /** Names the links of a tree of regions, so that the inverted cache can credit a hit to all that lie above it. */
    default void forEachLink(Link action) {}

    /** Measures the index's pages. */
    Footprint footprint();

    /** Returns figures that only this kind has, by camel-case name. They may take a pass over the index. */
    default Map<String, Double> details() {
        return Map.of();
    }

    /** Verifies this kind's invariants, and describes each one that is broken, naming the page. */
    void check(Consumer<String> problems);
}
