package io.nigh.index.mtree.read;

import io.nigh.index.Footprint;
import io.nigh.index.IndexReader;
import io.nigh.index.Item;
import io.nigh.index.mtree.node.NodeCursor;
import io.nigh.index.mtree.node.StoredTree;
import io.nigh.search.Search;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.function.LongPredicate;

/** Reads an M-tree or an M³-tree. */
public final class MTreeReader implements IndexReader {
    private final StoredTree tree;
    private final boolean byField;

    public MTreeReader(StoredTree tree, boolean byField) {
        this.tree = tree;
        this.byField = byField;
    }

    @Override
    public void start(Search search) {
        if (!tree.isEmpty()) {
            Filtering filtering = tree.format().hasComponents()
                    ? new ComponentFiltering(search, tree.setup().space().scales(), byField)
                    : new AdaptedFiltering(search);
            search.offer(new NodeRegion(tree, filtering, tree.top(), false, null), 0, 0);
        }
    }

    @Override
    public void forEachItem(long page, LongPredicate wanted, Consumer<Item> action) {
        for (NodeCursor cursor = tree.cursor(page); cursor.level == 0 && cursor.next(); ) {
            if (wanted.test(cursor.ref)) {
                action.accept(new Item(cursor.ref, cursor.object()));
            }
        }
    }

    @Override
    public void forEachItemPage(LongConsumer action) {
        tree.forEachNode((page, level) -> {
            if (level == 0) {
                action.accept(page);
            }
        });
    }

    @Override
    public void forEachPage(LongConsumer action) {
        tree.forEachNode((page, _) -> action.accept(page));
    }

    @Override
    public void forEachLink(Link action) {
        tree.forEachNode((page, level) -> {
            if (level > 0) {
                for (NodeCursor entry = tree.cursor(page); entry.next(); ) {
                    action.accept(page, entry.ref);
                }
            }
        });
    }

    @Override
    public Footprint footprint() {
        return Footprint.of(this::forEachPage, tree.pages(), tree.setup().pageSize());
    }

    @Override
    public Map<String, Double> details() {
        return FatFactor.survey(tree);
    }

    @Override
    public void check(Consumer<String> problems) {
        new Invariants(tree, problems).check();
    }
}
