package io.nigh.bench.cache;

import io.nigh.Nigh;
import io.nigh.Order;
import io.nigh.engine.Database;
import io.nigh.engine.commit.Commit;
import io.nigh.search.Collector;
import io.nigh.search.Match;
import io.nigh.search.Search;
import io.nigh.util.Meter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Mean recall against the work done. Each search runs to its end once, and is watched for when it finds each true hit.
 *
 * @param arrivals one for each true hit of each query
 */
record RecallCurve(List<RecallCurve.Arrival> arrivals) {
    /** What had been read when a hit was found. Buckets are the pages that hold objects, which the paper counts. */
    record Arrival(long buckets, long pages) {}

    static RecallCurve measure(Nigh<float[]> database, Order order, Browsing browsing, List<Integer> queries) {
        List<Arrival> arrivals = new ArrayList<>();
        try (Commit<float[]> commit = ((Database<float[]>) database).hold()) {
            queries.forEach(query -> arrivals.addAll(watch(commit, order, browsing, query)));
        }
        return new RecallCurve(arrivals);
    }

    private static List<Arrival> watch(Commit<float[]> commit, Order order, Browsing browsing, int query) {
        Meter meter = new Meter();
        Collector nearest = new Collector(Browsing.K, Double.POSITIVE_INFINITY, null, _ -> true);
        Map<Long, Arrival> found = new HashMap<>();
        Runnable note = () -> {
            Arrival now = new Arrival(meter.pagesRead - meter.innerPagesRead, meter.pagesRead);
            nearest.matches().forEach(match -> found.putIfAbsent(match.id(), now));
        };
        // A search with a budget, however large, visits one region at a time, with a checkpoint before each.
        Search search = new Search(
                commit.space(),
                commit.space().target(browsing.image(query), Map.of()),
                nearest,
                meter,
                Integer.MAX_VALUE,
                note);
        commit.run(order == Order.LEARNED ? search.orderedBy(commit.invertedCache()) : search);
        note.run();
        List<Long> ids = search.matches().stream().map(Match::id).toList();
        if (!ids.stream().map(id -> commit.row(id, meter).key()).toList().equals(browsing.answer(query))) {
            throw new IllegalStateException("image " + query + " has other hits than in a scan");
        }
        return ids.stream().map(id -> Objects.requireNonNull(found.get(id))).toList();
    }

    /** Returns the fewest buckets that give a mean recall, if every search stops after so many. */
    long bucketsFor(double recall) {
        return arrivals.stream().mapToLong(Arrival::buckets).sorted().toArray()[rank(recall)];
    }

    /** Returns the least budget that gives a mean recall. It pays for inner nodes too. */
    long pagesFor(double recall) {
        return arrivals.stream().mapToLong(Arrival::pages).sorted().toArray()[rank(recall)];
    }

    double recallAfter(long buckets) {
        return (double) arrivals.stream().filter(hit -> hit.buckets <= buckets).count() / arrivals.size();
    }

    private int rank(double recall) {
        return (int) Math.ceil(recall * arrivals.size()) - 1;
    }
}
