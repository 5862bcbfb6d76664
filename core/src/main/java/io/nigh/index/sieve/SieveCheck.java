package io.nigh.index.sieve;

import io.nigh.index.IndexSetup;
import io.nigh.metric.space.Target;
import io.nigh.sketch.SketchProbe;
import io.nigh.storage.Pages;
import io.nigh.util.Meter;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Consumer;

/** Verifies that the tree, the directory and the clusters agree, and that a search would find every object. */
record SieveCheck(IndexSetup setup, Pages pages, Directory directory, Consumer<String> problems) {
    void run() {
        Clusters clusters = directory.clusters;
        BitSet reached = new BitSet();
        directory.tree.forEachCluster(directory.tree.top(), slot -> reached.flip(slot));
        BitSet vacantCuts = new BitSet();
        directory.tree.forEachCut(directory.tree.top(), cut -> vacantCuts.set(~cut));
        clusters.forEachYoung(slot -> {
            // A young cluster counts as reached if it is alone at a cut of the tree.
            reached.set(slot, !reached.get(slot) && vacantCuts.get(~clusters.cutOfYoung(slot)));
            vacantCuts.clear(~clusters.cutOfYoung(slot));
        });
        long count = 0;
        for (int slot = 0; slot < clusters.capacity(); slot++) {
            if (reached.get(slot) != (clusters.count(slot) > 0)) {
                problems.accept("the sieve's tree and directory disagree about cluster " + slot);
            } else if (BitSet.valueOf(directory.marks.of(slot)).length() > clusters.count(slot)) {
                problems.accept("the sieve marks a member as deleted that cluster " + slot + " does not have");
            } else if (reached.get(slot)) {
                count += directory.liveCount(slot);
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
        if (cluster.count() != clusters.count(slot) || cluster.slot() != slot) {
            problems.accept("page " + page + " is not the cluster that the sieve's directory describes");
            return;
        }
        byte[] before = null;
        for (int member = 0; member < cluster.count(); member++) {
            byte[] object = cluster.item(member).object();
            if (cluster.repeats(member)
                    && !(cluster.hasRepeats()
                            && Arrays.equals(object, before)
                            && cluster.id(member) > cluster.id(member - 1))) {
                problems.accept("page " + page + ": object " + cluster.id(member) + " does not repeat the one before");
            }
            before = object;
            Target itself = new Target(object, setup.space().scales());
            // A bound above an object's distance from itself would lose it. Under most metrics that distance is 0.
            double own = setup.space().takesMissing() || setup.space().isSigned()
                    ? setup.space().probe(itself).distance(itself.object())
                    : 0;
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
