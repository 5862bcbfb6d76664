package io.nigh.server;

import io.nigh.Cost;
import io.nigh.Join;
import io.nigh.Nigh;
import io.nigh.Snapshot;
import io.nigh.formats.values.Reports;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * The route that joins the objects with each other.
 *
 * @param <T> the type of the objects
 */
final class Joins<T> {
    private static final String[] MEMBERS = {
        "k", "radius", "where", "same", "weights", "groups", "fieldDistances", "stats"
    };

    // What a join on one thread keeps in the heap at most, and what grouping adds. More goes to scratch files.
    private static final int JOIN_BYTES = 16 << 20;
    private static final int GROUPING_BYTES = 8 << 20;
    private static final int GROUPING_BYTES_EACH = 20;

    private final Nigh<T> database;
    private final Limits limits;
    private final TimeLimit timeLimit;

    Joins(Nigh<T> database, Limits limits, TimeLimit timeLimit) {
        this.database = database;
        this.limits = limits;
        this.timeLimit = timeLimit;
    }

    void join(Exchange exchange) {
        Members members = exchange.body().object(MEMBERS);
        boolean groups = members.flag("groups");
        boolean fields = members.flag("fieldDistances");
        boolean stats = members.flag("stats");
        if (groups && fields) {
            throw new IllegalArgumentException("\"fieldDistances\" describes pairs, so leave out \"groups\"");
        }
        Map<String, Object> json = new LinkedHashMap<>();
        try (Snapshot<T> view = database.snapshot()) {
            Join<T> join = describe(exchange, view.join(), members);
            long working = JOIN_BYTES + (groups ? GROUPING_BYTES + GROUPING_BYTES_EACH * view.size() : 0);
            exchange.memory().take(working);
            Found found = new Found(exchange.memory());
            long start = System.nanoTime();
            Cost cost = timeLimit.run(
                    "join",
                    "narrow it with \"radius\", \"where\" or \"same\", or use 'nigh join'",
                    cancelled -> found.collect(join.cancelWhen(cancelled), groups, fields));
            exchange.memory().give(working);
            json.put(groups ? "groups" : "pairs", found.items);
            if (stats) {
                json.put("stats", SearchRun.stats(view, view.size(), cost, start));
            }
        }
        exchange.send(json);
    }

    /** On one thread, like any other request, so that the limit on searches also limits the load. */
    private Join<T> describe(Exchange exchange, Join<T> start, Members members) {
        if (!members.has("radius") && !members.has("k")) {
            throw new IllegalArgumentException("a join needs \"radius\", \"k\" or both");
        }
        Join<T> join = start.threads(1);
        join = members.whole("k", 1, limits.hits())
                .map(Long::intValue)
                .map(join::limit)
                .orElse(join);
        join = members.refine(join, "radius", (j, radius) -> j.within(Members.number(radius)));
        join = members.refine(join, "where", (j, where) -> j.where(Searches.filter(exchange, where)));
        join = members.refine(join, "weights", (j, weights) -> j.weights(Members.weights(weights)));
        return members.refine(join, "same", this::same);
    }

    private Join<T> same(Join<T> start, Object names) {
        Join<T> join = start;
        for (Object name : names instanceof List<?> several ? several : List.of(names)) {
            join = join.same(Members.text(name));
        }
        return join;
    }

    /** The pairs or groups so far. The join ends as soon as they pass a limit. */
    private final class Found {
        private final MemoryBudget.Lease memory;
        private final List<Map<String, Object>> items = new ArrayList<>();
        private long hits;

        Found(MemoryBudget.Lease memory) {
            this.memory = memory;
        }

        Cost collect(Join<T> join, boolean groups, boolean fields) {
            if (groups) {
                return join.forEachGroup(
                        keys -> add(keys.size(), () -> Reports.group(items.size(), List.copyOf(keys))));
            }
            return fields ? join.forEachWithFields(this::add) : join.forEach(pair -> add(pair, Map.of()));
        }

        private void add(Join.Pair pair, Map<String, Double> fieldDistances) {
            Problem.requireFinite(pair.distance());
            add(1, () -> Reports.pair(pair, fieldDistances));
        }

        private void add(int count, Supplier<Map<String, Object>> item) {
            hits += count;
            if (hits > limits.hits()) {
                throw Problem.tooMany(limits, "narrow the join, or use 'nigh join'");
            }
            items.add(item.get());
            memory.take(HeapEstimate.of(items.getLast()));
        }
    }
}
