package io.nigh.server;

import io.nigh.Cost;
import io.nigh.Query;
import io.nigh.Result;
import io.nigh.View;
import io.nigh.formats.values.Reports;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;

/**
 * Runs one request's searches within its limits on hits and memory. Room for the hits is taken before they are fetched,
 * so a search that may have very many runs as several pages of one commit, which gives the same hits.
 *
 * @param <T> the type of the objects
 */
final class SearchRun<T> {
    /** One pass through the index may take such a part of the memory budget. */
    private static final int PARTS = 4;

    /** Most searches by radius have few hits, so they start with such a part of a pass, and go on by this factor. */
    private static final int FIRST_PAGE_PARTS = 64;

    private static final int GROWTH = 16;

    private final View<T> view;
    private final ServerOptions options;
    private final MemoryBudget.Lease memory;
    private final BooleanSupplier cancelled;
    private final long hitBytes;
    private final int hitsInOnePass;
    private final List<Map<String, Object>> answers = new ArrayList<>();
    private int room;

    SearchRun(
            View<T> view,
            ServerOptions options,
            MemoryBudget.Lease memory,
            ObjectSizes sizes,
            BooleanSupplier cancelled) {
        this.view = view;
        this.options = options;
        this.memory = memory;
        this.cancelled = cancelled;
        // A hit holds its object twice: as it is stored, and decoded.
        this.hitBytes = 2 * sizes.in(view).large();
        this.hitsInOnePass = Math.clamp(memory.budget() / PARTS / hitBytes, 1, Integer.MAX_VALUE);
        this.room = options.limits().hits();
    }

    /** Runs searches in groups, which share their work, and describes each one's result. */
    List<Map<String, Object>> answer(List<SearchRequest<T>> searches) {
        while (answers.size() < searches.size()) {
            List<SearchRequest<T>> rest = searches.subList(answers.size(), searches.size());
            int sharing = countSharing(rest);
            if (sharing > 1) {
                answerTogether(rest.subList(0, sharing));
            } else {
                answerAlone(rest.getFirst());
            }
        }
        return answers;
    }

    /** A search by radius alone may take all the room that is left, and one that asks for its time cannot share it. */
    private int countSharing(List<SearchRequest<T>> searches) {
        int count = 0;
        long hits = 0;
        for (SearchRequest<T> search : searches) {
            if (search.k() == null || search.stats() || hits + search.k() > hitsInOnePass) {
                break;
            }
            hits += search.k();
            count++;
        }
        return count;
    }

    private void answerTogether(List<SearchRequest<T>> group) {
        long reserved = reserve(group.stream().mapToLong(this::mostHits).sum());
        List<Result<T>> results = view.searchAll(group.stream()
                .map(search -> firstPage(search, mostHits(search)))
                .toList());
        List<Map<String, Object>> described = new ArrayList<>();
        for (Result<T> result : results) {
            SearchRequest<T> search = group.get(described.size());
            Map<String, Object> json = describe(search, result, answers.size() + described.size());
            described.add(withNext(json, search, result, result.hits().size()));
        }
        settle(reserved, described);
        answers.addAll(described);
    }

    private void answerAlone(SearchRequest<T> search) {
        long start = System.nanoTime();
        int most = mostHits(search);
        int first = search.hasRadius() ? Math.max(1, hitsInOnePass / FIRST_PAGE_PARTS) : hitsInOnePass;
        int size = search.hasBudget() ? most : Math.min(most, first);
        Query<T> query = firstPage(search, size);
        List<Object> hits = new ArrayList<>();
        Cost cost = Cost.ZERO;
        while (true) {
            long reserved = reserve(Math.min(size, view.size()));
            Result<T> page = query.search();
            Map<String, Object> json = describe(search, page, answers.size());
            settle(reserved, json);
            if (json.put("hits", hits) instanceof List<?> found) {
                hits.addAll(found);
            }
            cost = cost.plus(page.cost());
            if (page.hits().size() < size || hits.size() == most) {
                answers.add(withStats(withNext(json, search, page, hits.size()), search, cost, start));
                return;
            }
            size = (int) Math.min(most - hits.size(), Math.min((long) GROWTH * size, hitsInOnePass));
            query = search.query()
                    .after(page.cursor().orElseThrow())
                    .limit(size)
                    .cancelWhen(cancelled);
        }
    }

    /** One hit more than there is room for shows that a radius takes in too many. */
    private int mostHits(SearchRequest<T> search) {
        return search.k() == null ? room + 1 : search.k();
    }

    private Query<T> firstPage(SearchRequest<T> search, int size) {
        Query<T> query = search.query().limit(size).cancelWhen(cancelled);
        return options.learn() ? query.remember() : query;
    }

    private long reserve(long hits) {
        long bytes = Math.min(hits, hitsInOnePass) * hitBytes;
        memory.take(bytes);
        return bytes;
    }

    /** Trades a reservation for what is really kept. */
    private void settle(long reserved, Object kept) {
        memory.take(HeapEstimate.of(kept) - reserved);
    }

    private Map<String, Object> describe(SearchRequest<T> search, Result<T> result, int number) {
        room -= result.hits().size();
        if (room < 0) {
            throw Problem.tooMany(options.limits(), "give a k as well, and ask for the rest with \"after\"");
        }
        result.forEach(hit -> Problem.requireFinite(hit.distance()));
        return Reports.result(number, result, search.vectors());
    }

    private Map<String, Object> withNext(
            Map<String, Object> json, SearchRequest<T> search, Result<T> lastPage, int hits) {
        if (lastPage.exact() && search.k() != null && hits == search.k()) {
            lastPage.cursor().ifPresent(cursor -> json.put("next", cursor));
        }
        return json;
    }

    private Map<String, Object> withStats(Map<String, Object> json, SearchRequest<T> search, Cost cost, long start) {
        if (search.stats()) {
            json.put("stats", stats(view, 1, cost, start));
        }
        return json;
    }

    /** Describes what some operations have cost since a reading of {@link System#nanoTime}. */
    static Map<String, Object> stats(View<?> view, long operations, Cost cost, long start) {
        Map<String, Object> stats = Reports.stats(operations, cost, (System.nanoTime() - start) / 1e6);
        stats.put("count", view.size());
        return stats;
    }
}
