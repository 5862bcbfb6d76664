package io.nigh.server;

import io.nigh.Distribution;
import io.nigh.Entry;
import io.nigh.Nigh;
import io.nigh.Snapshot;
import io.nigh.View;
import io.nigh.formats.values.Reports;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicLong;

/**
 * The routes that read objects by key or at random, and those that describe the database.
 *
 * @param <T> the type of the objects
 */
final class Reads<T> {
    private static final int MOST_BINS = 10_000;

    /** A distribution measures all pairs of so many objects, or of a megabyte of them if that is at least eight. */
    private static final int PAIRED_OBJECTS = 512;

    private final Nigh<T> database;
    private final ServerOptions options;
    private final ObjectSizes sizes;

    Reads(Nigh<T> database, ServerOptions options, ObjectSizes sizes) {
        this.database = database;
        this.options = options;
        this.sizes = sizes;
    }

    void object(Exchange exchange) {
        String key = exchange.key();
        exchange.send(fetch(exchange, database, key).orElseThrow(() -> Problem.noSuchKey(key)));
    }

    void lookup(Exchange exchange) {
        AtomicLong asked = new AtomicLong();
        List<String> keys = exchange.body().list("keys", tree -> {
            requireRoom(asked.incrementAndGet());
            exchange.memory().take(HeapEstimate.of(tree));
            return Members.text(tree);
        });
        List<Map<String, Object>> objects = new ArrayList<>();
        List<String> missing = new ArrayList<>();
        try (Snapshot<T> view = database.snapshot()) {
            for (String key : keys) {
                fetch(exchange, view, key).ifPresentOrElse(objects::add, () -> missing.add(key));
            }
        }
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("objects", objects);
        json.put("missing", missing);
        exchange.send(json);
    }

    /** Room for an object is taken before it is fetched, and then set to what it really takes. */
    private Optional<Map<String, Object>> fetch(Exchange exchange, View<T> view, String key) {
        long reserved = 2 * sizes.in(view).large();
        exchange.memory().take(reserved);
        Optional<Map<String, Object>> found = view.get(key).map(Reads::report);
        exchange.memory().take(HeapEstimate.of(found.orElse(null)) - reserved);
        return found;
    }

    void sample(Exchange exchange) {
        Members parameters = exchange.parameters("count", "seed");
        long count = parameters.whole("count", 1, Long.MAX_VALUE).orElse(1L);
        requireRoom(count);
        long seed = parameters.whole("seed", 0, Long.MAX_VALUE).orElseGet(ThreadLocalRandom.current()::nextLong);
        ObjectSizes.Estimate sizeOfOne = sizes.in(database);
        exchange.memory().take(Math.min(count, database.size()) * sizeOfOne.mean());
        exchange.send(Map.of("objects", new Draining<>(database.sample((int) count, seed), entry -> {
            exchange.memory().give(sizeOfOne.mean());
            return report(entry);
        })));
    }

    void info(Exchange exchange) {
        boolean brief = exchange.parameters("brief").flag("brief");
        Map<String, Object> json;
        try (Snapshot<T> view = database.snapshot()) {
            json = Reports.info(view, view.info());
            if (!brief) {
                reserveForPairs(exchange);
                json.putAll(Reports.distribution(view.distribution(Map.of()), Reports.SELECTIVITIES));
            }
        }
        Map<String, Object> limits = new LinkedHashMap<>();
        limits.put("bodyBytes", options.limits().bodyBytes());
        limits.put("hits", options.limits().hits());
        limits.put("searchMillis", options.limits().searchTime().toMillis());
        limits.put("searches", options.limits().searches());
        limits.put("memoryBytes", exchange.memory().budget());
        json.put("name", options.name());
        json.put("readOnly", options.readOnly());
        json.put("limits", limits);
        exchange.send(json);
    }

    void distribution(Exchange exchange) {
        Members members = exchange.body().object("weights", "bins");
        int bins = members.whole("bins", 1, MOST_BINS).map(Long::intValue).orElse(Reports.HISTOGRAM_BINS);
        reserveForPairs(exchange);
        Distribution distribution =
                database.distribution(members.get("weights", Members::weights).orElse(Map.of()));
        Problem.requireFinite(distribution.mean());
        exchange.send(Reports.distribution(distribution, Reports.SELECTIVITIES, bins));
    }

    private void reserveForPairs(Exchange exchange) {
        long objects = Math.min(database.size(), PAIRED_OBJECTS);
        long large = sizes.in(database).large();
        exchange.memory().take(objects * objects * Double.BYTES + Math.min(objects * large, (1 << 20) + 8 * large));
    }

    private void requireRoom(long objects) {
        if (objects > options.limits().hits()) {
            throw Problem.tooMany(options.limits(), "ask for fewer at a time");
        }
    }

    private static Map<String, Object> report(Entry<?> entry) {
        return Reports.entry(entry, true);
    }
}
