package io.nigh;

import static io.nigh.Errors.fails;
import static org.assertj.core.api.Assertions.assertThat;

import io.nigh.error.NighException;
import io.nigh.error.NighException.Reason;
import io.nigh.metric.Metrics;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Iterator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Another program removes, replaces, shortens or overwrites a database that is open. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "Windows protects a mapped file from such changes")
class MeddlingTest {
    private static final float[] QUERY = Family.VECTORS.source().apply(new SplittableRandom(1));

    private Path file;
    private Path other;

    @BeforeEach
    void makeTwoDatabases(@TempDir Path folder) {
        file = filled(folder.resolve("db.nigh"), 500);
        other = filled(folder.resolve("other.nigh"), 3000);
    }

    @ParameterizedTest
    @ValueSource(strings = {"replaced", "removed", "moved"})
    void aWriteToAFileThatHasLostItsNameFails(String how) throws IOException {
        try (Nigh<float[]> database = Nigh.open(file, Metrics.l2());
                Transaction<float[]> begun = database.begin()) {
            begun.put("new", QUERY);
            assertThat(database.fault()).isEmpty();
            switch (how) {
                case "replaced" -> Files.move(other, file, StandardCopyOption.ATOMIC_MOVE);
                case "removed" -> Files.delete(file);
                default -> Files.move(file, file.resolveSibling("away.nigh"));
            }
            assertThat(database.fault().map(NighException::getMessage))
                    .get()
                    .asString()
                    .contains("db.nigh", how);
            fails(Reason.IO, begun::commit, "db.nigh", how);
            fails(Reason.IO, database::begin, "db.nigh", how);
            fails(Reason.IO, database::optimize, "db.nigh", how);
            assertThat(database.near(QUERY).search().hits()).hasSize(10);
            assertThat(database.get("new")).isEmpty();
        }
    }

    @Test
    void aReaderOfAReplacedFileReadsOnAndSaysSo() throws IOException {
        try (Nigh<?> old = Nigh.openReadOnly(file)) {
            Files.move(other, file, StandardCopyOption.ATOMIC_MOVE);
            try (Nigh<?> fresh = Nigh.openReadOnly(file)) {
                assertThat(List.of(old.size(), fresh.size())).containsExactly(500L, 3000L);
                assertThat(old.fault()).isPresent();
                assertThat(fresh.fault()).isEmpty();
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 3 * 4096})
    void everyReadOfAFileThatWasCutShortIsDamaged(int left) throws IOException, InterruptedException {
        try (Nigh<float[]> database = Nigh.openReadOnly(file, Metrics.l2());
                Snapshot<float[]> snapshot = database.snapshot();
                Neighbours<float[]> neighbours = database.near(QUERY).neighbours()) {
            // Pages that have been verified are read in place from now on.
            assertThat(database.near(QUERY).limit(500).search().hits()).hasSize(500);
            Iterator<Entry<float[]>> entries = database.entries().iterator();
            entries.next();
            neighbours.next();
            try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
                channel.truncate(left);
            }
            // A stream looks at the file once in a millisecond.
            Thread.sleep(5);
            fails(Reason.DAMAGED, entries::next, "db.nigh", "cut it short, to " + left);
            fails(Reason.DAMAGED, neighbours::next, "cut it short");
            for (View<float[]> view : List.<View<float[]>>of(database, snapshot)) {
                fails(Reason.DAMAGED, view.near(QUERY)::search, "cut it short");
                fails(Reason.DAMAGED, () -> view.get("k1"), "cut it short");
                fails(Reason.DAMAGED, () -> view.join().within(1).forEach(_ -> {}), "cut it short");
                fails(Reason.DAMAGED, view::check, "cut it short");
            }
            assertThat(database.fault().map(NighException::reason)).contains(Reason.DAMAGED);
        }
    }

    @Test
    void aLongerDatabaseCopiedOverIsNeitherReadNorWrittenNorCut() throws IOException {
        byte[] copied = Files.readAllBytes(other);
        try (Nigh<float[]> database = Nigh.open(file, Metrics.l2())) {
            database.write(tx -> tx.put("first", QUERY));
            try (Transaction<float[]> begun = database.begin()) {
                begun.put("second", QUERY);
                Files.write(file, copied);
                fails(Reason.DAMAGED, begun::commit, "wrote over it");
            }
            fails(Reason.DAMAGED, database.near(QUERY)::search, "wrote over it");
            fails(Reason.DAMAGED, database::begin, "wrote over it");
        }
        assertThat(Files.mismatch(file, other)).isEqualTo(-1);
    }

    @Test
    void theWritersOwnCommitsAndCutsRaiseNoAlarm() {
        try (Nigh<float[]> database = Nigh.open(other, Metrics.l2())) {
            CompletableFuture<Void> writing = CompletableFuture.runAsync(() -> {
                for (int group = 0; group < 10; group++) {
                    Filter chosen = Filter.attribute("group").is(group);
                    database.write(tx -> tx.delete(chosen));
                    database.optimize();
                }
            });
            do {
                assertThat(database.fault()).isEmpty();
            } while (!writing.isDone());
            writing.join();
        }
    }

    private static Path filled(Path path, int count) {
        try (Nigh<float[]> database = Nigh.open(path, Metrics.l2())) {
            Model.random(Family.VECTORS, count).addTo(database);
        }
        return path;
    }
}
