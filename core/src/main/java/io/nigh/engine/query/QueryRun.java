package io.nigh.engine.query;

import io.nigh.Cost;
import io.nigh.Filter;
import io.nigh.Hit;
import io.nigh.Order;
import io.nigh.Result;
import io.nigh.engine.cache.AnswerIds;
import io.nigh.engine.commit.ApiAccess;
import io.nigh.engine.commit.Commit;
import io.nigh.metric.space.Target;
import io.nigh.records.Row;
import io.nigh.search.Collector;
import io.nigh.search.Match;
import io.nigh.search.Search;
import io.nigh.util.Heap;
import io.nigh.util.Meter;
import io.nigh.util.Watchdog;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One query on one commit: it makes the searches, and turns their matches into hits. */
public final class QueryRun<T> {
    private static final int DEFAULT_K = 10;

    /** Half of a batch's room goes to its matches, at about 64 bytes each, and half to copies of their objects. */
    private static final int MOST_MATCHES = Heap.READ_AHEAD_BYTES / 2 / 64;

    private static final int OBJECT_BYTES = Math.min(Heap.READ_AHEAD_BYTES / 2, 16 << 20);

    /** About how many sketch bounds cost as much as a distance, and how many distances as much as a match. */
    private static final int CHEAPER = 16;

    /**
     * Some matches in a row, of which not all may have their objects.
     *
     * @param nextLength how many to search for after these, or 0 if there are no more
     */
    record Batch(List<Match> matches, int nextLength) {}

    private final SearchQuery<T> query;
    private final Commit<T> commit;
    private final Meter meter = new Meter();
    private final Watchdog watchdog;
    private final LongPredicate admits;
    private final Target target;
    private long hitsMade;

    public QueryRun(SearchQuery<T> query, Commit<T> commit) {
        this.query = query;
        this.commit = commit;
        this.watchdog = new Watchdog(
                commit.lifetime(), query.patience().timeout(), query.patience().cancelled());
        watchdog.run();
        Filter filter = query.criteria().filter();
        // The first object may have fixed the dimension since the query was made.
        commit.requireShape(commit.space().shape(query.target().object()), "the query");
        this.admits = filter == null
                ? _ -> true
                : commit.select(filter, meter, watchdog)
                        .forNearest(
                                query.criteria().isUnbounded()
                                        ? DEFAULT_K
                                        : query.criteria().k());
        String entropyClass = query.extras().entropyClass();
        this.target = entropyClass == null
                ? query.target()
                : new EntropyWeights(commit, entropyClass, meter, watchdog).weigh(query.target(), filter);
    }

    /** Runs queries on their commit, sharing what work the index can, and returns their results in order. */
    public static <T> List<Result<T>> together(Commit<T> commit, List<QueryRun<T>> runs) {
        Map<QueryRun<T>, Search> searches = new LinkedHashMap<>();
        runs.stream().filter(run -> run.cursor() == null).forEach(run -> searches.put(run, run.search()));
        commit.runTogether(List.copyOf(searches.values()));
        List<Result<T>> results = new ArrayList<>(runs.size());
        for (QueryRun<T> run : runs) {
            Search search = searches.get(run);
            results.add(search == null ? run.alone() : run.result(search));
        }
        return results;
    }

    Result<T> alone() {
        Match cursor = cursor();
        if (cursor != null) {
            return result(Paging.page(this, commit, target, query.criteria(), cursor, k()), true, _ -> true);
        }
        Search search = search();
        commit.run(search);
        return result(search);
    }

    /** Returns the query's cursor if it asks for a plain next page, which {@link Paging} may have found already. */
    private @Nullable Match cursor() {
        boolean plain = query.extras().budget() == Search.NO_BUDGET && k() < MOST_MATCHES;
        return plain ? query.extras().after() : null;
    }

    private int k() {
        return query.criteria().isUnbounded() ? DEFAULT_K : query.criteria().kOrAll();
    }

    /**
     * Finds the k matches that follow one. The next batch is four times as long, so that all earlier searches add
     * little to the last. Where the index prunes so little that each search is nearly a scan it is longer still, which
     * keeps the number of scans from growing with the size of the database.
     */
    Batch batch(int k, @Nullable Match after) {
        long before = work();
        Search search = search(collector(k, after).keepingObjects(OBJECT_BYTES));
        commit.run(search);
        List<Match> matches = search.matches();
        long next = Math.max(4L * k, (work() - before) / CHEAPER);
        return new Batch(matches, matches.size() < k ? 0 : (int) Math.min(next, MOST_MATCHES));
    }

    private long work() {
        return meter.distances + meter.sketchBounds / CHEAPER;
    }

    /** Prepares the search for the whole answer. */
    private Search search() {
        return search(collector(k(), query.extras().after()));
    }

    private Collector collector(int k, @Nullable Match after) {
        return new Collector(k, query.criteria().radiusOrInfinity(), after, admits);
    }

    private Search search(Collector collector) {
        // The pages that choosing the weights has read are not charged to the budget.
        long budget = query.extras().budget();
        long stop = budget > Search.NO_BUDGET - meter.pagesRead ? Search.NO_BUDGET : budget + meter.pagesRead;
        Search search = new Search(commit.space(), target, collector, meter, stop, watchdog);
        return query.extras().order() == Order.LEARNED ? search.orderedBy(commit.invertedCache()) : search;
    }

    /** Reads the answer of a search that has run. */
    private Result<T> result(Search search) {
        return result(search.matches(), search.isExact(), search::isProven);
    }

    private Result<T> result(List<Match> matches, boolean exact, Predicate<Match> isProven) {
        List<Hit<T>> hits = new ArrayList<>(matches.size());
        int proven = 0;
        for (Match match : matches) {
            hits.add(hit(match));
            proven += isProven.test(match) ? 1 : 0;
        }
        // An inexact answer would teach the cache its own guesses.
        if (query.extras().remember() && exact && !matches.isEmpty()) {
            commit.pending().add(AnswerIds.of(matches));
        }
        return new SearchResult<>(
                Collections.unmodifiableList(hits),
                exact,
                proven,
                StoredHit.byField(commit.space(), target.weights()),
                matches.isEmpty() ? null : matches.getLast(),
                cost());
    }

    Hit<T> hit(Match match) {
        // Fetching an object may cost a page, and a row alone next to nothing.
        if (!match.hasObject() || ++hitsMade % 1024 == 0) {
            watchdog.run();
        }
        Row row = commit.row(match.id(), meter);
        Match whole = match.hasObject() ? match : new Match(match.distance(), match.id(), commit.object(row, meter));
        return new StoredHit<>(commit.space(), row, whole, target);
    }

    Cost cost() {
        return ApiAccess.get().cost(meter);
    }
}
