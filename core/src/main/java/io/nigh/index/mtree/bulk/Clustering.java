package io.nigh.index.mtree.bulk;

import io.nigh.index.mtree.node.ComponentProbe;
import io.nigh.index.mtree.node.NodeEntry;
import io.nigh.index.mtree.write.NodeDraft;
import io.nigh.index.mtree.write.NodeSplitting;
import io.nigh.index.mtree.write.WritableTree;
import io.nigh.storage.Scratch;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;

/** The k-way clustering by which {@link BulkLoading} cuts a set that overflows a node. */
final class Clustering {
    /** A sample object and the set of entries that were assigned to it. */
    record Cluster(byte[] sample, SpooledEntries.Builder members) {
        long size() {
            return members.entries().size();
        }
    }

    private static final int MOST_ATTEMPTS = 3;

    /** Bounds the heap, which holds a buffer for each set at each depth of the recursion. */
    private static final int MOST_SAMPLES = 256;

    /** Samples that keep failing to cut a set evenly are given up at this depth. */
    private static final int MOST_DEPTH = 32;

    private final WritableTree tree;
    private final NodeSplitting splitting;
    private final Scratch scratch;
    private final SplittableRandom random = new SplittableRandom(1);

    Clustering(WritableTree tree, NodeSplitting splitting, Scratch scratch) {
        this.tree = tree;
        this.splitting = splitting;
        this.scratch = scratch;
    }

    /** Returns two sets or more, none of them underfull. */
    List<Cluster> cut(SpooledEntries set, int depth) {
        int fanOut = set.fanOut();
        int least = tree.format.leastEntries(fanOut);
        int k = Math.min(MOST_SAMPLES, Math.clamp(set.size() / fanOut, least, fanOut));
        for (int attempt = 0; attempt < MOST_ATTEMPTS && depth < MOST_DEPTH; attempt++) {
            List<Cluster> clusters = sample(set, k);
            set.forEach(entry -> assign(entry, clusters));
            if (reassignUnderfull(clusters, least)) {
                return clusters;
            }
        }
        return set.size() <= 2L * fanOut ? split(set) : deal(set);
    }

    private List<Cluster> sample(SpooledEntries set, int k) {
        List<Cluster> clusters = new ArrayList<>();
        set.sample(k, random.nextLong()).forEach(sample -> clusters.add(newCluster(sample, set.level)));
        return clusters;
    }

    /** Gives an entry to its nearest sample. Ties go to the smaller set. */
    private void assign(NodeEntry entry, List<Cluster> clusters) {
        ComponentProbe probe = tree.probeFrom(entry.object());
        Cluster nearest = clusters.getFirst();
        double least = Double.POSITIVE_INFINITY;
        // Nothing is nearer than 0, so the search may end there. Copies still spread, as each starts somewhere else.
        int start = random.nextInt(clusters.size());
        for (int i = 0; i < clusters.size() && least > 0; i++) {
            Cluster cluster = clusters.get((start + i) % clusters.size());
            double distance = probe.to(cluster.sample).total();
            if (distance < least || (distance == least && cluster.size() < nearest.size())) {
                least = distance;
                nearest = cluster;
            }
        }
        nearest.members.add(entry);
    }

    /** Dissolves underfull sets, the smallest first. Returns false if that would leave only one. */
    private boolean reassignUnderfull(List<Cluster> clusters, int least) {
        while (true) {
            clusters.sort(Comparator.comparingLong(Cluster::size).reversed());
            if (clusters.getLast().size() >= least) {
                return true;
            }
            if (clusters.size() == 2) {
                return false;
            }
            clusters.removeLast().members.entries().forEach(entry -> assign(entry, clusters));
        }
    }

    /** Cuts a small set as an overflowing node is cut. */
    private List<Cluster> split(SpooledEntries set) {
        List<Cluster> clusters = new ArrayList<>();
        for (NodeDraft group : splitting.divide(set.level, set.toList())) {
            clusters.add(newCluster(group.centre(), set.level));
            group.entries().forEach(clusters.getLast().members::add);
        }
        return clusters;
    }

    /** Halves a set in which nearly everything is nearest to one sample, whichever are drawn. */
    private List<Cluster> deal(SpooledEntries set) {
        List<Cluster> halves = sample(set, 2);
        set.forEach(entry -> halves.get(halves.get(0).size() < set.size() / 2 ? 0 : 1)
                .members
                .add(entry));
        return halves;
    }

    private Cluster newCluster(byte[] sample, int level) {
        return new Cluster(sample, new SpooledEntries.Builder(tree.format, level, scratch));
    }
}
