package io.nigh.durability;

import static org.assertj.core.api.Assertions.assertThat;

import io.nigh.IndexKind;
import io.nigh.Nigh;
import io.nigh.testing.faults.Contents;
import io.nigh.testing.faults.Contents.Change;
import io.nigh.testing.faults.Damage;
import io.nigh.testing.faults.PowerCuts;
import io.nigh.testing.faults.Script;
import io.nigh.testing.faults.Setup;
import io.nigh.testing.faults.SimulatedDisk;
import io.nigh.testing.faults.Subject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** The postings of hashes and sets are as safe as the rest of the file. */
class PostingsCrashTest {
    private static final Path PATH = Path.of("merging.nigh");

    @Test
    void aPowerCutLeavesPostingsThatAgreeWithTheObjects() {
        assertThat(new PowerCuts<>(Setup.small(Subject.GRAMS, IndexKind.SIEVE), 1)
                        .run(Script.ROUND, 1, Set.of())
                        .failures())
                .isEmpty();
    }

    @Test
    void damageToThemIsNamedAndNeverServed() throws IOException {
        assertThat(new Damage<>(Setup.small(Subject.GRAMS, IndexKind.SIEVE), 1).flipEachPage())
                .isGreaterThan(8);
    }

    @Test
    void aMergeThatACrashCutShortGoesOnAfterReopening() {
        Setup<byte[]> setup = Setup.small(Subject.HASHES, IndexKind.SIEVE);
        SplittableRandom random = new SplittableRandom(1);
        SimulatedDisk disk = new SimulatedDisk();
        Contents<byte[]> contents = new Contents<>(Subject.HASHES);
        // The third commit sets off a merge that is many times its own size, and the others remove objects meanwhile.
        int[] counts = {7000, 1700, 100, 10, 10, 10};
        List<Double> segments = new ArrayList<>();
        for (int count : counts) {
            List<Change<byte[]>> changes = new ArrayList<>();
            for (int i = 0; i < count; i++) {
                String key = Integer.toString(count > 10 ? contents.size() + i : random.nextInt(contents.size()));
                changes.add(new Change<>(key, Subject.HASHES.next(random), Map.of()));
            }
            contents = contents.after(changes);
            try (Nigh<byte[]> database = setup.open(disk, PATH)) {
                database.write(tx -> changes.forEach(change -> tx.put(change.key(), change.value(), Map.of())));
                disk = disk.afterPowerCut(random);
            }
            try (Nigh<byte[]> recovered = setup.openReadOnly(disk, PATH)) {
                segments.add(recovered.info().details().get("postingSegments"));
                if (count <= 100) {
                    assertThat(recovered.warnings()).containsAll(recovered.check());
                    contents.requireSearch(recovered, random);
                }
            }
        }
        assertThat(segments).containsExactly(1.0, 2.0, 3.0, 4.0, 2.0, 2.0);
    }
}
