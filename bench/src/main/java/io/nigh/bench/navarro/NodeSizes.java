package io.nigh.bench.navarro;

import io.nigh.IndexKind;
import io.nigh.IndexSpec;
import io.nigh.bench.Table;
import io.nigh.settings.SplitSettings;
import io.nigh.settings.SplitSettings.Partition;
import io.nigh.settings.SplitSettings.Selection;

/**
 * Section 7.1 on words, with as few to a page as the paper has. It pads words to a fixed length, where Nigh stores them
 * as they are. Here every word gets the same suffix, which changes no edit distance and gives the paper's mean size.
 */
final class NodeSizes {
    private static final int PAGE_SIZE = 4096;

    /** Table 1's pages and fill come to 28 bytes for a cluster's member, and Nigh's takes 13. */
    private static final int CLUSTER_PADDING = 15;

    /** Two lists of 32 nodes fill a page at 64 bytes each, and Nigh's take 20. Table 1's M-tree is about as large. */
    private static final int TREE_PADDING = 44;

    private final Builds<String> builds;
    private final Table table;

    private NodeSizes(Dataset<String> words) {
        this.builds = new Builds<>(words);
        this.table = words.searchTable("node-sizes", "Index", "Padding", "Pages", "Fill", "Insert: distances / pages");
    }

    static void run(Dataset<String> words) {
        NodeSizes sizes = new NodeSizes(words);
        IndexSpec dlc = words.spec(IndexKind.DLC, PAGE_SIZE);
        IndexSpec dsc = words.spec(IndexKind.DSC, PAGE_SIZE);
        sizes.row("DLC, SAMP_1", dlc, CLUSTER_PADDING);
        sizes.row("DLC, SAMP_MAX_1", dlc.with(SplitSettings.SELECTION, Selection.SAMP_MAX_1), CLUSTER_PADDING);
        sizes.row("DSC, mixed", dsc, CLUSTER_PADDING);
        sizes.row("DSC, hyperplane", dsc.with(SplitSettings.PARTITION, Partition.HYPERPLANE), CLUSTER_PADDING);
        sizes.row("DSAT*", words.spec(IndexKind.DSAT_STAR, PAGE_SIZE), TREE_PADDING);
        sizes.row("DSAT+", words.spec(IndexKind.DSAT_PLUS, PAGE_SIZE), TREE_PADDING);
        sizes.row("M-tree", words.spec(IndexKind.MTREE, PAGE_SIZE), TREE_PADDING);
    }

    private void row(String name, IndexSpec spec, int padding) {
        String suffix = " ".repeat(padding);
        builds.measure(spec, word -> word + suffix).addTo(table, name, padding);
    }
}
