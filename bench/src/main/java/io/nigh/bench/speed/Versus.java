package io.nigh.bench.speed;

import io.nigh.bench.Folders;
import io.nigh.bench.Table;
import io.nigh.bench.Trials;
import io.nigh.testing.faults.Require;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Races this build's searches against another's. Each loads its own file, and their JVMs take turns. */
@Command(name = "versus", description = "Races the sieve against that of another build, best of several JVMs.")
public final class Versus implements Callable<Integer> {
    @Parameters(paramLabel = "DATA", description = "Of ${COMPLETION-CANDIDATES}.")
    private List<VersusTrial.Data> data = List.of(VersusTrial.Data.IMAGES, VersusTrial.Data.EMBEDDINGS);

    @Option(names = "--against", required = true, description = "The jar of the other build of nigh-core.")
    private Path against = Path.of("");

    @Option(names = "--jvms", description = "How many JVMs each build gets.")
    private int jvms = 3;

    @Option(names = "--seconds", description = "How long each task is warmed up, and then timed.")
    private double seconds = 0.7;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Table table = new Table(
                "versus", "Data", "Task", "This build, ms", "The other, ms", "Lead", "Sketches scanned, GB/s");
        for (VersusTrial.Data each : data) {
            Path folder = Folders.work("versus");
            List<List<Double>> own = new ArrayList<>();
            List<List<Double>> other = new ArrayList<>();
            for (int jvm = 0; jvm < jvms; jvm++) {
                own.add(Trials.run(null, VersusTrial.class, folder.resolve("own.nigh"), each, seconds));
                other.add(Trials.run(against, VersusTrial.class, folder.resolve("other.nigh"), each, seconds));
            }
            Folders.delete(folder);
            for (int task = 0; task < VersusTrial.TASKS.size(); task++) {
                int at = VersusTrial.FIGURES_PER_TASK * task;
                Require.that(
                        own.getFirst().get(at + 1).equals(other.getFirst().get(at + 1)),
                        "the builds answer differently");
                double ours = least(own, at);
                double theirs = least(other, at);
                table.row(
                        each.name().toLowerCase(Locale.ROOT),
                        VersusTrial.TASKS.get(task),
                        ours,
                        theirs,
                        Table.format(theirs / ours) + "×",
                        own.getFirst().get(at + 2) / ours / 1e6);
            }
        }
        System.out.println("\nOne thread reads memory at " + Table.format(bandwidth()) + " GB/s.");
        return 0;
    }

    private static double least(List<List<Double>> runs, int figure) {
        return runs.stream().mapToDouble(run -> run.get(figure)).min().orElseThrow();
    }

    /** Compares two equal arrays that no cache holds, which the JDK does with the widest loads that there are. */
    private static double bandwidth() {
        long[] one = new long[32 << 20];
        long[] other = new long[one.length];
        long least = Long.MAX_VALUE;
        for (int pass = 0; pass < 20; pass++) {
            long start = System.nanoTime();
            for (int from = 0; from < one.length; from += 8192) {
                Require.that(Arrays.equals(one, from, from + 8192, other, from, from + 8192), "zeros differ");
            }
            least = Math.min(least, System.nanoTime() - start);
        }
        return 2.0 * one.length * Long.BYTES / least;
    }
}
