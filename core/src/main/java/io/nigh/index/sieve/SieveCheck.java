package io.nigh.index.sieve;

import io.nigh.index.IndexSetup;
import io.nigh.metric.space.Target;
import io.nigh.sketch.SketchProbe;
import io.nigh.storage.Pages;
import io.nigh.util.Bytes;
import io.nigh.util.Meter;
import java.util.BitSet;
import java.util.function.Consumer;

/** Verifies that the tree, the directory and the clusters agree, and that a search would find every object. */
record SieveCheck(IndexSetup setup, Pages pages, Directory directory, Consumer<String> problems) {
    void run() {
        Clusters clusters = directory.clusters;
        BitSet reached = new BitSet();
        directory.tree.forEachCluster(directory.tree.top(), slot -> reached.flip(slot));
        long count = 0;
        for (int slot = 0; slot < clusters.capacity(); slot++) {
            if (reached.get(slot) != (clusters.count(slot) > 0)) {
                problems.accept("the sieve's tree and directory disagree about cluster " + slot);
            } else if (reached.get(slot)) {
                count += clusters.count(slot);
                checkCluster(slot);
            }
        }
        if (count != directory.wear.count()) {
            problems.accept("the sieve's clusters hold " + count + " objects, but its root (page " + setup.root()
                    + ") says " + directory.wear.count());
        }
    }

    private void checkCluster(int slot) {
        Clusters clusters = directory.clusters;
        long page = clusters.page(slot);
        ClusterView cluster = new ClusterView(pages).open(page);
        if (cluster.count() != clusters.count(slot) || pages.map(page).get(Bytes.INT, ClusterLayout.SLOT) != slot) {
            problems.accept("page " + page + " is not the cluster that the sieve's directory describes");
            return;
        }
        for (int member = 0; member < cluster.count(); member++) {
            Target itself =
                    new Target(cluster.item(member).object(), setup.space().scales());
            // An object is at distance 0 from itself unless a value is missing, and any higher bound would lose it.
            double own =
                    setup.space().takesMissing() ? setup.space().probe(itself).distance(itself.object()) : 0;
            SketchProbe probe = directory.sketch.probe(itself, new Meter());
            if (probe.clusterBound(clusters.summaries(slot), clusters.summaryAt(slot)) > own) {
                problems.accept(
                        "page " + page + ": object " + cluster.id(member) + " is outside its cluster's summary");
            }
            if (probe.bound(cluster.block(), member, own) > own) {
                problems.accept("page " + page + ": object " + cluster.id(member) + " does not match its sketch");
            }
        }
    }
}
