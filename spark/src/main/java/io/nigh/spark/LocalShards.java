package io.nigh.spark;

import io.nigh.Nigh;
import io.nigh.metric.Metric;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;
import org.apache.spark.util.TaskCompletionListener;
import org.apache.spark.util.Utils;

/** This executor's own disk: its {@link ShardCache}, and folders for the shards that it writes. */
final class LocalShards {
    private static final String LIMIT = "spark.nigh.shardCacheSize";

    /** Unless it is set, the cache may take such a part of the room that the disk had at first. */
    private static final int PART_OF_DISK = 4;

    private static final ShardCache CACHE = new ShardCache(
            SparkEnv.get()
                    .conf()
                    .getSizeAsBytes(LIMIT, localDirectory().toFile().getUsableSpace() / PART_OF_DISK),
            LocalShards::newFolder);

    private LocalShards() {}

    /** Returns a shard, which stays open at least until the calling task ends. */
    static <T> Nigh<T> open(Folder folder, Manifest manifest, Manifest.Shard shard, Metric<T> metric) {
        ShardCache.Copy copy = CACHE.take(folder, manifest, shard);
        TaskContext.get().addTaskCompletionListener((TaskCompletionListener) _ -> copy.release());
        return copy.open(metric);
    }

    /** Returns a new folder among Spark's local directories, which Spark clears when the application ends. */
    static Path newFolder() {
        try {
            return Files.createTempDirectory(localDirectory(), "nigh-");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Path localDirectory() {
        return Path.of(Utils.getLocalDir(SparkEnv.get().conf()));
    }
}
