package io.nigh.index.sieve;

import io.nigh.index.Workspace;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Holds new members back, so that a leaf is rewritten once for dozens of them. It is Arge's buffer tree (<i>The Buffer
 * Tree: A Technique for Designing Batched External Data Structures</i>), laid over the cuts. A <em>young
 * cluster</em> hangs at a cut and takes the members that come that way. When it is full it
 * <em>drains</em> into the next young clusters below it, or into the leaves. A search sees no difference between the two.
 *
 * <p>Young clusters are started only at the top of each <em>tier</em>, a subtree with up to {@code FAN_OUT^t} leaves.
 * Splits move those places, and a young cluster that is left elsewhere goes on filling until it drains.
 */
final class YoungLevel {
    /** The most clusters, roughly, that one drain writes. More would make fewer members young and inserts dearer. */
    static final int FAN_OUT = 12;

    /** Subtrees with so few leaves hold nothing back. */
    private static final int FEW_LEAVES = 3;

    /**
     * Young clusters on one tier fill at the same pace, and would all drain in one commit. After so many drains, and as
     * many again for each cluster's worth of members, they take up to twice their load and wait for the next time.
     */
    private static final int DRAINS_AT_ONCE = 4;

    /** Takes the members that reach a leaf. It may put a subtree in the leaf's place. */
    interface Leaves {
        void add(int slot, List<Member> members);
    }

    private final Directory directory;
    private final Workspace workspace;
    private final Capacity capacity;
    private final Leaves leaves;
    private final Map<Integer, Integer> slotByCut = new HashMap<>();

    /** How many leaves lay below each cut when the descent under way first asked. */
    private int[] leafCounts = {};

    private double drainsLeft;

    YoungLevel(Directory directory, Workspace workspace, Capacity capacity, Leaves leaves) {
        this.directory = directory;
        this.workspace = workspace;
        this.capacity = capacity;
        this.leaves = leaves;
        directory.clusters.forEachYoung(slot -> slotByCut.put(directory.clusters.cutOfYoung(slot), slot));
    }

    /** Sends members down from the top of a tree that is not empty. */
    void insert(List<Member> members) {
        leafCounts = new int[0];
        drainsLeft = DRAINS_AT_ONCE * (1 + capacity.load(members.size(), Member.objectBytes(members)));
        send(directory.tree.top(), members);
    }

    /** Drains the young cluster that is nearest to the top, and returns false if there is none. */
    boolean drainHighest() {
        if (slotByCut.isEmpty()) {
            return false;
        }
        int cut = slotByCut.keySet().stream()
                .min(Comparator.comparingInt(directory.tree::depth))
                .orElseThrow();
        leafCounts = new int[0];
        drainsLeft = 0;
        divide(cut, take(cut));
        return true;
    }

    /** Frees the young cluster at a node, if it has one, and returns its members. */
    List<Member> take(int node) {
        Integer slot = slotByCut.remove(node);
        return slot == null
                ? List.of()
                : Cluster.read(workspace, directory, slot).discard(directory);
    }

    /** Writes a young cluster that was read, or frees it if no member is left. */
    void rewrite(Cluster young) {
        if (young.count() > 0) {
            young.write(directory, capacity);
        } else {
            slotByCut.remove(directory.clusters.cutOfYoung(young.slot));
            young.discard(directory);
        }
    }

    private void send(int node, List<Member> members) {
        if (members.isEmpty()) {
            return;
        }
        if (node >= 0) {
            leaves.add(node, members);
            return;
        }
        Integer slot = slotByCut.get(node);
        if (slot != null) {
            Cluster young = Cluster.read(workspace, directory, slot);
            if (hasRoom(young.count() + members.size(), young.objectBytes() + Member.objectBytes(members))) {
                keep(young, members);
            } else {
                drainsLeft--;
                slotByCut.remove(node);
                List<Member> all = young.discard(directory);
                all.addAll(members);
                divide(node, all);
            }
        } else if (startsTier(node) && hasRoom(members.size(), Member.objectBytes(members))) {
            Cluster young = Cluster.create(workspace, directory);
            directory.clusters.hangYoung(young.slot, node);
            slotByCut.put(node, young.slot);
            keep(young, members);
        } else {
            divide(node, members);
        }
    }

    private void keep(Cluster young, List<Member> members) {
        members.forEach(young::add);
        young.write(directory, capacity);
    }

    private void divide(int node, List<Member> members) {
        Cut cut = directory.tree.cut(node);
        List<Member> left = new ArrayList<>();
        List<Member> right = new ArrayList<>();
        for (Member member : members) {
            (cut.sendsRight(directory.sketch, member) ? right : left).add(member);
        }
        send(directory.tree.child(node, false), left);
        send(directory.tree.child(node, true), right);
    }

    private boolean hasRoom(long count, long bytes) {
        return capacity.load(count, bytes) <= (drainsLeft > 0 ? 1 : 2);
    }

    private boolean startsTier(int node) {
        if (leafCounts.length == 0) {
            leafCounts = directory.tree.leavesByCut();
        }
        int parent = directory.tree.placeOf(node).parent();
        int count = leafCounts[~node];
        return count > FEW_LEAVES && (parent == CutTree.NONE || tier(leafCounts[~parent]) > tier(count));
    }

    private static int tier(int leafCount) {
        int tier = 1;
        for (long most = FAN_OUT; most < leafCount; most *= FAN_OUT) {
            tier++;
        }
        return tier;
    }
}
