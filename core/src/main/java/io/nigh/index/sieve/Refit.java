package io.nigh.index.sieve;

import io.nigh.index.Item;
import io.nigh.sketch.Sketch;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;

/**
 * A new fit that is carried out over many commits. Each step moves a few neighbouring clusters from the outgoing
 * directory to the incoming one. Every object is in exactly one of them, and a search covers both.
 */
record Refit(Loader loader, ClusterEditor outgoing, ClusterEditor incoming) {
    /** How many clusters an ordinary commit moves. An index with no more than that is built anew at once. */
    static final int STEP_CLUSTERS = 32;

    /** The incoming tree is first cut from a sample of so many clusters' worth, into leaves of at least so many. */
    private static final int SEED_CLUSTERS = 16;

    private static final int LEAST_SEEDS_PER_LEAF = 16;

    private record Drawn(Item item, long page) {}

    /**
     * Fits a sketch to a sample, and moves the sample itself first. Its cuts then suit the whole, which those made for
     * the first few clusters to arrive would not.
     */
    static Refit begin(Loader loader, ClusterEditor outgoing) {
        long count = outgoing.directory().wear.count();
        List<Drawn> sample = draw(loader, outgoing.directory());
        List<Item> items = sample.stream().map(Drawn::item).toList();
        Sketch sketch = loader.fit(items, count);

        int target = loader.capacity().targetCount();
        int seeds = Math.min(sample.size(), SEED_CLUSTERS * target);
        sample.subList(0, seeds).forEach(drawn -> outgoing.remove(drawn.item.id(), drawn.page));
        Directory directory = Directory.create(sketch, seeds, loader.workspace().pages());
        int perLeaf = Math.clamp((long) seeds * target / count, Math.min(LEAST_SEEDS_PER_LEAF, target), target);
        new Partitioner(directory, loader.workspace(), loader.capacity().withTargetCount(perLeaf), _ -> {})
                .build(CutTree.Place.TOP, loader.encode(sketch, items.subList(0, seeds)));
        return new Refit(loader, outgoing, new ClusterEditor(directory, loader.workspace(), loader.capacity()));
    }

    private static List<Drawn> draw(Loader loader, Directory directory) {
        List<Drawn> sample = new ArrayList<>();
        long[] bytes = {0};
        MemberSample.draw(directory, loader.workspace().pages(), Loader.SAMPLE_COUNT, (cluster, member) -> {
            Item item = cluster.item(member);
            sample.add(new Drawn(item, directory.clusters.page(cluster.slot())));
            bytes[0] += item.object().length;
            return bytes[0] < loader.sampleBytes() || sample.size() < 2;
        });
        Collections.shuffle(sample, new SplittableRandom(sample.size()));
        return sample;
    }

    boolean isDone() {
        return outgoing.directory().tree.top() == CutTree.NONE;
    }

    /** Moves up to so many leaves, as far as they fit in one batch, and returns how many objects that was. */
    int step(int leaves) {
        Directory directory = incoming.directory();
        List<Item> items = new ArrayList<>();
        long bytes = 0;
        for (int left = leaves; left > 0 && bytes < Loader.BATCH_BYTES && !isDone(); left--) {
            for (Member member : outgoing.takeFirstLeaf()) {
                items.add(new Item(member.id(), member.object()));
                bytes += (long) member.object().length + directory.rowBytes + Member.OVERHEAD;
            }
        }
        incoming.insert(loader.encode(directory.sketch, items));
        directory.wear = directory.wear.afterMovingIn(items.size());
        return items.size();
    }
}
