package io.nigh.index.sieve;

import static org.assertj.core.api.Assertions.assertThat;

import io.nigh.Hit;
import io.nigh.Nigh;
import io.nigh.Order;
import io.nigh.Query;
import io.nigh.Result;
import io.nigh.engine.commit.Catalog;
import io.nigh.index.IndexSetup;
import io.nigh.metric.space.Space;
import io.nigh.storage.Disk;
import io.nigh.storage.PageSnapshot;
import io.nigh.storage.PageStore;
import io.nigh.testing.faults.Damage;
import io.nigh.testing.faults.PowerCuts;
import io.nigh.testing.faults.Script;
import io.nigh.testing.faults.Setup;
import io.nigh.testing.faults.Subject;
import io.nigh.testing.faults.WriteFailures;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The fault tests, on a sieve that is amid a refit and has young clusters and marks. */
class RefitFaultsTest {
    private static final long SEED = 1;

    private final Setup<float[]> setup = Setup.gentle(Subject.POINTS);

    @Test
    void aBackupAmidARefitAnswersEveryKindOfSearchAndFinishesIt(@TempDir Path folder) {
        SplittableRandom random = new SplittableRandom(SEED);
        Path copy = folder.resolve("copy.nigh");
        try (Script<float[]> script = new Script<>(setup, Disk.LOCAL, folder.resolve("amid.nigh"), SEED)) {
            script.run(Script.AMID_REFIT);
            script.database().backup(copy);

            List<Directory> directories = directories(copy);
            assertThat(directories).hasSize(2).anyMatch(each -> !each.marks.isEmpty());
            assertThat(directories)
                    .anyMatch(
                            each -> IntStream.range(0, each.clusters.capacity()).anyMatch(each.clusters::isYoung));

            try (Nigh<float[]> database = setup.open(Disk.LOCAL, copy)) {
                script.acknowledged().requireIn(database, random);
                assertSearchesAgree(database, random);
                for (int commit = 0; commit < 3; commit++) {
                    database.write(tx -> tx.put("more", setup.subject().next(random)));
                    assertSearchesAgree(database, random);
                }
                assertThat(database.check()).isEmpty();
            }
            assertThat(directories(copy)).hasSize(1);
        }
    }

    private void assertSearchesAgree(Nigh<float[]> database, SplittableRandom random) {
        List<Query<float[]>> queries = Stream.generate(
                        () -> database.near(setup.subject().next(random)).limit(9))
                .limit(12)
                .toList();
        List<Result<float[]>> together = database.searchAll(queries);
        queries.forEach(query -> query.remember().search());
        database.learn();
        for (int i = 0; i < queries.size(); i++) {
            List<String> plain = keys(queries.get(i).search());
            assertThat(keys(together.get(i))).isEqualTo(plain);
            assertThat(keys(queries.get(i).order(Order.LEARNED).search())).isEqualTo(plain);
        }
    }

    @Test
    void aPowerCutLeavesTheAcknowledgedCommitOrTheOneInFlight() {
        PowerCuts.Outcome outcome = new PowerCuts<>(setup, SEED).run(Script.AMID_REFIT, 1, Set.of());
        assertThat(outcome.failures()).isEmpty();
        assertThat(outcome.cuts()).isGreaterThan(30);
    }

    @Test
    void aFailedWriteLeavesTheLastCommitWhole() {
        assertThat(WriteFailures.run(setup, 53, SEED)).isGreaterThan(2);
    }

    @Test
    void damageToAnyPageIsNamedAndBringsNoDeletedObjectBack() throws IOException {
        Damage<float[]> damage = new Damage<>(setup, SEED);
        assertThat(damage.flipEachPage()).isGreaterThan(50);
        assertThat(damage.salvagedShare()).isGreaterThan(0.9);
    }

    private List<Directory> directories(Path file) {
        try (PageStore store = PageStore.open(Disk.LOCAL, file, true);
                PageSnapshot pages = store.snapshot()) {
            long root = Catalog.read(pages, "the copy").index().root();
            IndexSetup index = new IndexSetup(Space.of(setup.subject().metric()), new SieveIndex().defaults(), root);
            return Directory.loadAll(index, pages);
        }
    }

    private static List<String> keys(Result<?> result) {
        return result.hits().stream().map(Hit::key).toList();
    }
}
