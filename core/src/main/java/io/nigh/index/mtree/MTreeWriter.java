package io.nigh.index.mtree;

import io.nigh.index.IndexSetup;
import io.nigh.index.IndexWriter;
import io.nigh.index.Item;
import io.nigh.index.Items;
import io.nigh.index.Workspace;
import io.nigh.index.mtree.bulk.BulkLoading;
import io.nigh.index.mtree.node.NodeEntry;
import io.nigh.index.mtree.node.NodeFormat;
import io.nigh.index.mtree.slimdown.SlimDown;
import io.nigh.index.mtree.write.Deletion;
import io.nigh.index.mtree.write.InsertionPath;
import io.nigh.index.mtree.write.MultiWayInsertion;
import io.nigh.index.mtree.write.NodeSplitting;
import io.nigh.index.mtree.write.SingleWayInsertion;
import io.nigh.index.mtree.write.WritableTree;
import io.nigh.index.split.SplitPolicy;
import io.nigh.settings.CommonSettings;
import io.nigh.settings.MTreeSettings;

/** Hands each change to the algorithm that the settings name. */
final class MTreeWriter implements IndexWriter {
    private final WritableTree tree;
    private final NodeSplitting splitting;
    private final Deletion deletion;
    private final SlimDown slimDown;
    private final CommonSettings.Load load;
    private final MTreeSettings.Insertion insertion;

    MTreeWriter(IndexSetup setup, NodeFormat format, Workspace workspace, long cacheBytes) {
        this.tree = new WritableTree(setup, format, workspace, cacheBytes);
        this.splitting = new NodeSplitting(tree, SplitPolicy.of(setup.settings()));
        this.deletion = new Deletion(tree, splitting);
        this.slimDown = new SlimDown(tree, splitting);
        this.load = setup.settings().get(CommonSettings.LOAD);
        this.insertion = setup.settings().get(MTreeSettings.INSERT);
    }

    @Override
    public void add(Items items) {
        if (load == CommonSettings.Load.BULK && tree.isEmpty() && items.size() > 0) {
            BulkLoading.load(tree, splitting, items);
        } else {
            items.forEach(this::insert);
        }
        tree.header.count(items.size());
    }

    @Override
    public void remove(long id, long page) {
        deletion.remove(id, page);
        tree.header.count(-1);
    }

    @Override
    public boolean optimize(int step) {
        return slimDown.step(step == 0);
    }

    @Override
    public void flush() {
        tree.flush();
    }

    private void insert(Item item) {
        if (tree.isEmpty()) {
            tree.write(tree.newTop(0));
        }
        NodeEntry entry = tree.format.groundEntry(item.id(), item.object());
        InsertionPath path = switch (insertion) {
            case SINGLE_WAY -> SingleWayInsertion.choose(tree, entry, 0);
            case MULTI_WAY -> MultiWayInsertion.choose(tree, entry);
            case MULTI_WAY_ROOM -> MultiWayInsertion.chooseWithRoom(tree, entry);
        };
        tree.put(path, entry);
        splitting.write(path.target());
    }
}
