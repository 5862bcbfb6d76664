package io.nigh.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/** Keeps the best k matches within a radius. Its memory follows the matches it holds, never k. */
public final class Collector {
    /** A k that stands for "all". */
    public static final int ALL = Integer.MAX_VALUE;

    /** Takes matches as they are found, in no order. */
    public interface Receiver {
        void accept(double distance, long id);
    }

    private final int k;
    private final @Nullable Match after;
    private final LongPredicate admits;
    private final @Nullable Admission admission;
    private final List<Match> filling = new ArrayList<>();
    private @Nullable PriorityQueue<Match> worstFirst;
    private double limit;
    private long limitId = Long.MAX_VALUE;
    private long leastId;
    private @Nullable IdSet passedOver;
    private long objectRoom = Long.MAX_VALUE;
    private long leftOut = IdSet.END;
    private @Nullable Receiver receiver;

    /**
     * Creates an empty collector.
     *
     * @param after the last match of the page before: only later ones are kept
     * @param admits the filter on ids, asked only about objects that are near enough; it may be an {@link Admission}
     */
    public Collector(int k, double radius, @Nullable Match after, LongPredicate admits) {
        this.k = k;
        this.limit = radius;
        this.after = after;
        this.admits = admits;
        this.admission = admits instanceof Admission ahead ? ahead : null;
    }

    /** Copies objects only while those that it holds take at most so many bytes. Other matches come without theirs. */
    public Collector keepingObjects(long bytes) {
        objectRoom = bytes;
        return this;
    }

    /** Drops every object with a lower id, as a self-join does to meet each pair once. */
    public Collector fromId(long id) {
        leastId = id;
        return this;
    }

    /** Drops one object, as a self-join does with the one that it searches from. */
    public Collector without(long id) {
        leftOut = id;
        return this;
    }

    /** Hands every match within the radius on, and keeps none. */
    public Collector passingTo(Receiver next) {
        receiver = next;
        return this;
    }

    @Nullable
    IdSet allowed() {
        return admission == null ? null : admission.allowed();
    }

    void passOverMatches() {
        for (Match match : worstFirst != null ? worstFirst : filling) {
            passedOver = passedOver == null ? new IdSet() : passedOver;
            passedOver.add(match.id());
        }
    }

    /** Returns false if an object cannot be kept at any distance. */
    boolean wants(long id) {
        IdSet allowed = allowed();
        return id >= leastId
                && id != leftOut
                && (passedOver == null || !passedOver.contains(id))
                && (allowed == null || allowed.contains(id));
    }

    int k() {
        return k;
    }

    double limit() {
        return limit;
    }

    boolean couldKeep(double distance, long id) {
        return !(distance > limit || (distance == limit && id > limitId)) && wants(id);
    }

    /** Returns true if the object was kept. */
    boolean offer(double distance, long id, byte[] data, int offset, int length) {
        if (!couldKeep(distance, id) || (after != null && !after.precedes(distance, id)) || !admits.test(id)) {
            return false;
        }
        if (receiver != null) {
            receiver.accept(distance, id);
            return false;
        }
        if (worstFirst != null) {
            objectRoom += worstFirst.remove().object().length;
        }
        Match match = length <= objectRoom
                ? new Match(distance, id, Arrays.copyOfRange(data, offset, offset + length))
                : Match.withoutObject(distance, id);
        objectRoom -= match.object().length;
        if (worstFirst != null) {
            worstFirst.add(match);
        } else {
            filling.add(match);
            if (filling.size() < k) {
                return true;
            }
            worstFirst = new PriorityQueue<>(k, Collections.reverseOrder());
            worstFirst.addAll(filling);
        }
        Match worst = worstFirst.element();
        limit = worst.distance();
        limitId = worst.id();
        return true;
    }

    /** Returns what was kept, nearest first. */
    public List<Match> matches() {
        List<Match> matches = new ArrayList<>(worstFirst != null ? worstFirst : filling);
        Collections.sort(matches);
        return matches;
    }
}
