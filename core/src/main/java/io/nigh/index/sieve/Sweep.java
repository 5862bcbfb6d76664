package io.nigh.index.sieve;

import io.nigh.search.Collector;
import io.nigh.search.Region;
import io.nigh.search.Search;
import io.nigh.sketch.Block;
import io.nigh.sketch.SketchProbe;
import io.nigh.storage.Pages;
import io.nigh.util.Bytes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * One search's way through the clusters. A queue of thousands of them would cost more than the search itself, so a k-NN
 * search visits the few nearest, which makes its radius small, and then those still in reach, roughly nearest first.
 */
final class Sweep {
    private static final int FIRST_VISITS = 4;

    /** For a larger k, the first clusters do not hold enough to choose from. */
    private static final int MOST_SHORTLISTED = 2048;

    private static final int RANKS = 64;
    private static final int AHEAD = 16;
    private static final int TOUCH_BYTES = 2048;

    /** The processor fetches a longer scan ahead by itself, and touching it only gets in the way. */
    private static final int MOST_TOUCHED = 32 << 10;

    /**
     * A k-NN search that must visit most clusters takes one in so many alone, and then joins the others. Any other gains
     * more from its own order than from sharing, unless a shortlist has given it nearly its final radius.
     */
    private static final int ALONE = 32;

    /** Stands in place of the bound of a cluster that is done, as of a vacant one. No comparison with it holds. */
    private static final double DONE = Double.NaN;

    private final Search search;
    private final Directory directory;
    private final Clusters clusters;
    private final Pages pages;
    private final SketchProbe probe;
    private final Sifter sifter;
    private final double[] bounds;
    private final boolean shortlists;

    /** The few clusters that are likeliest to hold the k nearest. */
    private final int[] firstSlots;

    @SuppressWarnings("unused") // Keeps the JIT from dropping the reads that stand in for a prefetch.
    private int touched;

    Sweep(Search search, SketchProbe probe, Directory directory, Pages pages, int pageSize) {
        this.search = search;
        this.directory = directory;
        this.clusters = directory.clusters;
        this.pages = pages;
        this.probe = probe;
        this.sifter = new Sifter(search, probe, new ClusterView(pages, directory.marks), pageSize);
        this.bounds = clusters.bounds(probe);
        this.shortlists = probe.shortlists() && search.allowed() == null && search.k() <= MOST_SHORTLISTED;
        int firstVisits = FIRST_VISITS + (shortlists ? 2 + (int) Math.sqrt(search.k()) / 2 : 0);
        this.firstSlots = search.k() == Collector.ALL || search.isStepwise() ? new int[0] : first(firstVisits);
    }

    /** Runs the search to its end. */
    void run() {
        if (search.k() == Collector.ALL) {
            visitAll(inReach());
        } else {
            visitFirst();
            visitAll(byNearness(inReach()));
        }
    }

    /** Runs searches cluster by cluster, so that each cluster comes from memory once for all of them. */
    static void runTogether(List<Sweep> sweeps) {
        // Near slots mostly hold near clusters, so each search finds much of what it needs first in the cache.
        sweeps.sort(Comparator.comparingInt(sweep -> sweep.firstSlots.length == 0 ? 0 : sweep.firstSlots[0]));
        for (Sweep sweep : sweeps) {
            sweep.visitFirst();
            if (sweep.search.k() != Collector.ALL && !sweep.shortlists) {
                int[] order = sweep.byNearness(sweep.inReach());
                boolean isWide = 2 * order.length > sweep.bounds.length;
                sweep.visitAll(isWide ? Arrays.copyOf(order, order.length / ALONE) : order);
            }
        }
        Sweep any = sweeps.getFirst();
        List<Sweep> visitors = new ArrayList<>();
        List<SketchProbe> probes = new ArrayList<>();
        for (int slot = 0; slot < any.bounds.length; slot++) {
            visitors.clear();
            probes.clear();
            for (Sweep sweep : sweeps) {
                if (sweep.isInReach(slot)) {
                    visitors.add(sweep);
                    probes.add(sweep.probe);
                }
            }
            if (!visitors.isEmpty()) {
                Block block = any.block(slot);
                any.directory.sketch.share(block, probes);
                visitors.forEach(sweep -> sweep.sifter.sift(block));
            }
        }
    }

    /** Leaves the order and the end to the search. */
    void offerClusters() {
        for (int slot = 0; slot < bounds.length; slot++) {
            if (isInReach(slot)) {
                double bound = search.probe().toIndex(bounds[slot]);
                search.offer(new Offered(slot), bound, search.probe().toIndex(nearness(slot)));
            }
        }
    }

    private final class Offered implements Region {
        private final int slot;

        Offered(int slot) {
            this.slot = slot;
        }

        @Override
        public void visit(Search unused) {
            Sweep.this.visit(slot);
        }

        @Override
        public long page() {
            return clusters.page(slot);
        }
    }

    private boolean isInReach(int slot) {
        return bounds[slot] <= search.limit();
    }

    private void visit(int slot) {
        if (isInReach(slot)) {
            bounds[slot] = DONE;
            sifter.sift(block(slot));
        }
    }

    /** Visits clusters a few at a time. Touching them all first makes their cache misses overlap. */
    private void visitAll(int[] slots) {
        Block[] blocks = new Block[AHEAD];
        int[] ready = new int[AHEAD];
        for (int next = 0; next < slots.length; ) {
            int count = 0;
            for (; count < AHEAD && next < slots.length; next++) {
                if (isInReach(slots[next])) {
                    ready[count] = slots[next];
                    blocks[count++] = block(slots[next]);
                }
            }
            for (int i = 0; i < count; i++) {
                touch(blocks[i]);
            }
            for (int i = 0; i < count; i++) {
                if (isInReach(ready[i])) {
                    bounds[ready[i]] = DONE;
                    sifter.sift(blocks[i]);
                }
            }
        }
    }

    private void touch(Block block) {
        int sum = 0;
        long scanned = block.column(directory.scannedBytes) - block.start();
        long end = block.start() + (scanned <= MOST_TOUCHED ? scanned : 1);
        for (long at = block.start(); at < end; at += TOUCH_BYTES) {
            sum += block.page().get(Bytes.INT, at);
        }
        touched += sum;
    }

    private Block block(int slot) {
        return new Block(pages.map(clusters.page(slot)), ClusterLayout.BLOCK, clusters.count(slot));
    }

    private float nearness(int slot) {
        return (float) probe.clusterNearness(clusters.summaries(slot), clusters.summaryAt(slot));
    }

    /** Visits those of the first clusters that are still in reach. */
    void visitFirst() {
        List<Block> blocks = new ArrayList<>();
        for (int slot : firstSlots) {
            if (!shortlists) {
                visit(slot);
            } else if (isInReach(slot)) {
                bounds[slot] = DONE;
                blocks.add(block(slot));
                touch(blocks.getLast());
            }
        }
        if (!blocks.isEmpty()) {
            sifter.siftFirst(blocks);
        }
    }

    /** Returns up to so many clusters in reach: those with the least bounds, and among equals the nearest. */
    private int[] first(int most) {
        int[] slots = new int[most];
        long[] keys = new long[most];
        Arrays.fill(keys, Long.MAX_VALUE);
        double worst = search.limit();
        int count = 0;
        for (int slot = 0; slot < bounds.length; slot++) {
            if (bounds[slot] <= worst) {
                long key = ((long) Sifter.sortable(bounds[slot]) << 32) + Sifter.sortable(nearness(slot));
                int at = most - 1;
                if (key < keys[at]) {
                    for (; at > 0 && key < keys[at - 1]; at--) {
                        keys[at] = keys[at - 1];
                        slots[at] = slots[at - 1];
                    }
                    keys[at] = key;
                    slots[at] = slot;
                    count = Math.min(most, count + 1);
                    worst = count < most ? worst : bounds[slots[most - 1]];
                }
            }
        }
        return Arrays.copyOf(slots, count);
    }

    private int[] inReach() {
        int[] slots = new int[bounds.length];
        double limit = search.limit();
        int count = 0;
        for (int slot = 0; slot < bounds.length; slot++) {
            slots[count] = slot;
            count += bounds[slot] <= limit ? 1 : 0;
        }
        return Arrays.copyOf(slots, count);
    }

    /** Orders clusters roughly, by a counting sort. */
    private int[] byNearness(int[] slots) {
        int count = slots.length;
        float[] nearness = new float[count];
        float least = Float.POSITIVE_INFINITY;
        float most = Float.NEGATIVE_INFINITY;
        for (int i = 0; i < count; i++) {
            nearness[i] = nearness(slots[i]);
            least = nearness[i] < least ? nearness[i] : least;
            most = nearness[i] > most ? nearness[i] : most;
        }
        float scale = (RANKS - 1) / (most - least);
        int[] starts = new int[RANKS + 1];
        for (float value : nearness) {
            starts[rank(value - least, scale) + 1]++;
        }
        for (int rank = 0; rank < RANKS; rank++) {
            starts[rank + 1] += starts[rank];
        }
        int[] sorted = new int[count];
        for (int i = 0; i < count; i++) {
            sorted[starts[rank(nearness[i] - least, scale)]++] = slots[i];
        }
        return sorted;
    }

    private static int rank(float offset, float scale) {
        return Math.clamp((int) (offset * scale), 0, RANKS - 1);
    }
}
