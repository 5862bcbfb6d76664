package io.nigh.engine.join;

import io.nigh.search.Search;
import io.nigh.storage.Scratch;
import io.nigh.util.ByteWriter;
import io.nigh.util.Bytes;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Sorts the matches of a batch. However many there are, the heap holds one run of them and a scratch area the rest. */
final class Matches {
    /** The length of a run. It takes 36 bytes of heap for each match. */
    static final int IN_HEAP = 16_384;

    private static final int STORED_BYTES = Integer.BYTES + Double.BYTES + Long.BYTES;

    /** A right object that matches the left one at some place in the batch. */
    record Found(int place, double distance, long id) implements Comparable<Found> {
        @Override
        public int compareTo(Found other) {
            int order = place != other.place ? place - other.place : Double.compare(distance, other.distance);
            return order != 0 ? order : Long.compare(id, other.id);
        }
    }

    /** The first match of a stored run that has not been taken, and where it lies. */
    private record Head(Found found, long at, long end) {}

    private final Sides sides;
    private final List<Found> run = new ArrayList<>();
    private @Nullable Scratch scratch;
    private long size;

    Matches(Sides sides) {
        this.sides = sides;
    }

    void add(int place, double distance, long id) {
        if (run.size() == IN_HEAP) {
            spill();
        }
        run.add(new Found(place, distance, id));
        size++;
    }

    /** Adds the matches that a search holds. */
    void addAll(int place, Search search) {
        search.matches().forEach(match -> add(place, match.distance(), match.id()));
    }

    long size() {
        return size;
    }

    /** Returns the matches by place, distance and id, and then null. Nothing may be added after this. */
    Supplier<@Nullable Found> sorted() {
        if (scratch != null) {
            return merge(spill().map());
        }
        Collections.sort(run);
        Iterator<Found> all = run.iterator();
        return () -> all.hasNext() ? all.next() : null;
    }

    void release() {
        if (scratch != null) {
            sides.release(scratch);
        }
    }

    private Scratch spill() {
        if (scratch == null) {
            scratch = sides.scratch();
        }
        Collections.sort(run);
        ByteWriter out = new ByteWriter();
        run.forEach(found -> out.putInt(found.place).putDouble(found.distance).putLong(found.id));
        run.clear();
        scratch.append(out.toArray());
        return scratch;
    }

    private static Supplier<@Nullable Found> merge(MemorySegment runs) {
        PriorityQueue<Head> heads = new PriorityQueue<>(Comparator.comparing(Head::found));
        long runBytes = (long) IN_HEAP * STORED_BYTES;
        for (long at = 0; at < runs.byteSize(); at += runBytes) {
            heads.add(head(runs, at, Math.min(at + runBytes, runs.byteSize())));
        }
        return () -> {
            Head first = heads.poll();
            if (first != null && first.at + STORED_BYTES < first.end) {
                heads.add(head(runs, first.at + STORED_BYTES, first.end));
            }
            return first == null ? null : first.found;
        };
    }

    private static Head head(MemorySegment runs, long at, long end) {
        Found found = new Found(
                runs.get(Bytes.INT, at),
                runs.get(Bytes.DOUBLE, at + Integer.BYTES),
                runs.get(Bytes.LONG, at + Integer.BYTES + Double.BYTES));
        return new Head(found, at, end);
    }
}
