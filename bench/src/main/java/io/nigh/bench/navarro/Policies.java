package io.nigh.bench.navarro;

import io.nigh.IndexKind;
import io.nigh.IndexSpec;
import io.nigh.bench.Table;
import io.nigh.settings.ClusterSettings;
import io.nigh.settings.CommonSettings;
import io.nigh.settings.SplitSettings;
import io.nigh.settings.SplitSettings.Partition;
import io.nigh.settings.SplitSettings.Selection;
import java.util.List;

/** Compares the split and insertion policies (sections 5.7 and 6.5), and the bulk loader, on the first permutation. */
final class Policies {
    private Policies() {}

    static <T> void run(Dataset<T> data, int pageSize, List<Partition> partitions) {
        Builds<T> builds = new Builds<>(data);
        Table table = data.searchTable("policies", "Index", "Policy", "Pages", "Fill", "Insert: distances / pages");
        IndexSpec dsc = data.spec(IndexKind.DSC, pageSize);
        IndexSpec dlc = data.spec(IndexKind.DLC, pageSize);
        for (Selection selection : Selection.values()) {
            for (Partition partition : partitions) {
                IndexSpec spec = dsc.with(SplitSettings.SELECTION, selection).with(SplitSettings.PARTITION, partition);
                builds.measure(spec).addTo(table, "DSC", selection + " " + partition);
            }
        }
        for (Partition partition : partitions) {
            builds.measure(dlc.with(SplitSettings.PARTITION, partition)).addTo(table, "DLC", "SAMP_1 " + partition);
        }
        builds.measure(dlc.with(ClusterSettings.INSERTION, ClusterSettings.Insertion.OCCUPANCY))
                .addTo(table, "DLC", "occupancy");
        builds.measure(dsc.with(CommonSettings.LOAD, CommonSettings.Load.BULK)).addTo(table, "DSC", "bulk load");
    }
}
