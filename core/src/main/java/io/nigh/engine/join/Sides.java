package io.nigh.engine.join;

import io.nigh.Filter;
import io.nigh.engine.commit.Commit;
import io.nigh.engine.query.Criteria;
import io.nigh.metric.space.Target;
import io.nigh.search.Admission;
import io.nigh.search.Collector;
import io.nigh.search.IdSet;
import io.nigh.search.Search;
import io.nigh.storage.Scratch;
import io.nigh.util.Meter;
import io.nigh.util.Watchdog;
import java.util.Arrays;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/** The two commits of a running join, and all that its plans share: who may pair, the threads and the scratch areas. */
final class Sides implements AutoCloseable {
    /** A thread and the batches that wait for it take at most half of this. */
    private static final long HEAP_PER_THREAD = 32 << 20;

    private static final int MOST_THREADS = 256;

    final Commit<?> left;
    final Commit<?> right;
    final Side lefts;
    final Side rights;
    final Criteria criteria;
    final boolean self;
    final double[] weights;
    final Runnable checkpoint;

    /** Counts the work of the calling thread. */
    final Meter meter = new Meter();

    private final int threads;
    private final Set<Scratch> scratches = ConcurrentHashMap.newKeySet();
    private volatile boolean abandoned;

    Sides(JoinTerms terms, Commit<?> left, Commit<?> right, boolean self) {
        this.left = left;
        this.right = right;
        this.self = self;
        this.criteria = terms.criteria();
        this.threads = Math.clamp(
                Runtime.getRuntime().maxMemory() / HEAP_PER_THREAD,
                1,
                Math.min(terms.means().threads(), MOST_THREADS));
        Watchdog asked = new Watchdog(
                left.lifetime(), terms.means().timeout(), terms.means().cancelled());
        Watchdog failed = new Watchdog(right.lifetime(), null, () -> abandoned);
        this.checkpoint = () -> {
            asked.run();
            failed.run();
        };
        checkpoint.run();
        this.weights = left.weights(terms.weights());
        right.requireShape(left.catalog().shape(), "the left side");
        this.rights = side(right, left, criteria.filter(), terms);
        this.lefts = self ? rights : side(left, right, terms.filtersLeft() ? criteria.filter() : null, terms);
    }

    private Side side(Commit<?> commit, Commit<?> other, @Nullable Filter filter, JoinTerms terms) {
        Agreement agreement = new Agreement(terms.same(), commit, other);
        Admission passing = filter == null
                ? null
                : commit.select(filter, other, meter, checkpoint).settled();
        return new Side(commit, passing, agreement, checkpoint);
    }

    /** Returns true if each pair is wanted once, with the earlier object on the left. */
    boolean isSymmetric() {
        return self && criteria.k() == 0;
    }

    /** Returns true if a search holds its k best matches itself. Otherwise it passes all on, to be sorted and cut. */
    boolean holdsMatches() {
        return criteria.k() > 0 && criteria.k() <= Matches.IN_HEAP;
    }

    /** Returns the test for the right objects that pass the filter and agree with a left one, for one thread. */
    LongPredicate partnersOf(Participant member, Meter counting) {
        Admission filter = rights.filter();
        if (!rights.agreement().isAsked()) {
            return filter == null ? _ -> true : filter;
        }
        return new Admission() {
            @Override
            public @Nullable IdSet allowed() {
                return filter == null ? null : filter.allowed();
            }

            @Override
            public boolean test(long id) {
                return rights.passes(id)
                        && Arrays.equals(member.agreed(), rights.agreement().of(id, null, counting));
            }
        };
    }

    /** Prepares the search for a left object's matches. {@link Matches#addAll} takes those that it holds at its end. */
    Search search(Participant member, LongPredicate partners, int place, Matches found, Meter counting) {
        int k = holdsMatches() ? criteria.k() : Collector.ALL;
        Collector collector = new Collector(k, criteria.radiusOrInfinity(), null, partners)
                .keepingObjects(0)
                .without(self ? member.id() : IdSet.END)
                .fromId(isSymmetric() ? member.id() + 1 : 0);
        if (!holdsMatches()) {
            collector.passingTo((distance, id) -> found.add(place, distance, id));
        }
        return new Search(right.space(), target(member), collector, counting, Search.NO_BUDGET, checkpoint);
    }

    Target target(Participant member) {
        return new Target(member.object(), weights);
    }

    /** Runs the tasks that a source submits, and hands their results over in order. A failure stops all of them. */
    <R> void inParallel(Consumer<OrderedWork<R>> source, Consumer<R> receiver) {
        try (OrderedWork<R> work = new OrderedWork<>(threads, checkpoint, receiver)) {
            try {
                source.accept(work);
                work.finish();
            } catch (RuntimeException | Error e) {
                abandoned = true;
                throw e;
            }
        } finally {
            abandoned = false;
        }
    }

    /** Opens a scratch area, which lasts until it is {@linkplain #release released} or the join ends. */
    Scratch scratch() {
        Scratch scratch = right.pages().scratch();
        scratches.add(scratch);
        return scratch;
    }

    void release(Scratch scratch) {
        scratches.remove(scratch);
        scratch.close();
    }

    void releaseAll() {
        scratches.forEach(this::release);
    }

    /** Adds work that was counted apart to that of the calling thread. */
    void count(Meter work) {
        meter.distances += work.distances;
        meter.sketchBounds += work.sketchBounds;
        meter.pagesRead += work.pagesRead;
        meter.recordPages += work.recordPages;
    }

    @Override
    public void close() {
        releaseAll();
    }
}
