package io.nigh.testing.faults;

import io.nigh.IndexKind;
import io.nigh.IndexSpec;
import io.nigh.Nigh;
import io.nigh.OnDisk;
import io.nigh.settings.CommonSettings;
import io.nigh.settings.SieveSettings;
import io.nigh.storage.Disk;
import java.nio.file.Path;

/**
 * The database that a trial is run on.
 *
 * @param load how many objects a {@link Script} starts with
 * @param isGentle whether the script's commits are so small that a sieve takes them without being built anew
 */
public record Setup<T>(Subject<T> subject, IndexSpec index, int load, boolean isGentle) {
    public Setup(Subject<T> subject, IndexSpec index, int load) {
        this(subject, index, load, false);
    }

    /** A sieve of tiny clusters, which a script takes through young clusters, marks and a refit in steps. */
    public static <T> Setup<T> gentle(Subject<T> subject) {
        IndexSpec spec = IndexSpec.of(IndexKind.SIEVE).with(SieveSettings.CLUSTER_SIZE, 4);
        return new Setup<>(subject, spec.with(CommonSettings.PAGE_SIZE, 256), 400, true);
    }

    /** Has pages so small that a few hundred objects make them split and merge. */
    public static <T> Setup<T> small(Subject<T> subject, IndexKind kind) {
        return new Setup<>(subject, IndexSpec.of(kind).with(CommonSettings.PAGE_SIZE, 1024), 300);
    }

    public Setup<T> withLoad(int count) {
        return new Setup<>(subject, index, count, isGentle);
    }

    public Nigh<T> open(Disk disk, Path path) {
        return OnDisk.open(disk, path, subject.metric(), index);
    }

    public Nigh<T> openReadOnly(Disk disk, Path path) {
        return OnDisk.openReadOnly(disk, path, subject.metric());
    }

    @Override
    public String toString() {
        return index.kind() + " of " + subject + (isGentle ? " in small commits" : "");
    }
}
