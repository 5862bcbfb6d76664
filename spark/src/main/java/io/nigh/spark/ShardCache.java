package io.nigh.spark;

import io.nigh.Nigh;
import io.nigh.metric.Metric;
import io.nigh.spark.Manifest.Shard;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.commons.io.FileUtils;
import org.jspecify.annotations.Nullable;

/** Copies of shards on the local disk, kept open from task to task within a limit in bytes. */
final class ShardCache {
    /** Each copy holds open files and mappings, however small it is. */
    private static final int MOST_COPIES = 256;

    private final long limit;
    private final Supplier<Path> newFolder;

    /** By file name, which is unique and never gets new content. The least recently used comes first. */
    private final Map<String, Copy> copies = new LinkedHashMap<>(16, 0.75f, true);

    ShardCache(long limit, Supplier<Path> newFolder) {
        this.limit = limit;
        this.newFolder = newFolder;
    }

    /** One shard's copy. It stays until each who took it has released it, even beyond the limit. */
    final class Copy {
        private final Folder source;
        private final String file;
        private final long bytes;

        // Guarded by the cache's map.
        private int users;
        private long generation;
        private boolean isDead;

        private @Nullable Path folder;
        private @Nullable Nigh<?> database;

        private Copy(Folder source, String file, long bytes) {
            this.source = source;
            this.file = file;
            this.bytes = bytes;
        }

        @SuppressWarnings("unchecked") // It was opened with a metric of the same name.
        synchronized <T> Nigh<T> open(Metric<T> metric) {
            if (database == null) {
                drop();
                folder = newFolder.get();
                source.download(file, folder.resolve(file));
                database = Nigh.openReadOnly(folder.resolve(file), metric);
            }
            return (Nigh<T>) database;
        }

        void release() {
            trimAfter(() -> users--);
        }

        private synchronized void drop() {
            if (database != null) {
                database.close();
            }
            if (folder != null) {
                FileUtils.deleteQuietly(folder.toFile());
            }
        }
    }

    /** Makes room for a shard, which is fetched when it is opened. Copies that this generation has replaced go too. */
    Copy take(Folder source, Manifest manifest, Shard shard) {
        long bytes = shard.bytes() > 0 ? shard.bytes() : source.lengthOf(shard.file());
        Set<String> live = manifest.shards().stream().map(Shard::file).collect(Collectors.toSet());
        Copy copy;
        synchronized (copies) {
            copy = copies.computeIfAbsent(shard.file(), file -> new Copy(source, file, bytes));
            copy.users++;
            copy.generation = Math.max(copy.generation, manifest.generation());
            copy.isDead = false;
        }
        trimAfter(() -> copies.values()
                .forEach(other -> other.isDead |= other.source.uri().equals(source.uri())
                        && other.generation < manifest.generation()
                        && !live.contains(other.file)));
        return copy;
    }

    private void trimAfter(Runnable change) {
        List<Copy> dropped = new ArrayList<>();
        synchronized (copies) {
            change.run();
            copies.values().removeIf(copy -> copy.users == 0 && copy.isDead && dropped.add(copy));
            long bytes = copies.values().stream().mapToLong(copy -> copy.bytes).sum();
            var oldest = copies.values().iterator();
            while ((bytes > limit || copies.size() > MOST_COPIES) && oldest.hasNext()) {
                Copy copy = oldest.next();
                if (copy.users == 0) {
                    oldest.remove();
                    dropped.add(copy);
                    bytes -= copy.bytes;
                }
            }
        }
        dropped.forEach(Copy::drop);
    }
}
