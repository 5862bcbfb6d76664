package io.nigh.index.sieve;

import io.nigh.index.IndexSetup;
import io.nigh.sketch.Sketch;
import io.nigh.sketch.Sketches;
import io.nigh.storage.Pages;
import io.nigh.storage.WritablePages;
import io.nigh.util.ByteReader;
import io.nigh.util.ByteWriter;
import java.util.Arrays;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * All that a sieve keeps in memory. An empty sieve has none, and an empty root page. Otherwise the root holds the
 * sketch's page, the wear, the pages of the clusters' table, those of the cuts' table, and the top node.
 */
final class Directory {
    final Sketch sketch;
    final int[] columns;
    final int rowBytes;

    /** The part of a row that is in narrow columns, which a filter reads for every member. */
    final int scannedBytes;

    final Clusters clusters;
    final CutTree tree;
    final Marks marks = new Marks();
    Wear wear;
    private final long sketchPage;

    private Directory(Sketch sketch, long sketchPage, Wear wear, SlotTable entries, SlotTable cuts, int top) {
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
                sketch, page, Wear.fresh(count), Clusters.emptyTable(sketch), CutTree.emptyTable(), CutTree.NONE);
    }

    static @Nullable Directory load(IndexSetup setup, Pages pages) {
        ByteReader root = new ByteReader(pages.read(setup.root()));
        if (!root.hasMore()) {
            return null;
        }
        long sketchPage = root.getVarLong();
        Sketch sketch = Sketches.load(setup.space(), new ByteReader(pages.read(sketchPage)));
        Wear wear = Wear.load(root);
        SlotTable entries = Clusters.emptyTable(sketch).load(pages, root);
        SlotTable cuts = CutTree.emptyTable().load(pages, root);
        return new Directory(sketch, sketchPage, wear, entries, cuts, root.getInt());
    }

    /** Writes what changed, and returns the content of the root page. */
    byte[] save(WritablePages pages) {
        ByteWriter root = new ByteWriter().putVarLong(sketchPage);
        wear.save(root);
        clusters.table().save(pages, root);
        tree.table().save(pages, root);
        return root.putInt(tree.top()).toArray();
    }

    /** Returns a copy, for readers, of a directory that was just saved. */
    Directory copy() {
        return new Directory(
                sketch, sketchPage, wear, clusters.table().copy(), tree.table().copy(), tree.top());
    }

    /** Names the directory's own pages. */
    void forEachPage(LongConsumer action) {
        action.accept(sketchPage);
        clusters.table().forEachPage(action);
        tree.table().forEachPage(action);
    }
}
