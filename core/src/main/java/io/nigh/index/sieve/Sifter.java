package io.nigh.index.sieve;

import io.nigh.search.Collector;
import io.nigh.search.IdSet;
import io.nigh.search.Search;
import io.nigh.sketch.Block;
import io.nigh.sketch.Candidates;
import io.nigh.sketch.Shortlist;
import io.nigh.sketch.SketchProbe;
import io.nigh.util.Meter;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Passes the members of a cluster through their sketches, and hands the survivors to a search. */
final class Sifter {
    /** With more survivors than this, a search whose radius can shrink takes the most promising first. */
    private static final int WORTH_SORTING = 4;

    /** A shortlist goes by guesses, so it must be longer than k to hold most of the k nearest. */
    private static final int LISTED_PER_MATCH = 3;

    private final Search search;
    private final SketchProbe probe;
    private final ClusterView cluster;
    private final int pageSize;
    private final Candidates survivors = new Candidates();
    private final IntPredicate wanted = this::isWanted;
    private long[] order = new long[0];
    private @Nullable IdSet allowed;
    private boolean hasRepeats;

    /** The last object that had equals, and its distance. Thousands of copies of one object fill many clusters. */
    private byte @Nullable [] repeated;

    private double repeatedDistance;

    Sifter(Search search, SketchProbe probe, ClusterView cluster, int pageSize) {
        this.search = search;
        this.probe = probe;
        this.cluster = cluster;
        this.pageSize = pageSize;
    }

    void sift(Block block) {
        count(block);
        survivors.clear();
        allowed = search.allowed();
        // Most clusters have no survivor and need no header. Those with repeats come one after another.
        if (allowed == null && !hasRepeats) {
            probe.filter(block, search.limit(), survivors);
            if (survivors.size() == 0) {
                return;
            }
            open(block);
        } else {
            open(block);
            probe.filter(block, search.limit(), wanted, survivors);
        }
        verifyAll(block);
    }

    /** Sifts the first clusters of a search for the k nearest, starting with the likeliest members of them all. */
    void siftFirst(List<Block> blocks) {
        blocks.forEach(this::count);
        Shortlist shortlist = probe.shortlist(blocks, LISTED_PER_MATCH * (search.k() + 6));
        survivors.clear();
        int[] ends = new int[blocks.size()];
        for (int i = 0; i < ends.length; i++) {
            shortlist.filterListed(i, search.limit(), survivors);
            ends[i] = survivors.size();
        }
        int size = sortSurvivors();
        for (int i = 0; i < size; i++) {
            int survivor = (int) order[i];
            if (!(survivors.bound(survivor) > search.limit())) {
                int owner = 0;
                while (ends[owner] <= survivor) {
                    owner++;
                }
                open(blocks.get(owner));
                verify(blocks.get(owner), survivor);
            }
        }
        for (int i = 0; i < ends.length; i++) {
            survivors.clear();
            // A filter that has turned the shortlist away has made its set by now.
            allowed = search.allowed();
            open(blocks.get(i));
            shortlist.filterOthers(i, search.limit(), wanted, survivors);
            verifyAll(blocks.get(i));
        }
    }

    private void count(Block block) {
        search.checkpoint();
        Meter meter = search.meter();
        meter.pagesRead += Meter.pages(block.page().byteSize(), pageSize);
        meter.sketchBounds += block.count();
    }

    private void open(Block block) {
        hasRepeats = cluster.open(block.page()).hasRepeats();
    }

    /** The first of some equal members stands for them all, whether or not it can be a match itself. */
    private boolean isWanted(int member) {
        if (hasRepeats && (cluster.repeats(member) || isRepeated(member))) {
            return !cluster.repeats(member);
        }
        return allowed == null || allowed.contains(cluster.id(member));
    }

    private boolean isRepeated(int member) {
        return hasRepeats && member + 1 < cluster.count() && cluster.repeats(member + 1);
    }

    private void verifyAll(Block block) {
        int size = sortSurvivors();
        for (int i = 0; i < size; i++) {
            verify(block, (int) order[i]);
        }
    }

    /** Puts each survivor's index in the low half of an element of the order, and returns how many there are. */
    private int sortSurvivors() {
        int size = survivors.size();
        if (order.length < size) {
            order = new long[2 * size];
        }
        for (int i = 0; i < size; i++) {
            order[i] = (long) sortable(survivors.bound(i)) << 32 | i;
        }
        if (size > WORTH_SORTING && search.k() != Collector.ALL) {
            Arrays.sort(order, 0, size);
        }
        return size;
    }

    /** Returns an int that orders as a distance does, to a float's precision. The bits of negative floats run backwards. */
    static int sortable(double distance) {
        int bits = Float.floatToRawIntBits((float) distance);
        return bits ^ ((bits >> 31) >>> 1);
    }

    private void verify(Block block, int survivor) {
        double bound = survivors.bound(survivor);
        int member = survivors.slot(survivor);
        if (hasRepeats && !isWanted(member)) {
            return;
        }
        if (probe.refines() && !(bound > search.limit())) {
            bound = probe.bound(block, member, search.limit());
        }
        if (bound > search.limit()) {
            return;
        }
        if (isRepeated(member)) {
            verifyEquals(member, bound);
        } else if (couldMatch(member, bound)) {
            int length = fetch(member);
            search.consider(cluster.id(member), cluster.buffer(), 0, length);
        }
    }

    /** Offers a member and those that repeat it for one distance, or for none if the last such run was of the same object. */
    private void verifyEquals(int first, double bound) {
        int member = first;
        while (!couldMatch(member, bound)) {
            if (!isRepeated(member++)) {
                return;
            }
        }
        int length = fetch(member);
        byte[] object = repeated;
        if (object == null || !Arrays.equals(object, 0, object.length, cluster.buffer(), 0, length)) {
            object = Arrays.copyOf(cluster.buffer(), length);
            repeated = object;
            repeatedDistance = search.measureWithinLimit(object);
        }
        do {
            if (couldMatch(member, repeatedDistance)) {
                search.collect(repeatedDistance, cluster.id(member), object, 0, length);
            }
        } while (isRepeated(member++));
    }

    private boolean couldMatch(int member, double bound) {
        return !cluster.isDeleted(member) && search.couldMatch(bound, cluster.id(member));
    }

    private int fetch(int member) {
        int length = cluster.fetch(member);
        if (cluster.fetchedFromRun()) {
            search.meter().pagesRead += Meter.pages(length, pageSize);
        }
        return length;
    }
}
