package io.nigh.index.sieve;

import static io.nigh.index.sieve.ClusterLayout.END;
import static io.nigh.index.sieve.ClusterLayout.REPEATS;

import io.nigh.index.Workspace;
import io.nigh.sketch.Block;
import io.nigh.storage.Pages;
import io.nigh.util.Bytes;
import io.nigh.util.Checkpoint;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A cluster that is being changed. Its sealed runs stay on disk until a change needs their objects. */
final class Cluster {
    /** A run is written anew once more than this share of it is gaps, which costs four copies for each delete. */
    private static final double MOST_GAPS = 0.2;

    /** The tail is sealed once it fills so many pages. */
    private static final int TAIL_PAGES = 2;

    /**
     * A member without its object, which lies between two offsets in its run or in the tail.
     *
     * @param original an id that only stubs of equal objects share
     */
    private record Stub(long id, byte[] row, int start, int end, long original) {
        boolean repeats(Stub before) {
            return original == before.original && id > before.id;
        }
    }

    private record Run(long page, List<Stub> stubs) {
        long liveBytes() {
            return stubs.stream().mapToLong(stub -> stub.end - stub.start).sum();
        }

        boolean hasGaps() {
            return liveBytes() < stubs.getLast().end;
        }
    }

    final long page;
    final int slot;
    private final Workspace workspace;
    private final List<Run> runs = new ArrayList<>();
    private final List<Member> tail = new ArrayList<>();
    private int count;
    private long objectBytes;

    private Cluster(Workspace workspace, long page, int slot) {
        this.workspace = workspace;
        this.page = page;
        this.slot = slot;
    }

    /** Starts a cluster with a page and a slot of its own. It must be given members and written. */
    static Cluster create(Workspace workspace, Directory directory) {
        long page = workspace.allocate();
        return new Cluster(workspace, page, directory.clusters.add(page));
    }

    /** Reads a cluster without its deleted members. */
    static Cluster read(Workspace workspace, Directory directory, int slot) {
        Checkpoint.poll();
        Cluster cluster = new Cluster(workspace, directory.clusters.page(slot), slot);
        byte[] content = workspace.read(cluster.page);
        int stored = Bytes.getInt(content, ClusterLayout.COUNT);
        int runs = Bytes.getInt(content, ClusterLayout.RUN_COUNT);
        boolean hasGaps = (Bytes.getInt(content, ClusterLayout.FLAGS) & ClusterLayout.HAS_GAPS) != 0;
        ClusterLayout layout = new ClusterLayout(directory.rowBytes, stored);
        long[] deleted = directory.marks.of(slot);
        int member = 0;
        long original = 0;
        for (int run = 0; run <= runs; run++) {
            int after = run < runs ? Bytes.getInt(content, layout.run(run) + END) : stored;
            List<Stub> stubs = new ArrayList<>(after - member);
            for (int end = 0; member < after; member++) {
                int start = hasGaps ? Bytes.getInt(content, layout.start(runs, member)) : end;
                long id = Bytes.getLong(content, layout.place(member));
                int flaggedEnd = Bytes.getInt(content, layout.place(member) + END);
                end = flaggedEnd & ~REPEATS;
                original = flaggedEnd == end ? id : original;
                if (!Marks.has(deleted, member)) {
                    byte[] row = new byte[layout.rowBytes()];
                    Block.unpack(directory.columns, content, ClusterLayout.BLOCK, stored, member, row);
                    stubs.add(new Stub(id, row, start, end, original));
                    cluster.objectBytes += end - start;
                }
            }
            cluster.count += stubs.size();
            if (run < runs) {
                cluster.runs.add(new Run(Bytes.getLong(content, layout.run(run)), stubs));
            } else {
                cluster.addToTail(stubs, content, layout.tail(runs, hasGaps));
            }
        }
        return cluster;
    }

    int count() {
        return count;
    }

    long objectBytes() {
        return objectBytes;
    }

    /** Adds a member and records its place. */
    void add(Member member) {
        tail.add(member);
        count++;
        objectBytes += member.object().length;
        workspace.place(member.id(), page);
    }

    /** Frees the cluster's pages and its slot, and returns its members. Its place in the tree is left to the caller. */
    List<Member> discard(Directory directory) {
        runs.forEach(this::unseal);
        runs.clear();
        directory.marks.clear(slot);
        directory.clusters.table().vacate(slot);
        workspace.free(page);
        return tail;
    }

    /** Writes the cluster, which must not be empty, and brings its entry in the directory up to date. */
    void write(Directory directory, Capacity capacity) {
        List<Run> sparse = runs.stream().filter(this::isSparse).toList();
        runs.removeIf(this::isSparse);
        sparse.forEach(this::unseal);
        List<Stub> unsealed = seal(capacity, new ClusterLayout(directory.rowBytes, count));
        List<Stub> stubs = new ArrayList<>(count);
        runs.forEach(run -> stubs.addAll(run.stubs));
        stubs.addAll(unsealed);
        boolean hasGaps = runs.stream().anyMatch(Run::hasGaps);

        ClusterLayout layout = new ClusterLayout(directory.rowBytes, count);
        byte[] content = new byte[Math.toIntExact(layout.tail(runs.size(), hasGaps) + Member.objectBytes(tail))];
        Bytes.putInt(content, ClusterLayout.COUNT, count);
        Bytes.putInt(content, ClusterLayout.SLOT, slot);
        Bytes.putInt(content, ClusterLayout.RUN_COUNT, runs.size());
        Bytes.putInt(content, ClusterLayout.ROW_BYTES, directory.rowBytes);
        List<byte[]> rows = stubs.stream().map(Stub::row).toList();
        Block.pack(directory.columns, rows, content, ClusterLayout.BLOCK);
        ByteBuffer out = Bytes.wrap(content).position(layout.place(0));
        int flags = hasGaps ? ClusterLayout.HAS_GAPS : 0;
        for (int member = 0; member < count; member++) {
            Stub stub = stubs.get(member);
            boolean repeats = member > 0 && stub.repeats(stubs.get(member - 1));
            out.putLong(stub.id).putInt(repeats ? stub.end | REPEATS : stub.end);
            flags |= repeats ? ClusterLayout.HAS_REPEATS : 0;
        }
        Bytes.putInt(content, ClusterLayout.FLAGS, flags);
        int sealed = 0;
        for (Run run : runs) {
            sealed += run.stubs.size();
            out.putLong(run.page).putInt(sealed);
        }
        if (hasGaps) {
            stubs.forEach(stub -> out.putInt(stub.start));
        }
        tail.forEach(member -> out.put(member.object()));
        workspace.write(page, content);
        directory.marks.clear(slot);
        directory.clusters.describe(slot, directory.sketch, rows);
    }

    private boolean isSparse(Run run) {
        return run.stubs.isEmpty()
                || run.liveBytes() < (1 - MOST_GAPS) * workspace.pages().length(run.page);
    }

    /**
     * Moves runs out of a long tail, and returns the stubs of what is left. Each run ends just short of a whole number
     * of pages, so that little is padding.
     */
    private List<Stub> seal(Capacity capacity, ClusterLayout layout) {
        long[] originals = Repeats.gather(tail);
        int first = 0;
        long left = Member.objectBytes(tail);
        long leastTail = (long) TAIL_PAGES * capacity.pageSize();
        while (left >= leastTail) {
            long room = Math.min(capacity.runBytes(), left - left % capacity.pageSize());
            if (left <= capacity.runBytes() && isSmallerWithout(layout, left - room)) {
                room = left;
            }
            int after = first + 1;
            int bytes = tail.get(first).object().length;
            while (after < tail.size() && (long) bytes + tail.get(after).object().length <= room) {
                bytes += tail.get(after++).object().length;
            }
            ByteBuffer objects = ByteBuffer.allocate(bytes);
            tail.subList(first, after).forEach(member -> objects.put(member.object()));
            long runPage = workspace.allocate();
            workspace.write(runPage, objects.array());
            runs.add(new Run(runPage, endToEnd(first, after, originals)));
            first = after;
            left -= bytes;
        }
        List<Stub> rest = endToEnd(first, tail.size(), originals);
        tail.subList(0, first).clear();
        return rest;
    }

    /** Returns true if the last objects would add a block to the page that searches read. In a run they add no more. */
    private boolean isSmallerWithout(ClusterLayout layout, long tailBytes) {
        int bare = layout.tail(runs.size() + 1, false);
        return Pages.storedBytes(bare) < Pages.storedBytes(Math.toIntExact(bare + tailBytes));
    }

    private void unseal(Run run) {
        if (!run.stubs.isEmpty()) {
            addToTail(run.stubs, workspace.read(run.page), 0);
        }
        workspace.free(run.page);
    }

    private void addToTail(List<Stub> stubs, byte[] content, int base) {
        for (Stub stub : stubs) {
            tail.add(new Member(stub.id, stub.row, Arrays.copyOfRange(content, base + stub.start, base + stub.end)));
        }
    }

    private List<Stub> endToEnd(int first, int after, long[] originals) {
        List<Stub> stubs = new ArrayList<>(after - first);
        for (int i = first, start = 0; i < after; start += tail.get(i++).object().length) {
            Member member = tail.get(i);
            stubs.add(new Stub(member.id(), member.row(), start, start + member.object().length, originals[i]));
        }
        return stubs;
    }
}
