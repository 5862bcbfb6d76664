package io.nigh.engine.join;

import io.nigh.Cost;
import io.nigh.Filter;
import io.nigh.Join;
import io.nigh.engine.commit.ApiAccess;
import io.nigh.engine.commit.Commit;
import io.nigh.engine.query.Criteria;
import io.nigh.index.Item;
import io.nigh.metric.space.Target;
import io.nigh.search.Collector;
import io.nigh.search.IdSet;
import io.nigh.search.Match;
import io.nigh.search.Search;
import io.nigh.util.Meter;
import io.nigh.util.Watchdog;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongPredicate;

/**
 * One join on two commits. It walks the left index page by page, so the objects of a batch lie close together and the
 * right index can share work between their searches.
 */
final class JoinRun {
    private static final int LARGEST_BATCH = 256;

    /** Batches shrink to hold about this many pairs, so that a wide radius does not fill the heap. */
    private static final int PAIRS_PER_BATCH = 32_768;

    /** Turns the matches of one left object into what the caller wants of them. It runs on any thread. */
    private interface Extractor<P> {
        void extract(long leftId, List<Match> matches, Meter meter, List<P> found);
    }

    private record Batch<P>(int searches, List<P> found, Meter meter) {}

    private record Link(long left, long right) {}

    private final Commit<?> left;
    private final Commit<?> right;
    private final Criteria criteria;
    private final boolean self;
    private final int threads;
    private final double[] weights;
    private final Runnable checkpoint;
    private final LongPredicate leftAdmits;
    private final LongPredicate rightAdmits;
    private volatile boolean abandoned;
    private int batchSize = 4;
    private Cost cost;

    JoinRun(SimilarityJoin<?> join, Commit<?> left, Commit<?> right) {
        this.left = left;
        this.right = right;
        this.criteria = join.criteria();
        this.self = join.right() == null;
        this.threads = join.threads();
        this.weights = left.weights(join.weighting());
        this.checkpoint = new Watchdog(right.lifetime(), null, () -> abandoned);
        right.requireShape(left.catalog().shape(), "the left side");
        Filter filter = criteria.filter();
        Meter meter = new Meter();
        this.leftAdmits = filter == null
                ? _ -> true
                : left.select(filter, right, meter, checkpoint).settled();
        this.rightAdmits = filter == null || self
                ? leftAdmits
                : right.select(filter, left, meter, checkpoint).settled();
        this.cost = ApiAccess.get().cost(meter);
    }

    Cost pairs(Consumer<? super Join.Pair> action) {
        Extractor<Join.Pair> keys = (leftId, matches, meter, found) -> {
            String key = left.row(leftId, meter).key();
            for (Match match : matches) {
                found.add(new Join.Pair(key, right.row(match.id(), meter).key(), match.distance()));
            }
        };
        walk(keys, action);
        return cost;
    }

    Cost groups(Consumer<? super List<String>> action) {
        UnionFind groups = new UnionFind();
        Extractor<Link> ids = (leftId, matches, _, found) -> {
            matches.forEach(match -> found.add(new Link(leftId, match.id())));
        };
        walk(ids, link -> groups.link(link.left, link.right));
        Meter meter = new Meter();
        groups.drain(members -> {
            checkpoint.run();
            action.accept(members.mapToObj(id -> left.row(id, meter).key()).toList());
        });
        return cost.plus(ApiAccess.get().cost(meter));
    }

    private <P> void walk(Extractor<P> extractor, Consumer<? super P> action) {
        Meter walking = new Meter();
        try (OrderedWork<Batch<P>> work = new OrderedWork<>(threads, batch -> deliver(batch, action))) {
            try {
                left.index().forEachItemPage(page -> {
                    List<Item> items = left.index().items(page);
                    left.countRead(page, walking);
                    for (int from = 0; from < items.size(); ) {
                        checkpoint.run();
                        List<Item> batch = items.subList(from, Math.min(items.size(), from + batchSize));
                        from += batch.size();
                        work.submit(() -> search(batch, extractor));
                    }
                });
                work.finish();
                cost = cost.plus(ApiAccess.get().cost(walking));
            } catch (RuntimeException | Error e) {
                abandoned = true;
                throw e;
            }
        }
    }

    private <P> void deliver(Batch<P> batch, Consumer<? super P> action) {
        cost = cost.plus(ApiAccess.get().cost(batch.meter));
        long fitting = (long) PAIRS_PER_BATCH * batch.searches / (batch.found.size() + 1);
        batchSize = Math.clamp(fitting, 1, Math.min(LARGEST_BATCH, 2 * batchSize));
        batch.found.forEach(action);
    }

    private <P> Batch<P> search(List<Item> items, Extractor<P> extractor) {
        Meter meter = new Meter();
        List<Item> admitted = new ArrayList<>(items.size());
        List<Search> searches = new ArrayList<>(items.size());
        for (Item item : items) {
            if (leftAdmits.test(item.id())) {
                Target target = new Target(item.object(), weights);
                Collector collector = collector(item.id(), rightAdmits);
                admitted.add(item);
                searches.add(new Search(right.space(), target, collector, meter, Search.NO_BUDGET, checkpoint));
            }
        }
        right.runTogether(searches);
        List<P> found = new ArrayList<>();
        for (int i = 0; i < searches.size(); i++) {
            List<Match> matches = searches.get(i).matches();
            if (!matches.isEmpty()) {
                extractor.extract(admitted.get(i).id(), matches, meter, found);
            }
        }
        return new Batch<>(items.size(), found, meter);
    }

    private Collector collector(long leftId, LongPredicate admits) {
        Collector collector = new Collector(criteria.kOrAll(), criteria.radiusOrInfinity(), null, admits)
                .without(self ? leftId : IdSet.END);
        return self && criteria.k() == 0 ? collector.fromId(leftId + 1) : collector;
    }
}
