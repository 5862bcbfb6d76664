package io.nigh.index.mtree;

import io.nigh.index.IndexFactory;
import io.nigh.index.IndexReader;
import io.nigh.index.IndexSetup;
import io.nigh.index.IndexWriter;
import io.nigh.index.SettingValues;
import io.nigh.index.Workspace;
import io.nigh.index.mtree.node.NodeFormat;
import io.nigh.index.mtree.node.Signatures;
import io.nigh.index.mtree.node.StoredTree;
import io.nigh.index.mtree.read.MTreeReader;
import io.nigh.settings.CommonSettings;
import io.nigh.settings.MTreeSettings;
import io.nigh.settings.SplitSettings;
import io.nigh.storage.Pages;

/** The two kinds of this package. */
public enum MTreeIndex implements IndexFactory {
    /** The M-tree. On records it is the adapted M-tree. */
    M_TREE,
    /** The M³-tree. On objects that have no fields it is an M-tree. */
    M3_TREE;

    private static final long CACHE_BYTES = 32L << 20;

    @Override
    public SettingValues defaults() {
        SettingValues shared = SettingValues.EMPTY
                .define(CommonSettings.PAGE_SIZE, 4096)
                .define(CommonSettings.LOAD, CommonSettings.Load.INSERT)
                .define(MTreeSettings.INSERT, MTreeSettings.Insertion.SINGLE_WAY)
                .define(MTreeSettings.NODE_CAPACITY, 256)
                .define(SplitSettings.SELECTION, SplitSettings.Selection.MM_RAD_2)
                .define(SplitSettings.PARTITION, SplitSettings.Partition.MIXED)
                .define(SplitSettings.SPLIT_FILL, 0.3);
        return this == M_TREE
                ? shared
                : shared.define(MTreeSettings.ROUTING_BITS, 8)
                        .define(MTreeSettings.GROUND_BITS, 8)
                        .define(MTreeSettings.FIELD_FILTERING, true);
    }

    @Override
    public IndexReader reader(IndexSetup setup, Pages pages) {
        boolean byField = this == M3_TREE && setup.settings().get(MTreeSettings.FIELD_FILTERING);
        return new MTreeReader(new StoredTree(setup, format(setup), pages), byField);
    }

    @Override
    public IndexWriter writer(IndexSetup setup, Workspace workspace) {
        return new MTreeWriter(setup, format(setup), workspace, CACHE_BYTES);
    }

    NodeFormat format(IndexSetup setup) {
        int fields = setup.space().scales().length;
        if (this == M3_TREE && fields > 1) {
            int routingBits = setup.settings().get(MTreeSettings.ROUTING_BITS);
            int groundBits = setup.settings().get(MTreeSettings.GROUND_BITS);
            if (routingBits + groundBits > 0) {
                return new NodeFormat(setup, new Signatures(fields, routingBits), new Signatures(fields, groundBits));
            }
        }
        return new NodeFormat(setup, Signatures.NONE, Signatures.NONE);
    }
}
