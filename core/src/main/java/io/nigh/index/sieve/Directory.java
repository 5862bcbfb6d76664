package io.nigh.index.sieve;

import io.nigh.index.IndexSetup;
import io.nigh.sketch.Sketch;
import io.nigh.sketch.Sketches;
import io.nigh.storage.Pages;
import io.nigh.storage.WritablePages;
import io.nigh.util.ByteReader;
import io.nigh.util.ByteWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * All that a sieve keeps in memory for one fitted sketch. An empty sieve has none, and one that is amid a {@link Refit}
 * has two, the incoming first.
 *
 * <p>For each, the root page holds the sketch's page, the wear, the pages of the clusters' table, those of the cuts'
 * table, and the top node. A root of format 1 ends there. Then come the pages of the marks and the page of the spread.
 */
final class Directory {
    final Sketch sketch;
    final int[] columns;
    final int rowBytes;

    /** The part of a row that is in narrow columns, which a filter reads for every member. */
    final int scannedBytes;

    final Clusters clusters;
    final CutTree tree;
    final Marks marks;
    Wear wear;
    private final long sketchPage;
    private long spreadPage = Pages.NONE;

    private Directory(
            Sketch sketch, long sketchPage, Wear wear, SlotTable entries, SlotTable cuts, int top, Marks marks) {
        this.marks = marks;
        this.sketch = sketch;
        this.sketchPage = sketchPage;
        this.wear = wear;
        this.columns = sketch.columns();
        this.rowBytes = Arrays.stream(columns).sum();
        this.scannedBytes =
                Arrays.stream(columns).takeWhile(width -> width <= Long.BYTES).sum();
        this.clusters = new Clusters(entries);
        this.tree = new CutTree(cuts, clusters, top);
    }

    /** Starts the directory for a sketch that was just fitted to so many objects. */
    static Directory create(Sketch sketch, long count, WritablePages pages) {
        ByteWriter out = new ByteWriter();
        Sketches.save(sketch, out);
        long page = pages.allocate();
        pages.write(page, out.toArray());
        return new Directory(
                sketch,
                page,
                Wear.fresh(count),
                Clusters.emptyTable(sketch),
                CutTree.emptyTable(),
                CutTree.NONE,
                new Marks());
    }

    static List<Directory> loadAll(IndexSetup setup, Pages pages) {
        List<Directory> all = new ArrayList<>();
        for (ByteReader root = new ByteReader(pages.read(setup.root())); root.hasMore(); ) {
            all.add(load(setup, pages, root));
        }
        return List.copyOf(all);
    }

    private static Directory load(IndexSetup setup, Pages pages, ByteReader root) {
        long sketchPage = root.getVarLong();
        Sketch sketch = Sketches.load(setup.space(), new ByteReader(pages.read(sketchPage)));
        Wear wear = Wear.load(root);
        SlotTable entries = Clusters.emptyTable(sketch).load(pages, root);
        SlotTable cuts = CutTree.emptyTable().load(pages, root);
        int top = root.getInt();
        boolean isFormat1 = !root.hasMore();
        Marks marks = isFormat1 ? new Marks() : Marks.load(pages, root);
        Directory directory = new Directory(sketch, sketchPage, wear, entries, cuts, top, marks);
        directory.spreadPage = isFormat1 ? Pages.NONE : root.getVarLong();
        return directory;
    }

    /** Writes what changed, and adds this directory to the root page. */
    void save(WritablePages pages, ByteWriter root) {
        root.putVarLong(sketchPage);
        wear.save(root);
        clusters.table().save(pages, root);
        tree.table().save(pages, root);
        root.putInt(tree.top());
        marks.save(pages, root);
        root.putVarLong(spreadPage);
    }

    /** Returns a copy, for readers, of a directory that was just saved. */
    Directory copy() {
        Directory copy = new Directory(
                sketch, sketchPage, wear, clusters.table().copy(), tree.table().copy(), tree.top(), marks.copy());
        copy.spreadPage = spreadPage;
        return copy;
    }

    /** Returns how many members of a cluster are not deleted. */
    int liveCount(int slot) {
        return clusters.count(slot) - marks.count(slot);
    }

    /** Returns true if building it anew is no more than a step of a refit. */
    boolean isSmall() {
        return tree.leaves(tree.top()) <= Refit.STEP_CLUSTERS;
    }

    /** Records the spread at the end of a fit. A small index does without, since it is refitted with no second look. */
    void noteSpread(WritablePages pages) {
        if (!isSmall()) {
            spreadPage = pages.allocate();
            pages.write(spreadPage, Spread.of(this, pages).encode());
        }
    }

    @Nullable
    Spread fittedSpread(Pages pages) {
        return spreadPage == Pages.NONE ? null : Spread.decode(pages.read(spreadPage));
    }

    /** Names the page of each cluster: the leaves from left to right, then the young ones. */
    void forEachClusterPage(LongConsumer action) {
        tree.forEachCluster(tree.top(), slot -> action.accept(clusters.page(slot)));
        clusters.forEachYoung(slot -> action.accept(clusters.page(slot)));
    }

    /** Names the directory's own pages. */
    void forEachPage(LongConsumer action) {
        action.accept(sketchPage);
        clusters.table().forEachPage(action);
        tree.table().forEachPage(action);
        marks.forEachPage(action);
        if (spreadPage != Pages.NONE) {
            action.accept(spreadPage);
        }
    }
}
