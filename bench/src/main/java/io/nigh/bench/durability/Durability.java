package io.nigh.bench.durability;

import io.nigh.IndexKind;
import io.nigh.bench.Folders;
import io.nigh.bench.Table;
import io.nigh.bench.Workload;
import io.nigh.bench.Workloads;
import io.nigh.metric.Metric;
import io.nigh.metric.Metrics;
import io.nigh.testing.faults.Churn;
import io.nigh.testing.faults.Damage;
import io.nigh.testing.faults.Kills;
import io.nigh.testing.faults.PowerCuts;
import io.nigh.testing.faults.Readers;
import io.nigh.testing.faults.Require;
import io.nigh.testing.faults.Script;
import io.nigh.testing.faults.Setup;
import io.nigh.testing.faults.SimulatedDisk.Operation;
import io.nigh.testing.faults.Subject;
import io.nigh.testing.faults.WriteFailures;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Crashes, failures, damage, concurrency and churn. Any wrong outcome fails the run. */
@Command(name = "durability", description = "Runs the long fault tests.", subcommandsRepeatable = true)
public final class Durability {
    private static final int KILLS_PER_FILE = 4;

    @Option(names = "--seed", description = "Seeds the workloads and the faults.")
    private long seed = 7;

    @Command(name = "power-cuts", description = "Cuts the power of a simulated disk at every write and sync.")
    void powerCuts(@Option(names = "--cuts-per-moment", defaultValue = "6") int cutsPerMoment) {
        Table table = new Table(
                "power-cuts", "Database", "Moments", "Cuts", "Kept the commit in flight", "Torn headers", "Failures");
        List<AssertionError> failures = new ArrayList<>();
        int[] total = new int[4];
        for (Setup<?> setup : everySetup()) {
            PowerCuts.Outcome outcome = new PowerCuts<>(setup, seed).run(2 * Script.ROUND, cutsPerMoment, Set.of());
            int[] counts = {outcome.moments(), outcome.cuts(), outcome.inFlight(), outcome.tornHeaders()};
            table.row(
                    setup,
                    counts[0],
                    counts[1],
                    counts[2],
                    counts[3],
                    outcome.failures().size());
            for (int i = 0; i < total.length; i++) {
                total[i] += counts[i];
            }
            failures.addAll(outcome.failures());
        }
        table.row("all", total[0], total[1], total[2], total[3], failures.size());
        if (!failures.isEmpty()) {
            throw failures.getFirst();
        }
    }

    @Command(name = "missing-syncs", description = "Shows that the power cuts find each sync that is left out.")
    void missingSyncs() {
        Table table = new Table("missing-syncs", "Left out", "Cuts", "Failures", "The first");
        for (Operation sync : EnumSet.range(Operation.SYNC_NEW_FILE, Operation.SYNC_DIRECTORY)) {
            PowerCuts.Outcome outcome = new PowerCuts<>(Setup.small(Subject.POINTS, IndexKind.byDefault()), seed)
                    .run(Script.ROUND, 6, Set.of(sync));
            List<AssertionError> failures = outcome.failures();
            Require.that(!failures.isEmpty(), "nothing failed without " + sync);
            table.row(
                    sync,
                    outcome.cuts(),
                    failures.size(),
                    String.valueOf(failures.getFirst().getMessage()));
        }
    }

    @Command(name = "kills", description = "Kills real writing processes at random moments.")
    void kills(@Option(names = "--kills", defaultValue = "200") int kills) throws IOException, InterruptedException {
        List<Setup<?>> setups = everySetup();
        int files = Math.ceilDiv(kills, KILLS_PER_FILE);
        int inFlight = 0;
        for (int file = 0; file < files; file++) {
            Setup<?> setup = setups.get(file % setups.size());
            Path path = Folders.work("kills").resolve("killed.nigh");
            inFlight += Kills.run(setup, path, KILLS_PER_FILE, seed + file);
        }
        new Table("kills", "Kills", "Files", "Kept the commit in flight").row(files * KILLS_PER_FILE, files, inFlight);
    }

    @Command(name = "write-failures", description = "Fails every write and sync of a workload in turn.")
    void writeFailures() {
        Table table = new Table("write-failures", "Database", "Operations failed");
        int total = 0;
        for (Setup<?> setup : everySetup()) {
            int failed = WriteFailures.run(setup, 1, seed);
            table.row(setup, failed);
            total += failed;
        }
        table.row("all", total);
    }

    @Command(name = "damage", description = "Flips a bit in every block, and cuts files short.")
    void damage(@Option(names = "--truncations", defaultValue = "30") int truncations) throws IOException {
        Table table = new Table(
                "damage", "Database", "Pages flipped", "Mean share salvaged", "Table nodes flipped", "Truncations");
        int pages = 0;
        int nodes = 0;
        for (Setup<?> small : everySetup()) {
            Damage<?> damage = new Damage<>(small.withLoad(1000), seed);
            int flipped = damage.flipEachPage();
            String salvaged = Table.percent(damage.salvagedShare());
            int reported = damage.flipEachOtherBlock();
            damage.flipEachHeader();
            damage.truncate(Folders.work("damage").resolve("cut.nigh"), truncations);
            table.row(small, flipped, salvaged, reported, truncations);
            pages += flipped;
            nodes += reported;
        }
        table.row("all", pages, "", nodes, truncations * everySetup().size());
    }

    @Command(name = "readers", description = "Reads snapshots and takes backups beside a writer and optimize.")
    void readers(@Option(names = "--steps", defaultValue = "45") int steps) {
        Table table = new Table("readers", "Database", "Snapshots", "Backups");
        int snapshots = 0;
        int backups = 0;
        for (Setup<?> setup : everySetup()) {
            Readers.Outcome outcome = Readers.run(setup, Folders.work("readers"), steps, seed);
            table.row(setup, outcome.snapshots(), outcome.backups());
            snapshots += outcome.snapshots();
            backups += outcome.backups();
        }
        table.row("all", snapshots, backups);
    }

    @Command(name = "churn", description = "Replaces everything ten times over, and compares with a fresh load.")
    void churn(
            @Option(names = "--count", defaultValue = "8000") int count,
            @Option(names = "--per-commit", defaultValue = "40") int perCommit)
            throws IOException {
        Table table = new Table(
                "churn",
                "Data",
                "File, closed",
                "Open, mean",
                "Open, peak",
                "Pages read",
                "Sketch bounds",
                "Distances");
        List<float[]> blobs = Churn.blobs(4 * count, 32, 1);
        Workload<float[]> same = Workload.heldOut("32-d clusters", blobs.subList(count, blobs.size()), 200, seed);
        Workload<float[]> moved = Workload.heldOut("to other clusters", Churn.blobs(3 * count, 32, 2), 200, seed);
        churn(table, Metrics.l2(), blobs.subList(0, count), same, perCommit);
        churn(table, Metrics.l2(), blobs.subList(0, count), moved, perCommit);
        List<String> english = Workloads.dictionary("English");
        List<String> first = Workload.heldOut("", english, count, seed).queries();
        churn(table, Metrics.levenshtein(), first, Workload.heldOut("English words", english, 200, seed), perCommit);
        Workload<String> spanish = Workload.heldOut("to Spanish words", Workloads.dictionary("Spanish"), 200, seed);
        churn(table, Metrics.levenshtein(), first, spanish, perCommit);
    }

    private static <T> void churn(Table table, Metric<T> metric, List<T> first, Workload<T> later, int perCommit)
            throws IOException {
        Churn.Ratios ratios =
                Churn.run(metric, first, later.objects(), later.queries(), perCommit, Folders.work("churn"));
        table.row(
                later.name(),
                ratios.file(),
                ratios.meanOpenFile(),
                ratios.peakOpenFile(),
                ratios.pagesRead(),
                ratios.sketchBounds(),
                ratios.distances());
    }

    private static List<Setup<?>> everySetup() {
        List<Setup<?>> setups = new ArrayList<>();
        for (IndexKind kind : IndexKind.values()) {
            Subject.ALL.forEach(subject -> setups.add(Setup.small(subject, kind)));
        }
        Subject.ALL.forEach(subject -> setups.add(Setup.gentle(subject)));
        Subject.WITH_TOKENS.forEach(subject -> setups.add(Setup.small(subject, IndexKind.SIEVE)));
        return setups;
    }
}
