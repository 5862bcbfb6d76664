package io.nigh.tokens;

import io.nigh.search.IdSet;
import io.nigh.search.Search;
import io.nigh.util.Meter;
import java.util.function.LongConsumer;

/** Stands between a search and the postings: it has each candidate measured once at most, and counts the pages. */
public final class Verifier {
    /** About how many nanoseconds it takes to find, fetch and measure an object. Plans are costed in the same unit. */
    static final double FETCH_COST = 700;

    final Search search;
    final TokenPlan plan = TokenPlan.current();
    private final LongConsumer measure;
    private final int pageSize;
    private final IdSet measured = new IdSet();

    /** Takes the way to fetch a live object by its id and hand it to the search. */
    public Verifier(Search search, LongConsumer measure, int pageSize) {
        this.search = search;
        this.measure = measure;
        this.pageSize = pageSize;
    }

    /** Measures a live object, unless its bound rules it out or it was measured before. */
    void verify(long id, double bound) {
        if (search.couldMatch(bound, id) && !measured.contains(id)) {
            measured.add(id);
            search.checkpoint();
            measure.accept(id);
        }
    }

    /** Returns how many pages so many bytes of one list count as. */
    long pages(long bytes) {
        return Meter.pages(bytes, pageSize);
    }

    double bytes(long pages) {
        return (double) pages * pageSize;
    }

    /** Counts pages of postings, and the objects that they have bounded. */
    void count(long pages, long bounds) {
        search.meter().pagesRead += pages;
        search.meter().sketchBounds += bounds;
        search.checkpoint();
    }

    boolean isSpent() {
        return search.pagesLeft() <= 0;
    }

    /** Ends a search whose budget is spent: what is left of it is one region, with a bound, that stays unvisited. */
    void stopAt(double bound) {
        search.offer(_ -> {}, bound, 0);
        search.run();
    }
}
