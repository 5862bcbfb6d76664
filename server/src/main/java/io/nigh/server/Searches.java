package io.nigh.server;

import io.nigh.Filter;
import io.nigh.Nigh;
import io.nigh.Order;
import io.nigh.Query;
import io.nigh.Snapshot;
import io.nigh.View;
import io.nigh.formats.values.Values;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The routes that search.
 *
 * @param <T> the type of the objects
 */
final class Searches<T> {
    private static final String[] MEMBERS = {
        "query", "like", "k", "radius", "where", "weights", "after", "budget", "order", "values", "stats"
    };
    private static final String ENTROPY = "entropy:";
    private static final int DEFAULT_K = 10;

    /** A query, besides its object and its filter. */
    private static final int QUERY_BYTES = 512;

    /** What a character of a filter may become, as terms and as sets of values. */
    private static final int FILTER_BYTES = 32;

    private final Nigh<T> database;
    private final ServerOptions options;
    private final Limits limits;
    private final TimeLimit timeLimit;
    private final ObjectSizes sizes;
    private final Values<T> values;

    Searches(Nigh<T> database, ServerOptions options, TimeLimit timeLimit, ObjectSizes sizes) {
        this.database = database;
        this.options = options;
        this.limits = options.limits();
        this.timeLimit = timeLimit;
        this.sizes = sizes;
        this.values = Values.of(database);
    }

    /** Parses a filter, and counts it against a request's memory. */
    static Filter filter(Exchange exchange, Object where) {
        String text = Members.text(where);
        exchange.memory().take((long) FILTER_BYTES * text.length());
        return Filter.parse(text);
    }

    void one(Exchange exchange) {
        Members members = exchange.body().object(MEMBERS);
        try (Snapshot<T> view = database.snapshot()) {
            exchange.send(answer(exchange, view, List.of(describe(exchange, view, members)))
                    .getFirst());
        }
    }

    void batch(Exchange exchange) {
        AtomicLong asked = new AtomicLong();
        try (Snapshot<T> view = database.snapshot()) {
            List<SearchRequest<T>> searches = exchange.body().list("searches", tree -> {
                SearchRequest<T> search = describe(exchange, view, Members.of(tree, MEMBERS));
                if (asked.addAndGet(search.k() == null ? 1 : search.k()) > limits.hits()) {
                    throw Problem.tooMany(limits, "send fewer searches at a time");
                }
                return search;
            });
            try {
                exchange.send(Map.of("results", answer(exchange, view, searches)));
            } catch (IllegalArgumentException e) {
                throw timed(cancelled -> locate(searches, e, cancelled));
            }
        }
    }

    private List<Map<String, Object>> answer(Exchange exchange, View<T> view, List<SearchRequest<T>> searches) {
        return timed(cancelled -> new SearchRun<>(view, options, exchange.memory(), sizes, cancelled).answer(searches));
    }

    private <R> R timed(Function<BooleanSupplier, R> work) {
        return timeLimit.run("search", "ask for less, or give a \"budget\"", work);
    }

    /** Finds the search that the database refused. It checks a query before it reads a page, so one page will do. */
    private RuntimeException locate(
            List<SearchRequest<T>> searches, IllegalArgumentException refusal, BooleanSupplier cancelled) {
        for (int i = 0; i < searches.size(); i++) {
            try {
                searches.get(i).query().limit(1).budget(1).cancelWhen(cancelled).search();
            } catch (IllegalArgumentException e) {
                return Problem.at("searches[" + i + "]", e);
            }
        }
        return refusal;
    }

    private SearchRequest<T> describe(Exchange exchange, View<T> view, Members members) {
        if (members.has("query") == members.has("like")) {
            throw new IllegalArgumentException(
                    "give either \"query\", an object, or \"like\", the key of a stored one");
        }
        Query<T> query = members.has("query")
                ? members.require("query", tree -> near(exchange, view, values.fromJson(tree)))
                : near(exchange, view, stored(view, members.require("like", Members::text)));
        query = members.refine(query, "radius", (q, radius) -> q.within(Members.number(radius)));
        query = members.refine(query, "where", (q, where) -> q.where(filter(exchange, where)));
        query = members.refine(query, "weights", this::weigh);
        query = members.refine(query, "after", (q, cursor) -> q.after(Members.text(cursor)));
        query = members.refine(query, "order", (q, order) -> q.order(Order.parse(Members.text(order))));
        query = members.whole("budget", 1, Long.MAX_VALUE).map(query::budget).orElse(query);
        return new SearchRequest<>(
                query,
                limitOf(members),
                members.has("radius"),
                members.has("budget"),
                members.flag("values"),
                members.flag("stats"));
    }

    /** A query holds its object as it was given, and encoded. */
    private Query<T> near(Exchange exchange, View<T> view, T object) {
        exchange.memory().take(QUERY_BYTES + 2 * HeapEstimate.of(object));
        return view.near(object);
    }

    private Query<T> weigh(Query<T> query, Object weights) {
        return weights instanceof String text && text.startsWith(ENTROPY)
                ? query.weightsByEntropy(text.substring(ENTROPY.length()))
                : query.weights(Members.weights(weights));
    }

    private T stored(View<T> view, String key) {
        return view.get(key).orElseThrow(() -> Problem.noSuchKey(key)).value();
    }

    private @Nullable Integer limitOf(Members members) {
        Optional<Long> k = members.whole("k", 1, Long.MAX_VALUE);
        if (k.isEmpty()) {
            return members.has("radius") ? null : Integer.valueOf(Math.min(DEFAULT_K, limits.hits()));
        }
        if (k.get() > limits.hits()) {
            throw Problem.tooMany(limits, "ask for a smaller k, and for the rest with \"after\"");
        }
        return k.get().intValue();
    }
}
