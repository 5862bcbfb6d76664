package io.nigh.index.sieve;

import io.nigh.index.Item;
import io.nigh.index.Spool;
import io.nigh.index.Workspace;
import io.nigh.index.sieve.CutTree.Place;
import io.nigh.storage.Scratch;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntConsumer;

/** Cuts members into clusters and hangs them in the tree. Bulk loads, splits and rebalancing are all this. */
final class Partitioner {
    /** The most that one step holds in the heap. */
    static final int HEAP_BYTES = 16 << 20;

    /** The buffer of each spool. */
    static final int BUFFER_BYTES = 64 << 10;

    private static final int MOST_BUCKETS = 64;
    private static final int SAMPLE_PER_BUCKET = 256;

    private record Bucket(Place place, Spool members) {}

    private final Directory directory;
    private final Workspace workspace;
    private final Capacity capacity;
    private final IntConsumer created;

    /** Creates a partitioner that names each new cluster to a listener. */
    Partitioner(Directory directory, Workspace workspace, Capacity capacity, IntConsumer created) {
        this.directory = directory;
        this.workspace = workspace;
        this.capacity = capacity;
        this.created = created;
    }

    /** Fills a place with one or more members that are in the heap. */
    void build(Place place, List<Member> members) {
        long clusters = capacity.clustersFor(members.size(), Member.objectBytes(members));
        if (clusters == 1) {
            Cluster cluster = Cluster.create(workspace, directory);
            members.forEach(cluster::add);
            cluster.write(directory, capacity);
            directory.tree.attach(place, cluster.slot);
            created.accept(cluster.slot);
            return;
        }
        Halves halves = halve(members, clusters);
        int node = directory.tree.attach(place, halves.cut);
        build(new Place(node, false), halves.left);
        build(new Place(node, true), halves.right);
    }

    /**
     * Fills a place with one or more {@linkplain Member#spooled spooled} members. If they do not fit in the heap, the
     * top cuts come from a sample, and the members spill into a bucket below each.
     */
    void build(Place place, Spool members, Scratch scratch) {
        long heapBytes = members.bytes() + members.size() * Member.OVERHEAD;
        if (heapBytes <= HEAP_BYTES || members.size() == 1) {
            List<Member> all = new ArrayList<>();
            members.forEach(item -> all.add(unspool(item)));
            build(place, all);
            return;
        }
        int count = (int) Math.min(MOST_BUCKETS, Math.ceilDiv(2 * heapBytes, HEAP_BYTES));
        long affordable = Math.max(2, members.size() * HEAP_BYTES / heapBytes);
        List<Item> sample =
                members.sample((int) Math.min(affordable, (long) count * SAMPLE_PER_BUCKET), members.size());
        List<Bucket> buckets = new ArrayList<>();
        Consumer<Member> router =
                router(place, sample.stream().map(this::unspool).toList(), count, scratch, buckets);
        members.forEach(item -> router.accept(unspool(item)));
        for (Bucket bucket : buckets) {
            build(bucket.place, bucket.members, scratch);
        }
    }

    /** Hangs the top cuts in the tree. No bucket stays empty, since the sample's own members go where they went here. */
    private Consumer<Member> router(Place place, List<Member> sample, int count, Scratch scratch, List<Bucket> out) {
        if (count == 1 || sample.size() == 1) {
            Spool spool = new Spool(scratch, BUFFER_BYTES);
            out.add(new Bucket(place, spool));
            return member -> spool.add(member.spooled());
        }
        Halves halves = halve(sample, count);
        int leftCount = Math.clamp(Math.round((double) count * halves.left.size() / sample.size()), 1, count - 1);
        int node = directory.tree.attach(place, halves.cut);
        Consumer<Member> left = router(new Place(node, false), halves.left, leftCount, scratch, out);
        Consumer<Member> right = router(new Place(node, true), halves.right, count - leftCount, scratch, out);
        return member -> (halves.cut.sendsRight(directory.sketch, member) ? right : left).accept(member);
    }

    private record Halves(Cut cut, List<Member> left, List<Member> right) {}

    /** Parts two or more members that are to end up in so many groups. Neither side is empty. */
    private Halves halve(List<Member> members, long groups) {
        int wanted = Math.clamp(members.size() * (groups / 2) / groups, 1, members.size() - 1);
        for (int salt = members.size() & 0xFFFF; ; salt++) {
            Cut cut = Cut.choose(directory.sketch, members, wanted, salt);
            List<Member> left = new ArrayList<>();
            List<Member> right = new ArrayList<>();
            for (Member member : members) {
                (cut.sendsRight(directory.sketch, member) ? right : left).add(member);
            }
            if (!left.isEmpty() && !right.isEmpty()) {
                return new Halves(cut, left, right);
            }
        }
    }

    private Member unspool(Item item) {
        return Member.unspool(item, directory.rowBytes);
    }
}
