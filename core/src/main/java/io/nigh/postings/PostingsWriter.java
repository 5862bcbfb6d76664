package io.nigh.postings;

import io.nigh.storage.WritablePages;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.LongConsumer;

/**
 * Changes postings, from one thread at a time. It may live from commit to commit, and is dropped after a rollback or a
 * failure. The work of a commit is bounded by its own changes: larger merges go on in the commits that follow.
 */
public final class PostingsWriter {
    private static final long BUFFER_BYTES = 16 << 20;

    /** Each segment is over so many times as large as all smaller ones together, or else they are merged. */
    private static final int GROWTH = 4;

    /** A segment of fewer postings takes a block of the file all the same, so the next one is merged into it. */
    private static final int TINY = 256;

    /** A segment is rewritten once one in so many of its objects is dead. */
    private static final int DEAD_SHARE = 4;

    /** A load merges its segments as it goes once there are so many of like size. */
    private static final int MOST_INPUTS = 256;

    /** A commit moves each merge on by so many postings for each of its own, which outruns the next merge. */
    private static final int PACE = 2 * (GROWTH + 1);

    /**
     * How much is done at once, in postings.
     *
     * @param bufferBytes the heap for those that are not in a segment yet
     * @param mergeStep the least by which a commit moves each merge on. Catching up with the objects costs more for
     *     each posting and gets a quarter of it; a step of {@link #optimize} is eight times as large
     */
    record Limits(long bufferBytes, long mergeStep) {}

    private final WritablePages pages;
    private final TokenSource source;
    private final LongConsumer touched;
    private final Limits limits;
    private final List<OpenSegment> idle = new ArrayList<>();
    private final List<Merge> merges = new ArrayList<>();
    private PostingBuffer buffer = new PostingBuffer();
    private Longs removed = new Longs();
    private long coveredBelow;

    /** Since the last flush: how many postings came, and how many objects that are not covered yet. */
    private long added;

    private long passedOver;

    /**
     * Opens the postings with a root.
     *
     * @param source the objects as they stand at each {@link #flush}; it is asked only until all are covered
     * @param touched hears the length of each page that is written, and may throw to stop the work
     */
    public PostingsWriter(WritablePages pages, byte[] root, TokenSource source, LongConsumer touched) {
        this(pages, root, source, touched, new Limits(BUFFER_BYTES, 1 << 16));
    }

    PostingsWriter(WritablePages pages, byte[] root, TokenSource source, LongConsumer touched, Limits limits) {
        this.pages = pages;
        this.source = source;
        this.touched = touched;
        this.limits = limits;
        Root stored = Root.decode(root);
        this.coveredBelow = stored.coveredBelow();
        stored.idle().forEach(info -> idle.add(open(info)));
        for (Root.Merging merge : stored.merges()) {
            merges.add(new Merge(
                    merge.inputs().stream().map(this::open).toList(), open(merge.output()), merge.position()));
        }
    }

    /** Lists an object whose id is new, or was {@linkplain #remove removed}. Ids may come in any order. */
    public void add(long id, Tokens tokens) {
        if (id < coveredBelow) {
            added += buffer.add(id, tokens);
            spillIfFull();
        } else {
            passedOver++;
        }
    }

    /** Takes an object out of all lists, if it is in any. */
    public void remove(long id) {
        buffer.remove(id);
        if (id < coveredBelow && !(idle.isEmpty() && merges.isEmpty())) {
            removed.add(id);
        }
        spillIfFull();
    }

    /** Gives every page back. There are then no objects, so all are covered. */
    public void clear() {
        idle.forEach(OpenSegment::free);
        for (Merge merge : merges) {
            merge.inputs.forEach(OpenSegment::free);
            merge.output.free();
        }
        idle.clear();
        merges.clear();
        buffer = new PostingBuffer();
        removed = new Longs();
        coveredBelow = Postings.ALL;
    }

    /** Writes all changes to the pages, does a bounded share of the upkeep, and returns the root. */
    public byte[] flush() {
        catchUp(limits.mergeStep / 4, 2 * passedOver);
        spill();
        idle.removeIf(this::freeIfDead);
        startMerges();
        advanceMerges(Math.max(limits.mergeStep, PACE * added));
        added = 0;
        passedOver = 0;
        List<SegmentInfo> segments = idle.stream().map(OpenSegment::info).toList();
        return new Root(
                        coveredBelow,
                        segments,
                        merges.stream().map(Merge::describe).toList())
                .encode();
    }

    /**
     * Does a bounded step towards covering every object in one segment with no dead ids. A flush and a commit follow.
     *
     * @return true if more steps are needed
     */
    public boolean optimize() {
        if (coveredBelow != Postings.ALL) {
            catchUp(2 * limits.mergeStep, 0);
            // The flush would otherwise merge in proportion to all of this.
            added = 0;
            return true;
        }
        spill();
        if (merges.isEmpty()) {
            startMerge(worthMerging());
        }
        advanceMerges(8 * limits.mergeStep);
        return !merges.isEmpty() || !worthMerging().isEmpty();
    }

    /** Returns the segments that {@link #optimize} merges. It leaves a clean one alone that dwarfs the others. */
    private List<OpenSegment> worthMerging() {
        sortIdle();
        int first = 0;
        if (!idle.isEmpty() && idle.getFirst().info().dead() == 0) {
            first = size(idle.getFirst()) > (long) GROWTH * GROWTH * sizeFrom(1) ? 1 : 0;
        }
        List<OpenSegment> rest = idle.subList(first, idle.size());
        return rest.size() == 1 && rest.getFirst().info().dead() == 0 ? List.of() : List.copyOf(rest);
    }

    /** Covers more objects: at least so many postings, and so many objects. */
    private void catchUp(long postings, long objects) {
        if (coveredBelow == Postings.ALL) {
            return;
        }
        long from = coveredBelow;
        long before = added;
        long[] visited = {0};
        coveredBelow = Postings.ALL;
        source.forEach(from, (id, tokens) -> {
            if (added - before + visited[0] >= postings && visited[0] >= objects) {
                coveredBelow = id;
                return false;
            }
            add(id, tokens);
            visited[0]++;
            return true;
        });
    }

    private void spillIfFull() {
        if (buffer.bytes() + 4L * Long.BYTES * removed.size >= limits.bufferBytes) {
            spill();
            sortIdle();
            int first = idle.size() - MOST_INPUTS;
            if (first >= 0 && size(idle.get(first)) <= sizeFrom(first + 1)) {
                Merge merge = newMerge(List.copyOf(idle.subList(first, idle.size())));
                merge.advance(Long.MAX_VALUE);
                keep(merge.output);
            }
        }
    }

    /** Marks the removed ids in the segments that there are, and then makes the buffer another. */
    private void spill() {
        if (removed.size > 0) {
            long[] ids = Arrays.stream(removed.values, 0, removed.size).sorted().toArray();
            int count = 0;
            for (long id : ids) {
                ids[count] = id;
                count += count > 0 && ids[count - 1] == id ? 0 : 1;
            }
            long[] distinct = Arrays.copyOf(ids, count);
            removed = new Longs();
            idle.forEach(segment -> segment.markDead(segment.liveAmong(distinct)));
            merges.forEach(merge -> merge.remove(distinct));
        }
        if (buffer.bytes() > 0) {
            SegmentBuilder builder = new SegmentBuilder();
            OpenSegment segment = open(buffer.build(builder));
            buffer = new PostingBuffer();
            segment.append(builder);
            segment.save();
            keep(segment);
        }
    }

    private void startMerges() {
        sortIdle();
        for (int first = 0; first + 1 < idle.size(); first++) {
            if (size(idle.get(first)) <= Math.max(TINY, GROWTH * sizeFrom(first + 1))) {
                startMerge(List.copyOf(idle.subList(first, idle.size())));
            }
        }
        for (OpenSegment segment : List.copyOf(idle)) {
            if (segment.info().dead() * DEAD_SHARE > segment.info().objects()) {
                startMerge(List.of(segment));
            }
        }
    }

    private void startMerge(List<OpenSegment> inputs) {
        if (!inputs.isEmpty()) {
            merges.add(newMerge(inputs));
        }
    }

    private Merge newMerge(List<OpenSegment> inputs) {
        idle.removeAll(inputs);
        return new Merge(inputs, open(Merge.outputOf(inputs)), MergeStep.Position.START);
    }

    private void advanceMerges(long budget) {
        for (Merge merge : List.copyOf(merges)) {
            if (merge.advance(budget)) {
                merges.remove(merge);
                keep(merge.output);
            }
        }
    }

    private void keep(OpenSegment segment) {
        if (!freeIfDead(segment)) {
            idle.add(segment);
        }
    }

    private boolean freeIfDead(OpenSegment segment) {
        if (segment.info().live() == 0) {
            segment.free();
        }
        return segment.info().live() == 0;
    }

    private void sortIdle() {
        idle.sort(Comparator.comparingLong(PostingsWriter::size).reversed());
    }

    private long sizeFrom(int first) {
        return idle.stream().skip(first).mapToLong(PostingsWriter::size).sum();
    }

    /** Returns about how many of a segment's postings are live. */
    private static long size(OpenSegment segment) {
        SegmentInfo info = segment.info();
        return (long) ((double) info.postings() * info.live() / info.objects());
    }

    private OpenSegment open(SegmentInfo info) {
        return new OpenSegment(pages, touched, info);
    }
}
