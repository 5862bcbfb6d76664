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
import io.nigh.search.Collector;
import io.nigh.search.Match;
import io.nigh.search.Search;
import io.nigh.util.Meter;
import io.nigh.util.Watchdog;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/** One query on one commit: it makes the searches, and turns their matches into hits. */
public final class QueryRun<T> {
    private static final int DEFAULT_K = 10;

    private final SearchQuery<T> query;
    private final Commit<T> commit;
    private final Meter meter = new Meter();
    private final Watchdog watchdog;
    private final LongPredicate admits;
    private final Target target;

    public QueryRun(SearchQuery<T> query, Commit<T> commit) {
        this.query = query;
        this.commit = commit;
        this.watchdog = new Watchdog(
                commit.lifetime(), query.patience().timeout(), query.patience().cancelled());
        watchdog.run();
        Filter filter = query.criteria().filter();
        // The first object may have fixed the dimension since the query was made.
        commit.requireShape(commit.space().shape(query.target().object()), "the query");
        this.admits = filter == null ? _ -> true : commit.select(filter, meter, watchdog);
        String entropyClass = query.extras().entropyClass();
        this.target = entropyClass == null
                ? query.target()
                : new EntropyWeights(commit, entropyClass, meter, watchdog).weigh(query.target(), filter);
    }

    /** Prepares the search for the whole answer. */
    public Search search() {
        Criteria criteria = query.criteria();
        return search(
                criteria.isUnbounded() ? DEFAULT_K : criteria.kOrAll(),
                query.extras().after());
    }

    /** Prepares a search for the k matches that follow one. */
    Search search(int k, @Nullable Match after) {
        Collector collector = new Collector(k, query.criteria().radiusOrInfinity(), after, admits);
        // The pages that choosing the weights has read are not charged to the budget.
        long budget = query.extras().budget();
        long stop = budget > Search.NO_BUDGET - meter.pagesRead ? Search.NO_BUDGET : budget + meter.pagesRead;
        Search search = new Search(commit.space(), target, collector, meter, stop, watchdog);
        return query.extras().order() == Order.LEARNED ? search.orderedBy(commit.invertedCache()) : search;
    }

    /** Reads the answer of a search that has run. */
    public Result<T> result(Search search) {
        List<Match> matches = search.matches();
        List<Hit<T>> hits = new ArrayList<>(matches.size());
        int proven = 0;
        for (Match match : matches) {
            if (hits.size() % 1024 == 1023) {
                watchdog.run();
            }
            hits.add(hit(match));
            proven += search.isProven(match) ? 1 : 0;
        }
        // An inexact answer would teach the cache its own guesses.
        if (query.extras().remember() && search.isExact() && !matches.isEmpty()) {
            commit.pending().add(AnswerIds.of(matches));
        }
        return new SearchResult<>(
                Collections.unmodifiableList(hits),
                search.isExact(),
                proven,
                StoredHit.byField(commit.space(), target.weights()),
                matches.isEmpty() ? null : matches.getLast(),
                cost());
    }

    Hit<T> hit(Match match) {
        return new StoredHit<>(commit.space(), commit.row(match.id(), meter), match, target);
    }

    Cost cost() {
        return ApiAccess.get().cost(meter);
    }
}
