package io.nigh.index.sieve;

import io.nigh.index.Spool;
import io.nigh.index.Workspace;
import io.nigh.index.sieve.CutTree.Place;
import io.nigh.storage.Scratch;
import io.nigh.util.Meter;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;

/**
 * Inserts and removes members under one fitted sketch. Inserts reach the leaves through the {@link YoungLevel}, and
 * removals are {@link Marks} until a cluster is written again. Leaves split and merge as they fill and empty.
 */
final class ClusterEditor {
    /** A cluster is written for its deletes alone once more than one row in so many is marked. */
    private static final int ROWS_PER_MARK = 8;

    /** A lopsided subtree with more than one leaf in so many is left to a refit, which goes in steps. */
    private static final int LARGEST_SCAPEGOAT = 8;

    private final Directory directory;
    private final Workspace workspace;
    private final Capacity capacity;
    private final YoungLevel young;
    private final BitSet newlyMarked = new BitSet();
    private final List<Integer> newLeaves = new ArrayList<>();
    private boolean isLopsided;

    ClusterEditor(Directory directory, Workspace workspace, Capacity capacity) {
        this.directory = directory;
        this.workspace = workspace;
        this.capacity = capacity;
        this.young = new YoungLevel(directory, workspace, capacity, this::addToLeaf);
    }

    Directory directory() {
        return directory;
    }

    /** Returns true if sorted input has made so much of the tree too deep that only a refit mends it. */
    boolean isLopsided() {
        return isLopsided;
    }

    /** Inserts members. The caller counts them in the wear. */
    void insert(List<Member> members) {
        if (members.isEmpty()) {
            return;
        }
        if (directory.tree.top() == CutTree.NONE) {
            partitioner().build(Place.TOP, members);
        } else {
            young.insert(members);
        }
        rebalance();
    }

    /** Marks a member as deleted, and returns false if its page is not one of this directory's. */
    boolean remove(long id, long page) {
        ClusterView cluster = new ClusterView(workspace.pages(), directory.marks).open(page);
        if (!directory.clusters.isAt(cluster.slot(), page)) {
            return false;
        }
        workspace.meter().pagesRead +=
                Meter.pages((long) cluster.count() * ClusterLayout.ENTRY_BYTES, capacity.pageSize());
        int member = cluster.indexOf(id);
        if (member < 0) {
            throw new IllegalStateException("page " + page + " lacks object " + id + ", which was placed in it");
        }
        directory.marks.mark(cluster.slot(), member);
        directory.wear = directory.wear.afterRemoving(1);
        newlyMarked.set(cluster.slot());
        return true;
    }

    /**
     * Rewrites the clusters that removals have left with many marks.
     *
     * @param merges whether leaves that have become small give their members to others
     */
    void settle(boolean merges) {
        for (int slot = newlyMarked.nextSetBit(0); slot >= 0; slot = newlyMarked.nextSetBit(slot + 1)) {
            if (ROWS_PER_MARK * directory.marks.count(slot) > directory.clusters.count(slot)) {
                purge(slot, merges);
            }
        }
        newlyMarked.clear();
    }

    /** Drains one young cluster or purges a few that have marks, and returns false if there was neither. */
    boolean tidy() {
        if (young.drainHighest()) {
            rebalance();
            return true;
        }
        int purged = 0;
        for (int slot = 0; slot < directory.clusters.capacity() && purged < YoungLevel.FAN_OUT; slot++) {
            if (directory.marks.of(slot).length > 0) {
                purge(slot, true);
                purged++;
            }
        }
        return purged > 0;
    }

    /** Takes the leftmost leaf out of a tree that is not empty, with the young cluster just above it. */
    List<Member> takeFirstLeaf() {
        List<Member> members = detach(Cluster.read(workspace, directory, directory.tree.firstLeaf()));
        directory.wear = directory.wear.afterRemoving(members.size());
        return members;
    }

    /** Hands over every member below a node, and frees their clusters and cuts. Its place must be filled again. */
    void drain(int node, Consumer<Member> action) {
        CutTree tree = directory.tree;
        tree.forEachCut(node, cut -> young.take(cut).forEach(action));
        tree.forEachCluster(
                node,
                slot -> Cluster.read(workspace, directory, slot)
                        .discard(directory)
                        .forEach(action));
        tree.dropCuts(node);
    }

    private void purge(int slot, boolean merges) {
        Cluster cluster = Cluster.read(workspace, directory, slot);
        if (directory.clusters.isYoung(slot)) {
            young.rewrite(cluster);
        } else if (cluster.count() == 0
                || (merges
                        && directory.tree.top() != slot
                        && capacity.isUnderfull(cluster.count(), cluster.objectBytes()))) {
            insert(detach(cluster));
        } else {
            cluster.write(directory, capacity);
        }
    }

    /** Gives a leaf's cell to its sibling. That removes the cut above it, so the members that waited there come too. */
    private List<Member> detach(Cluster leaf) {
        List<Member> members = new ArrayList<>(young.take(directory.clusters.parent(leaf.slot)));
        directory.tree.detach(leaf.slot);
        members.addAll(leaf.discard(directory));
        return members;
    }

    private void addToLeaf(int slot, List<Member> members) {
        Cluster leaf = Cluster.read(workspace, directory, slot);
        if (capacity.isOverfull(leaf.count() + members.size(), leaf.objectBytes() + Member.objectBytes(members))) {
            Place place = directory.tree.placeOf(slot);
            List<Member> all = leaf.discard(directory);
            all.addAll(members);
            partitioner().build(place, all);
        } else {
            members.forEach(leaf::add);
            leaf.write(directory, capacity);
        }
    }

    private Partitioner partitioner() {
        return new Partitioner(directory, workspace, capacity, newLeaves::add);
    }

    private void rebalance() {
        CutTree tree = directory.tree;
        for (int slot : newLeaves) {
            // An earlier turn of this loop may have freed the slot, or given it to another leaf.
            int node = directory.clusters.count(slot) == 0 ? CutTree.NONE : tree.scapegoat(slot);
            if (node == CutTree.NONE) {
                continue;
            }
            if (tree.leaves(node) > Math.max(2 * Refit.STEP_CLUSTERS, tree.leaves(tree.top()) / LARGEST_SCAPEGOAT)) {
                isLopsided = true;
            } else {
                rebuild(node);
            }
        }
        newLeaves.clear();
    }

    private void rebuild(int node) {
        try (Scratch scratch = workspace.pages().scratch()) {
            Place place = directory.tree.placeOf(node);
            Spool members = new Spool(scratch, Partitioner.HEAP_BYTES / 4);
            drain(node, member -> members.add(member.spooled()));
            new Partitioner(directory, workspace, capacity, _ -> {}).build(place, members, scratch);
        }
    }
}
