package io.nigh.index.sieve;

import io.nigh.search.Collector;
import io.nigh.search.Search;
import io.nigh.sketch.Block;
import io.nigh.sketch.Candidates;
import io.nigh.sketch.SketchProbe;
import io.nigh.util.Meter;
import java.util.Arrays;

/** Passes the members of a cluster through their sketches, and hands the survivors to a search. */
final class Sifter {
    /** With more survivors than this, a search whose radius can shrink takes the most promising first. */
    private static final int WORTH_SORTING = 4;

    private final Search search;
    private final SketchProbe probe;
    private final ClusterView cluster;
    private final int pageSize;
    private final Candidates survivors = new Candidates();
    private long[] order = new long[0];

    Sifter(Search search, SketchProbe probe, ClusterView cluster, int pageSize) {
        this.search = search;
        this.probe = probe;
        this.cluster = cluster;
        this.pageSize = pageSize;
    }

    void sift(Block block) {
        search.checkpoint();
        Meter meter = search.meter();
        meter.pagesRead += Meter.pages(block.page().byteSize(), pageSize);
        meter.sketchBounds += block.count();
        survivors.clear();
        probe.filter(block, search.limit(), survivors);
        int size = survivors.size();
        if (size == 0) {
            return;
        }
        cluster.open(block.page());
        if (size > WORTH_SORTING && search.k() != Collector.ALL) {
            sortByBound(size);
            for (int i = 0; i < size; i++) {
                verify(block, (int) order[i]);
            }
        } else {
            for (int i = 0; i < size; i++) {
                verify(block, i);
            }
        }
    }

    private void sortByBound(int size) {
        if (order.length < size) {
            order = new long[2 * size];
        }
        for (int i = 0; i < size; i++) {
            order[i] = (long) Float.floatToRawIntBits((float) survivors.bound(i)) << 32 | i;
        }
        Arrays.sort(order, 0, size);
    }

    private void verify(Block block, int survivor) {
        double bound = survivors.bound(survivor);
        if (bound > search.limit()) {
            return;
        }
        int member = survivors.slot(survivor);
        if (cluster.isDeleted(member)) {
            return;
        }
        if (probe.refines()) {
            bound = probe.bound(block, member, search.limit());
            if (bound > search.limit()) {
                return;
            }
        }
        long id = cluster.id(member);
        if (search.couldMatch(bound, id)) {
            int length = cluster.fetch(member);
            if (cluster.fetchedFromRun()) {
                search.meter().pagesRead += Meter.pages(length, pageSize);
            }
            search.consider(id, cluster.buffer(), 0, length);
        }
    }
}
