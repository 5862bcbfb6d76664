package io.nigh;

import io.nigh.engine.Database;
import io.nigh.metric.Metric;
import io.nigh.storage.Disk;
import java.nio.file.Path;

/** Lets the fault tests, which live in other packages, open a database on a disk of their own. */
public final class OnDisk {
    private OnDisk() {}

    public static <T> Nigh<T> open(Disk disk, Path path, Metric<T> metric, IndexSpec index) {
        return Database.open(disk, path, metric, index);
    }

    public static <T> Nigh<T> openReadOnly(Disk disk, Path path, Metric<T> metric) {
        return Database.open(disk, path, metric, true);
    }
}
