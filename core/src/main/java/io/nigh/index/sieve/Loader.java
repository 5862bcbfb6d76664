package io.nigh.index.sieve;

import io.nigh.index.IndexSetup;
import io.nigh.index.Item;
import io.nigh.index.Items;
import io.nigh.index.Spool;
import io.nigh.index.Workspace;
import io.nigh.metric.space.VectorSpace;
import io.nigh.sketch.Sketch;
import io.nigh.sketch.Sketches;
import io.nigh.storage.Scratch;
import io.nigh.util.Checkpoint;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.SplittableRandom;

/** Fits sketches, turns objects into members, and builds a directory in one go. */
record Loader(IndexSetup setup, Workspace workspace, Capacity capacity) {
    static final int SAMPLE_COUNT = 8192;
    static final int SPOOL_BYTES = 1 << 20;

    /** The most that a batch of members takes in the heap. */
    static final int BATCH_BYTES = 8 << 20;

    private static final int VECTOR_SAMPLE_BYTES = 24 << 20;

    /** Texts and sets take four or more times their stored size while a sketch is fitted to them. */
    private static final int OTHER_SAMPLE_BYTES = 4 << 20;

    /** So many objects are encoded together, which bounds what a sketch holds meanwhile. */
    private static final int ENCODED_TOGETHER = 256;

    /** Builds a directory of one or more objects. */
    Directory build(Items items, Scratch scratch) {
        Sketch sketch = fit(sample(items), items.size());
        Directory directory = Directory.create(sketch, items.size(), workspace.pages());
        Spool members = new Spool(scratch, SPOOL_BYTES);
        for (Iterator<Item> rest = items.iterator(); rest.hasNext(); ) {
            encode(sketch, batch(rest, ENCODED_TOGETHER, directory.rowBytes))
                    .forEach(member -> members.add(member.spooled()));
        }
        new Partitioner(directory, workspace, capacity, _ -> {}).build(CutTree.Place.TOP, members, scratch);
        return directory;
    }

    /** Returns how many bytes of objects a fit may look at. */
    long sampleBytes() {
        return setup.space() instanceof VectorSpace ? VECTOR_SAMPLE_BYTES : OTHER_SAMPLE_BYTES;
    }

    /** Fits a sketch to a sample, in random order, of so many objects. */
    Sketch fit(List<Item> sample, long count) {
        return Sketches.fit(setup.space(), sample.stream().map(Item::object).toList(), count, workspace.meter());
    }

    List<Member> encode(Sketch sketch, List<Item> items) {
        List<Member> members = new ArrayList<>(items.size());
        for (int first = 0; first < items.size(); first += ENCODED_TOGETHER) {
            Checkpoint.poll();
            List<Item> some = items.subList(first, Math.min(items.size(), first + ENCODED_TOGETHER));
            List<byte[]> rows = sketch.encodeAll(some.stream().map(Item::object).toList(), workspace.meter());
            for (int i = 0; i < some.size(); i++) {
                members.add(
                        new Member(some.get(i).id(), rows.get(i), some.get(i).object()));
            }
        }
        return members;
    }

    /** Takes up to so many of the next items, and no more than sit easily in the heap once they have their rows. */
    static List<Item> batch(Iterator<Item> items, long most, int rowBytes) {
        List<Item> batch = new ArrayList<>();
        for (long bytes = 0; bytes < BATCH_BYTES && batch.size() < most && items.hasNext(); ) {
            batch.add(items.next());
            bytes += (long) batch.getLast().object().length + rowBytes + Member.OVERHEAD;
        }
        return batch;
    }

    /**
     * Draws a sample, in random order, of about the size that the mean length allows. Where a few objects are far above
     * the mean, it may fill up early; some are then dropped at random to make room.
     */
    private List<Item> sample(Items items) {
        SplittableRandom random = new SplittableRandom(items.size());
        int wanted = Math.clamp(sampleBytes() / (1 + items.bytes() / items.size()), 2, SAMPLE_COUNT);
        List<Item> sample = new ArrayList<>();
        long bytes = 0;
        long left = items.size();
        for (Item item : items) {
            if (random.nextLong(left--) < wanted) {
                wanted--;
                sample.add(item);
                bytes += item.object().length;
                while (bytes > sampleBytes() * 5 / 4 && sample.size() > 2) {
                    bytes -= sample.remove(random.nextInt(sample.size())).object().length;
                }
            }
        }
        // The source is often sorted, and a fit may look at only the first few.
        Collections.shuffle(sample, new SplittableRandom(items.size()));
        return sample;
    }
}
