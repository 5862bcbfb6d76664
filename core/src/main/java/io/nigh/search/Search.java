package io.nigh.search;

import io.nigh.metric.space.Probe;
import io.nigh.metric.space.Space;
import io.nigh.metric.space.Target;
import io.nigh.util.Meter;
import io.nigh.util.Pacer;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * One best-first search. An index {@linkplain #offer offers} it regions and hands it objects; the search decides what
 * to visit, what to skip and when to stop. Bounds and radii are in index units unless a method says otherwise.
 */
public final class Search {
    /** A budget that never runs out. */
    public static final long NO_BUDGET = Long.MAX_VALUE;

    private record Pending(Region region, double bound, double priority, double nearness)
            implements Comparable<Pending> {
        @Override
        public int compareTo(Pending other) {
            int byPriority = Double.compare(priority, other.priority);
            return byPriority != 0 ? byPriority : Double.compare(nearness, other.nearness);
        }
    }

    private final Target target;
    private final Probe probe;
    private final Bounds bounds;
    private final Collector collector;
    private final Meter meter;
    private final long budget;
    private final Runnable checkpoint;
    private final Pacer pacer;
    private final PriorityQueue<Pending> queue = new PriorityQueue<>();
    private double radius;
    private double visiting;
    private @Nullable InvertedCache cache;

    /** The least bound among the regions that the budget left unvisited. */
    private double unvisited = Double.POSITIVE_INFINITY;

    /**
     * Prepares a search.
     *
     * @param budget no region is visited once the meter shows this many pages read
     * @param checkpoint runs now and then, and throws to stop the search
     */
    public Search(Space<?> space, Target target, Collector collector, Meter meter, long budget, Runnable checkpoint) {
        this.target = target;
        this.probe = space.probe(target);
        this.bounds = new Bounds(space.tolerance(), probe.leastShare());
        this.collector = collector;
        this.meter = meter;
        this.budget = budget;
        this.checkpoint = checkpoint;
        this.pacer = new Pacer(checkpoint);
        this.radius = probe.toIndex(collector.limit());
    }

    /** Visits regions in the order of a cache, not of their bounds. Call it before any is offered. */
    public Search orderedBy(InvertedCache order) {
        cache = order;
        return this;
    }

    /** Visits what was offered, until nothing left can hold a match or the budget is spent. */
    public void run() {
        while (!queue.isEmpty() && meter.pagesRead < budget) {
            Pending next = queue.remove();
            if (!excludes(next.bound)) {
                checkpoint();
                visiting = next.bound;
                next.region.visit(this);
            } else if (cache == null) {
                // Only in the order of bounds does one excluded region exclude all that follow it.
                queue.clear();
            }
        }
        for (Pending left : queue) {
            unvisited = Math.min(unvisited, left.bound);
        }
    }

    /** Returns the matches so far, nearest first. */
    public List<Match> matches() {
        return collector.matches();
    }

    /** Returns true if no region left unvisited could change the matches. */
    public boolean isExact() {
        return queue.isEmpty() || excludes(unvisited);
    }

    /** Returns true if no object left unvisited can come before a match. */
    public boolean isProven(Match match) {
        return isExact() || probe.toIndex(match.distance()) < unvisited;
    }

    /**
     * Queues a region, unless its bound excludes it. It inherits the bound of the region being visited.
     *
     * @param bound no object in the region is nearer than this
     * @param nearness the distance to its centre, or a like guess; it affects only the order of visits
     */
    public void offer(Region region, double bound, double nearness) {
        double tightest = bound > visiting ? bound : visiting;
        if (!excludes(tightest)) {
            double priority = cache == null ? tightest : cache.priority(region, tightest, nearness);
            queue.add(new Pending(region, tightest, priority, nearness));
        }
    }

    /** Measures an object, stopping early if it is too far, and keeps it if it is a match. */
    public void consider(long id, byte[] data, int offset, int length) {
        if (collector.wants(id)) {
            countDistance(length);
            collect(probe.distance(data, offset, length, collector.limit()), id, data, offset, length);
        }
    }

    /** Returns the index distance to a routing object that is not itself a candidate. */
    public double measure(byte[] data, int offset, int length) {
        countDistance(length);
        return probe.toIndex(probe.distance(data, offset, length, Double.POSITIVE_INFINITY));
    }

    /** Returns the index distance to an object that both routes and is a candidate, for one evaluation. */
    public double measureAndConsider(long id, byte[] data, int offset, int length) {
        countDistance(length);
        double distance = probe.distance(data, offset, length, Double.POSITIVE_INFINITY);
        collect(distance, id, data, offset, length);
        return probe.toIndex(distance);
    }

    /** Returns an object's distance in the user's unit, for {@link #collect}, or some number above the {@link #limit}. */
    public double measureWithinLimit(byte[] object) {
        countDistance(object.length);
        return probe.distance(object, 0, object.length, collector.limit());
    }

    /** A region of large objects takes too long to go without a checkpoint. */
    private void countDistance(int length) {
        meter.distances++;
        pacer.spend((long) length + target.object().length);
    }

    /** Keeps an object if it is a match, given the distance in the user's unit that {@link #probe} returned. */
    public void collect(double distance, long id, byte[] data, int offset, int length) {
        if (collector.offer(distance, id, data, offset, length)) {
            radius = probe.toIndex(collector.limit());
        }
    }

    /** Returns true if nothing at or beyond a bound can match. A tie is never excluded, and neither is NaN. */
    public boolean excludes(double bound) {
        return bound > radius;
    }

    /** Returns the present radius in the user's unit. It only shrinks, and is infinite until k matches are held. */
    public double limit() {
        return collector.limit();
    }

    /** Returns false if an object cannot match, given a bound in the user's unit. It settles ties by id. */
    public boolean couldMatch(double bound, long id) {
        return collector.couldKeep(bound, id);
    }

    /**
     * Returns a set outside which no object can match, or null. An index may test it before any bound. A filter that
     * passes many objects makes its set only once it has turned some away, so ask again for each region.
     */
    public @Nullable IdSet allowed() {
        return collector.allowed();
    }

    /** Returns how many matches are wanted. With {@link Collector#ALL} the radius never shrinks. */
    public int k() {
        return collector.k();
    }

    /**
     * Returns true if each region must be offered on its own, because the search may stop early or sets the order.
     * Otherwise one region may sweep many pages in the order that suits it, calling {@link #checkpoint} as it goes.
     */
    public boolean isStepwise() {
        return budget != NO_BUDGET || cache != null;
    }

    /** Returns true if the search visits regions in a learned order. */
    public boolean isLearned() {
        return cache != null;
    }

    /** Returns how many more pages the budget allows. */
    public long pagesLeft() {
        return budget - meter.pagesRead;
    }

    /** Has the search pass over the matches that it holds, so that another way through the objects can take it over. */
    public void passOverMatches() {
        collector.passOverMatches();
    }

    /** Throws if the search was cancelled or is past its deadline. */
    public void checkpoint() {
        checkpoint.run();
    }

    public Target target() {
        return target;
    }

    public Probe probe() {
        return probe;
    }

    public Bounds bounds() {
        return bounds;
    }

    public Meter meter() {
        return meter;
    }
}
