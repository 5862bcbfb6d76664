package io.nigh.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.nigh.error.NighException;
import io.nigh.spark.CopyingFileSystem.Step;
import io.nigh.spark.Manifest.Shard;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class FolderCommitTest {
    static final Manifest EMPTY =
            new Manifest(1, 0, "l2", List.of(), "id", List.of(), List.of(), new double[] {1}, 2, List.of(), List.of());

    @TempDir
    Path temporary;

    private Path place;
    private Folder folder;
    private Manifest first;

    @BeforeEach
    void commitOneGeneration() throws IOException {
        place = Files.createDirectory(temporary.resolve("shards"));
        Files.writeString(temporary.resolve("local"), "a shard");
        folder = at("copying");
        first = change(EMPTY);
        FolderCommit.run(folder, first);
    }

    @AfterEach
    void stopFailing() {
        CopyingFileSystem.hook = _ -> {};
    }

    private Folder at(String scheme) {
        Configuration hadoop = new Configuration(false);
        hadoop.set("fs.copying.impl", CopyingFileSystem.class.getName());
        return Folder.at(scheme + "://" + place, hadoop);
    }

    /** Writes the shard of slot 0 anew, as a job's task would. */
    private Manifest change(Manifest before) {
        String file = folder.upload(temporary.resolve("local"), 0);
        return before.next(List.of(0), List.of(new Shard(0, file, 7, 1, List.of())));
    }

    private List<Shard> latestShards() {
        return folder.latest().orElseThrow().shards();
    }

    private static void failAt(Step failing) {
        CopyingFileSystem.hook = step -> {
            if (step == failing) {
                throw new IOException("the line dropped");
            }
        };
    }

    @ParameterizedTest
    @ValueSource(strings = {"copying", "file"})
    void ofJobsThatCommitAtOnceJustOneSucceedsAndItsChangeStands(String scheme) throws Exception {
        Folder shared = at(scheme);
        CopyingFileSystem.hook =
                _ -> LockSupport.parkNanos(ThreadLocalRandom.current().nextInt(5_000_000));
        Manifest base = first;
        try (ExecutorService jobs = Executors.newFixedThreadPool(3)) {
            for (int round = 0; round < 6; round++) {
                CyclicBarrier start = new CyclicBarrier(3);
                List<Callable<Optional<Manifest>>> commits = new ArrayList<>();
                for (int job = 0; job < 3; job++) {
                    Manifest next = change(base);
                    commits.add(() -> {
                        start.await();
                        return tryCommit(shared, next);
                    });
                }
                List<Manifest> succeeded = new ArrayList<>();
                for (Future<Optional<Manifest>> outcome : jobs.invokeAll(commits)) {
                    outcome.get().ifPresent(succeeded::add);
                }
                assertThat(succeeded).hasSize(1);
                base = succeeded.getFirst();
                assertThat(latestShards()).isEqualTo(base.shards());
                assertThat(place.resolve(base.shards().getFirst().file())).exists();
            }
        }
    }

    private static Optional<Manifest> tryCommit(Folder folder, Manifest next) {
        try {
            FolderCommit.run(folder, next);
            return Optional.of(next);
        } catch (NighException e) {
            assertThat(e).hasMessageContaining("has changed since it was opened");
            return Optional.empty();
        }
    }

    @ParameterizedTest
    @CsvSource({"BEFORE_COPY, false", "HALF_COPIED, false", "COPIED, true", "DELETED, true"})
    void aCommitWhoseRenameFailsReportsWhatReallyHappened(Step failing, boolean stands) {
        Manifest next = change(first);
        failAt(failing);
        if (stands) {
            FolderCommit.run(folder, next);
        } else {
            assertThatThrownBy(() -> FolderCommit.run(folder, next)).hasMessageContaining("the line dropped");
        }
        Manifest standing = stands ? next : first;
        assertThat(latestShards()).isEqualTo(standing.shards());

        stopFailing();
        FolderCommit.run(folder, change(standing));
    }

    @Test
    void aDriverThatDiedInTheCopyHidesNothingAndBlocksOthersOnlyForAWhile() throws IOException {
        CopyingFileSystem.hook = step -> {
            if (step == Step.HALF_COPIED) {
                throw new InternalError("killed");
            }
        };
        assertThatThrownBy(() -> FolderCommit.run(folder, change(first))).hasMessage("killed");
        stopFailing();
        assertThat(place.resolve(Folder.manifestName(2))).exists();
        assertThat(latestShards()).isEqualTo(first.shards());

        Path draft = place.resolve(folder.list().firstKey());
        Files.setLastModifiedTime(
                draft, FileTime.from(Instant.now().minus(FolderCommit.ABANDONED).plusMillis(300)));
        Manifest next = change(first);
        FolderCommit.run(folder, next);
        assertThat(latestShards()).isEqualTo(next.shards());
        assertThat(draft).doesNotExist();
    }

    @Test
    void theSweepSparesTheShardsOfAJobThatBuildsOnTheCommit() {
        Manifest second = change(first);
        List<Manifest> third = new ArrayList<>();
        CopyingFileSystem.hook = step -> {
            if (step == Step.DELETED && third.isEmpty()) {
                third.add(change(second));
            }
        };
        FolderCommit.run(folder, second);
        FolderCommit.run(folder, third.getFirst());
        assertThat(folder.list().keySet())
                .containsExactlyInAnyOrder(
                        Folder.manifestName(2),
                        Folder.manifestName(3),
                        second.shards().getFirst().file(),
                        third.getFirst().shards().getFirst().file());
    }

    @Test
    void theManifestAndItsShardsAreSyncedBeforeTheRename() {
        Manifest next = change(first);
        List<String> synced = new ArrayList<>();
        CopyingFileSystem.hook = step -> {
            if (step == Step.BEFORE_COPY) {
                synced.addAll(CopyingFileSystem.SYNCED);
            }
        };
        FolderCommit.run(folder, next);
        assertThat(synced)
                .contains(next.shards().getFirst().file())
                .last()
                .asString()
                .startsWith(Folder.draftsOf(Folder.manifestName(2)));
    }

    @Test
    void aShardThatTheDriverDoesNotSeeWholeStopsTheCommit() throws IOException {
        Manifest next = change(first);
        Path shard = place.resolve(next.shards().getFirst().file());
        Files.writeString(shard, "cut");
        assertThatThrownBy(() -> FolderCommit.run(folder, next)).hasMessageContaining("has 3 bytes, but 7");
        Files.delete(shard);
        assertThatThrownBy(() -> FolderCommit.run(folder, next)).hasMessageContaining("all executors share");
        assertThat(latestShards()).isEqualTo(first.shards());
    }

    @Test
    void anEmptyManifestThatWasCommittedIsReportedAndNotPassedOver() throws IOException {
        Files.createFile(place.resolve(Folder.manifestName(2)));
        assertThatThrownBy(folder::latest).hasMessageContainingAll(Folder.manifestName(2), "damaged", "Delete it");
    }

    @Test
    void aManifestWithOnlyTheFirstReleasesMembersIsReadAndBuiltOn() throws IOException {
        Path file = place.resolve(Folder.manifestName(1));
        Files.writeString(file, Files.readString(file).replaceAll("\"(instants|bytes)\":(\\[]|7),", ""));
        Manifest old = folder.latest().orElseThrow();
        assertThat(old.instants()).isEmpty();
        assertThat(old.shards().getFirst().bytes()).isZero();
        FolderCommit.run(folder, old.next(List.of(), List.of()));
        assertThat(folder.latest().orElseThrow().generation()).isEqualTo(2);
    }
}
