package io.nigh.spark;

import static org.assertj.core.api.Assertions.assertThat;

import io.nigh.Nigh;
import io.nigh.metric.Metrics;
import io.nigh.spark.Manifest.Shard;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ShardCacheTest {
    @TempDir
    Path source;

    @TempDir
    Path disk;

    private Folder folder;
    private Path database;
    private long bytes;

    @BeforeEach
    void writeADatabase() throws IOException {
        folder = Folder.at(source.resolve("shards").toString(), new Configuration(false));
        database = source.resolve("one.nigh");
        try (Nigh<String> words = Nigh.open(database, Metrics.levenshtein())) {
            words.write(tx -> tx.put("a", "word"));
        }
        bytes = Files.size(database);
    }

    private Shard shard(int slot) {
        return new Shard(slot, folder.upload(database, slot), bytes, 1, List.of());
    }

    private ShardCache cache(long limit) {
        return new ShardCache(limit, () -> {
            try {
                return Files.createTempDirectory(disk, "");
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }

    private ShardCache.Copy open(ShardCache cache, Manifest manifest, Shard shard) {
        ShardCache.Copy copy = cache.take(folder, manifest, shard);
        assertThat(copy.open(Metrics.levenshtein()).size()).isEqualTo(1);
        return copy;
    }

    private void assertCopies(Shard... shards) throws IOException {
        try (Stream<Path> files = Files.walk(disk)) {
            assertThat(files.map(file -> file.getFileName().toString()).filter(name -> name.endsWith(".nigh")))
                    .containsExactlyInAnyOrderElementsOf(
                            Stream.of(shards).map(Shard::file).toList());
        }
    }

    @Test
    void theLeastRecentlyUsedGoAtTheLimitButNeverOneInUse() throws IOException {
        Shard a = shard(0);
        Shard b = shard(1);
        Shard c = shard(2);
        Manifest manifest = FolderCommitTest.EMPTY.next(List.of(), List.of(a, b, c));
        ShardCache cache = cache(2 * bytes);
        ShardCache.Copy inUse = open(cache, manifest, a);
        open(cache, manifest, b).release();
        open(cache, manifest, c).release();
        assertCopies(a, c);
        inUse.release();
        open(cache, manifest, b).release();
        assertCopies(c, b);
    }

    @Test
    void aReplacedShardGoesOnceALaterGenerationIsUsed() throws IOException {
        Shard old = shard(0);
        Shard kept = shard(1);
        Shard fresh = shard(0);
        Manifest first = FolderCommitTest.EMPTY.next(List.of(), List.of(old, kept));
        Manifest second = first.next(List.of(0), List.of(fresh));
        ShardCache cache = cache(Long.MAX_VALUE);
        open(cache, first, old).release();
        open(cache, first, kept).release();
        open(cache, second, fresh).release();
        assertCopies(kept, fresh);
        open(cache, first, old).release();
        assertCopies(old, kept, fresh);
    }

    @Test
    void executorsGetEvenSharesAndKeepMostOfThemWhenOneIsLost() {
        List<String> ten =
                IntStream.range(0, 10).mapToObj(i -> "executor_host_" + i).toList();
        List<String> before = ShardTasks.homes(200, ten);
        List<String> after = ShardTasks.homes(200, ten.subList(1, 10));
        assertThat(ten).allMatch(executor -> Collections.frequency(before, executor) == 20);
        assertThat(IntStream.range(0, 200).filter(slot -> before.get(slot).equals(after.get(slot))))
                .hasSizeGreaterThan(150);
    }
}
