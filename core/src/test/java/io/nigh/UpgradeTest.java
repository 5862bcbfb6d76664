package io.nigh;

import static org.assertj.core.api.Assertions.assertThat;

import io.nigh.metric.Metrics;
import io.nigh.testing.SharedData;
import io.nigh.testing.faults.SimulatedDisk;
import io.nigh.tokens.TokenPlan;
import io.nigh.util.Bytes;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A format 1 file stays as it is until its first commit, which makes it format 2 at one stroke. */
class UpgradeTest {
    private static final Path PATH = Path.of("old.nigh");

    private static byte[] stored() throws IOException {
        Path file = SharedData.projectRoot().resolve("core/src/test/resources/format-1/sieve-hamming.nigh.gz");
        try (InputStream in = new GZIPInputStream(Files.newInputStream(file))) {
            return in.readAllBytes();
        }
    }

    private static int format(byte[] file, int header) {
        return Bytes.getInt(file, 4096 * header + 8);
    }

    private static Nigh<byte[]> open(SimulatedDisk disk) {
        return OnDisk.open(disk, PATH, Metrics.hamming(), IndexSpec.of(IndexKind.SIEVE));
    }

    @Test
    void readingBackingUpAndRollingBackLeaveFormat1(@TempDir Path folder) throws IOException {
        Path file = Files.write(folder.resolve("old.nigh"), stored());
        try (Nigh<byte[]> database = Nigh.open(file, Metrics.hamming())) {
            byte[] any = database.sample(1, 0).getFirst().value();
            assertThat(database.near(any)
                            .where(Filter.parse("group >= 0"))
                            .search()
                            .hits())
                    .isNotEmpty();
            assertThat(database.check()).isEmpty();
            database.backup(folder.resolve("copy.nigh"));
            database.write(_ -> {});
            try (Transaction<byte[]> dropped = database.begin()) {
                dropped.add(any, Map.of("group", 1));
            }
        }
        assertThat(Files.readAllBytes(file)).isEqualTo(stored());
        assertThat(format(Files.readAllBytes(folder.resolve("copy.nigh")), 0)).isEqualTo(1);
    }

    @Test
    void theFirstCommitListsTheOldObjectsToo() throws IOException {
        try (Nigh<byte[]> database = open(SimulatedDisk.holding(PATH, stored()))) {
            List<Entry<byte[]>> old = database.entries().toList();
            assertThat(database.info().details().get("idsWithoutPostings")).isGreaterThanOrEqualTo((double) old.size());
            database.write(tx -> {
                tx.delete(old.getFirst().key());
                tx.put("new", old.getFirst().value(), Map.of());
            });
            assertThat(database.info().details()).containsEntry("idsWithoutPostings", 0.0);
            assertThat(database.check()).isEmpty();
            for (Entry<byte[]> entry : old) {
                Query<byte[]> query = database.near(entry.value()).within(2);
                assertThat(Model.Found.all(TokenPlan.FEW_LISTS.force(query::search)))
                        .isNotEmpty()
                        .isEqualTo(Model.Found.all(TokenPlan.SWEEP.force(query::search)));
            }
        }
    }

    @Test
    void mendingAHeaderIsNoUpgrade() throws IOException {
        byte[] damaged = stored();
        damaged[4096 + 20] ^= 1;
        SimulatedDisk disk = SimulatedDisk.holding(PATH, damaged);
        try (Nigh<byte[]> database = open(disk)) {
            database.begin().close();
        }
        assertThat(disk.content(PATH)).isEqualTo(stored());
    }

    @Test
    void aPowerCutLeavesTheOldCommitInFormat1OrTheNewOneInFormat2() throws IOException {
        SimulatedDisk disk = SimulatedDisk.holding(PATH, stored());
        SplittableRandom random = new SplittableRandom(1);
        List<SimulatedDisk> cuts = new ArrayList<>();
        disk.watch(_ -> {
            for (int i = 0; i < 6; i++) {
                cuts.add(disk.afterPowerCut(random));
            }
            return true;
        });
        try (Nigh<byte[]> database = open(disk)) {
            byte[] any = database.sample(1, 0).getFirst().value();
            database.write(tx -> tx.put("new", any, Map.of("group", 1)));
        }
        assertThat(List.of(format(disk.content(PATH), 0), format(disk.content(PATH), 1)))
                .containsOnly(2);
        Set<Boolean> outcomes = new HashSet<>();
        for (SimulatedDisk left : cuts) {
            try (Nigh<byte[]> database = open(left)) {
                boolean committed = database.get("new").isPresent();
                outcomes.add(committed);
                assertThat(database.warnings()).containsAll(database.check());
                if (!left.toreAHeader()) {
                    assertThat(format(left.content(PATH), 0)).isEqualTo(committed ? 2 : 1);
                }
            }
        }
        assertThat(outcomes).containsExactlyInAnyOrder(true, false);
    }
}
