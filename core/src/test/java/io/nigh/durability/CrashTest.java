package io.nigh.durability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.nigh.IndexKind;
import io.nigh.Nigh;
import io.nigh.error.NighException;
import io.nigh.storage.Disk;
import io.nigh.testing.faults.Kills;
import io.nigh.testing.faults.PowerCuts;
import io.nigh.testing.faults.Script;
import io.nigh.testing.faults.Setup;
import io.nigh.testing.faults.SimulatedDisk;
import io.nigh.testing.faults.SimulatedDisk.Operation;
import io.nigh.testing.faults.Subject;
import io.nigh.testing.faults.WriteFailures;
import java.io.BufferedReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CrashTest {
    private final Setup<float[]> standard = Setup.small(Subject.POINTS, IndexKind.byDefault());

    @ParameterizedTest
    @EnumSource
    void aPowerCutLeavesTheAcknowledgedCommitOrTheOneInFlight(IndexKind kind) {
        PowerCuts.Outcome outcome =
                new PowerCuts<>(Setup.small(Subject.POINTS, kind), 1).run(Script.ROUND, 1, Set.of());
        assertThat(outcome.failures()).isEmpty();
        assertThat(outcome.cuts()).isGreaterThan(40);
    }

    @ParameterizedTest
    @EnumSource(names = "SYNC_.*", mode = EnumSource.Mode.MATCH_ALL)
    void withoutAnyOneOfTheSyncsAPowerCutLosesData(Operation sync) {
        assertThat(new PowerCuts<>(standard, 1).run(2, 12, Set.of(sync)).failures())
                .isNotEmpty();
    }

    /** The killed process's header is visible but not durable, so the commit before it is still needed. */
    @Test
    void aPowerCutSoonAfterAKillLosesNoMore() {
        Path path = Path.of("twice.nigh");
        SplittableRandom random = new SplittableRandom(1);
        SimulatedDisk disk = new SimulatedDisk();
        List<SimulatedDisk> killed = new ArrayList<>();
        List<SimulatedDisk> cuts = new ArrayList<>();
        try (Script<float[]> script = new Script<>(standard, disk, path, 1)) {
            script.run(2);
            disk.watch(operation -> operation != Operation.SYNC_HEADER || killed.add(disk.afterKill()));
            script.run(1);
        }
        SimulatedDisk restarted = killed.getFirst();
        restarted.watch(_ -> cuts.addAll(
                Stream.generate(() -> restarted.afterPowerCut(random)).limit(8).toList()));
        try (Nigh<float[]> database = standard.open(restarted, path)) {
            database.optimize();
        }
        Script<float[]> expected = new Script<>(standard, disk, path, 1);
        expected.skip();
        expected.skip();
        assertThat(cuts).isNotEmpty().allSatisfy(left -> {
            try (Nigh<float[]> recovered = standard.openReadOnly(left, path)) {
                expected.requireRecovered(recovered, random);
            }
        });
    }

    @Test
    void eachFailedWriteOrSyncIsReportedAndTheLastCommitStaysWhole() {
        assertThat(WriteFailures.run(standard, 1, 1)).isGreaterThan(40);
    }

    @Test
    void aKilledWriterNeedsNoCleanUp(@TempDir Path folder) throws Exception {
        Path path = folder.resolve("killed.nigh");
        Kills.run(Setup.small(Subject.WORDS, IndexKind.byDefault()), path, 3, 1);
        assertThat(folder.toFile().list()).containsExactly("killed.nigh");
    }

    @Test
    void aSecondProcessIsLockedOutUntilTheWriterDies(@TempDir Path folder) throws Exception {
        Path path = folder.resolve("busy.nigh");
        Process writer = Kills.start(standard, path, 1, 0, true);
        try (BufferedReader steps = writer.inputReader()) {
            assertThat(steps.readLine()).isEqualTo("0");
            assertThat(steps.readLine()).isEqualTo("1");
            assertThatThrownBy(() -> standard.openReadOnly(Disk.LOCAL, path))
                    .isInstanceOf(NighException.class)
                    .hasMessageContainingAll("busy.nigh", "another process is writing");
        } finally {
            writer.destroyForcibly().waitFor();
        }
        standard.open(Disk.LOCAL, path).close();
    }
}
