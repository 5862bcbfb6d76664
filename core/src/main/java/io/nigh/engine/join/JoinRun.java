package io.nigh.engine.join;

import io.nigh.Cost;
import io.nigh.Join.Pair;
import io.nigh.engine.commit.ApiAccess;
import io.nigh.engine.join.Matches.Found;
import io.nigh.engine.query.StoredHit;
import io.nigh.metric.space.Probe;
import io.nigh.records.Row;
import io.nigh.search.IdSet;
import io.nigh.util.Checkpoint;
import io.nigh.util.Meter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** Walks the left side in batches, has a plan match each on some thread, and hands over what was found, in order. */
final class JoinRun {
    private static final int LARGEST_BATCH = 256;

    /** A search's tables take many times the bytes of its object. */
    private static final int OBJECT_BYTES_PER_BATCH = 256 << 10;

    /** A thread prepares results up to so many bytes. The calling thread makes the rest as it hands them over. */
    private static final int RESULT_BYTES_PER_BATCH = 1 << 20;

    private static final int BYTES_PER_RESULT = 80;
    private static final int BYTES_PER_FIELD = 80;
    private static final int RESULTS_PER_CHECKPOINT = 64;

    /** Makes what the caller wants of the matches of one left object. It runs on any thread. */
    private interface Extractor<R> {
        Function<Found, R> from(Participant left, Meter meter);
    }

    private record Link(long left, long right) {}

    private record Explained(Pair pair, Map<String, Double> fields) {}

    private final Sides sides;
    private final JoinPlan plan;
    private final int largestBatch;
    private int batchSize;
    private List<Participant> filling = new ArrayList<>();
    private long fillingBytes;

    JoinRun(Sides sides, JoinPlan plan) {
        this.sides = sides;
        this.plan = plan;
        this.largestBatch = Math.min(LARGEST_BATCH, Matches.IN_HEAP / (sides.holdsMatches() ? sides.criteria.k() : 1));
        this.batchSize = Math.min(4, largestBatch);
    }

    Cost pairs(Consumer<? super Pair> action) {
        Extractor<Pair> keys = (left, meter) -> {
            String key = sides.left.row(left.id(), meter).key();
            return found -> new Pair(key, sides.right.row(found.id(), meter).key(), found.distance());
        };
        walk(_ -> true, keys, JoinRun::bytes, action);
        return totalCost();
    }

    Cost pairsWithFields(BiConsumer<? super Pair, ? super Map<String, Double>> action) {
        Extractor<Explained> explaining = (left, meter) -> {
            String key = sides.left.row(left.id(), meter).key();
            return found -> {
                Row right = sides.right.row(found.id(), meter);
                return new Explained(new Pair(key, right.key(), found.distance()), fieldDistances(left, right, meter));
            };
        };
        walk(
                _ -> true,
                explaining,
                each -> bytes(each.pair) + (1L + each.fields.size()) * BYTES_PER_FIELD,
                each -> action.accept(each.pair, each.fields));
        return totalCost();
    }

    Cost groups(Consumer<? super List<String>> action) {
        UnionFind groups = new UnionFind();
        Copies copies = new Copies(sides);
        Predicate<Participant> isNoCopy = member -> {
            long original = copies.originalOf(member);
            if (original != IdSet.END) {
                groups.link(original, member.id());
            }
            return original == IdSet.END;
        };
        Extractor<Link> ids = (left, _) -> found -> new Link(left.id(), found.id());
        walk(isNoCopy, ids, _ -> BYTES_PER_RESULT, link -> groups.link(link.left, link.right));
        groups.drain(members -> action.accept(members.mapToObj(id -> {
                    sides.checkpoint.run();
                    return sides.left.row(id, sides.meter).key();
                })
                .toList()));
        return totalCost();
    }

    private Cost totalCost() {
        return ApiAccess.get().cost(sides.meter);
    }

    private static long bytes(Pair pair) {
        return BYTES_PER_RESULT
                + (long) Character.BYTES * (pair.left().length() + pair.right().length());
    }

    private Map<String, Double> fieldDistances(Participant left, Row right, Meter meter) {
        double[] distances = new double[sides.right.space().fields().size()];
        if (distances.length > 0) {
            byte[] object = sides.right.object(right, meter);
            meter.distances++;
            Probe probe = sides.right.space().probe(sides.target(left));
            Checkpoint.during(sides.checkpoint, () -> probe.components(object, 0, object.length, distances));
        }
        return StoredHit.byField(sides.right.space(), distances);
    }

    private <R> void walk(
            Predicate<Participant> wanted,
            Extractor<R> extractor,
            ToLongFunction<R> bytes,
            Consumer<? super R> action) {
        sides.<Batch<R>>inParallel(
                work -> {
                    sides.lefts.forEach(sides.meter, member -> {
                        if (wanted.test(member)) {
                            filling.add(member);
                            fillingBytes += member.bytes();
                        }
                        if (filling.size() >= batchSize || fillingBytes >= OBJECT_BYTES_PER_BATCH) {
                            submit(work, extractor, bytes);
                        }
                    });
                    submit(work, extractor, bytes);
                },
                batch -> batch.deliver(action));
    }

    private <R> void submit(OrderedWork<Batch<R>> work, Extractor<R> extractor, ToLongFunction<R> bytes) {
        List<Participant> lefts = filling;
        filling = new ArrayList<>();
        fillingBytes = 0;
        sides.checkpoint.run();
        work.submit(() -> new Batch<>(lefts, extractor, bytes));
    }

    /** The matches of some left objects. One thread finds them, and the calling thread delivers them. */
    private final class Batch<R> {
        private final List<Participant> lefts;
        private final Extractor<R> extractor;
        private final Meter meter = new Meter();
        private final Matches matches = new Matches(sides);
        private final Supplier<@Nullable Found> sorted;
        private final List<R> ready = new ArrayList<>();
        private @Nullable Function<Found, R> extracting;
        private @Nullable Found last;
        private int place = -1;
        private long rank;

        Batch(List<Participant> lefts, Extractor<R> extractor, ToLongFunction<R> bytes) {
            this.lefts = lefts;
            this.extractor = extractor;
            plan.match(lefts, matches, meter);
            this.sorted = matches.sorted();
            for (long room = RESULT_BYTES_PER_BATCH; room > 0; ) {
                R result = next();
                if (result == null) {
                    break;
                }
                ready.add(result);
                room -= bytes.applyAsLong(result);
            }
        }

        void deliver(Consumer<? super R> action) {
            for (int i = 0; i < ready.size(); i++) {
                if (i % RESULTS_PER_CHECKPOINT == 0) {
                    sides.checkpoint.run();
                }
                action.accept(ready.get(i));
            }
            for (R result = next(); result != null; result = next()) {
                action.accept(result);
            }
            matches.release();
            sides.count(meter);
            // The heap does not depend on this guess. It only spares the next batches the scratch area.
            long fitting = (long) Matches.IN_HEAP / 2 * lefts.size() / (matches.size() + 1);
            batchSize = Math.clamp(fitting, 1, Math.min(largestBatch, 2 * batchSize));
        }

        private @Nullable R next() {
            for (Found found = sorted.get(); found != null; found = sorted.get()) {
                // A search that gives up on postings sweeps the index, and passes on again what it had found.
                if (found.equals(last)) {
                    continue;
                }
                last = found;
                if (extracting == null || found.place() != place) {
                    place = found.place();
                    rank = 0;
                    extracting = extractor.from(lefts.get(place), meter);
                }
                if (++rank % RESULTS_PER_CHECKPOINT == 0) {
                    sides.checkpoint.run();
                }
                if (rank <= sides.criteria.kOrAll()) {
                    return extracting.apply(found);
                }
            }
            return null;
        }
    }
}
