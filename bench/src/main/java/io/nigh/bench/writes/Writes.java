package io.nigh.bench.writes;

import io.nigh.bench.Folders;
import io.nigh.bench.Table;
import io.nigh.bench.Trials;
import io.nigh.bench.writes.WriteTrial.Change;
import io.nigh.bench.writes.WriteTrial.Contender;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Races small durable commits. Each row is a {@link WriteTrial}. */
@Command(name = "writes", description = "Doubles a database, and replaces all of one, in small commits.")
public final class Writes implements Callable<Integer> {
    @Parameters(description = "Of ${COMPLETION-CANDIDATES}.")
    private List<Data.Name> data = List.of(Data.Name.EMBEDDINGS);

    @Option(names = "--changes", split = ",", description = "Of ${COMPLETION-CANDIDATES}.")
    private List<Change> changes = List.of(Change.values());

    @Option(names = "--contenders", split = ",", description = "Of ${COMPLETION-CANDIDATES}.")
    private List<Contender> contenders = List.of(Contender.values());

    @Option(names = "--against", description = "The jar of another build of nigh-core, to run as well.")
    private @Nullable Path against;

    @Option(names = "--count", description = "Load at most so many objects, and change as many.")
    private int count = 1_000_000;

    @Option(names = "--per-commit", description = "How many changes make a commit.")
    private int perCommit = 100;

    @Option(names = "--checks", description = "How often to compare searches with a fresh load's, the end included.")
    private int checks = 2;

    @Option(names = "--seconds", description = "Stop all but this build's sieve after so long.")
    private int seconds = 5;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Table table = new Table(
                "writes",
                "Data",
                "Change",
                "Contender",
                "Changes made",
                "Per second",
                "kB written for each",
                "Longest commit, ms",
                "Peak on disk ÷ fresh",
                "Worst search time ÷ fresh",
                "Worst sketch bounds ÷ fresh");
        for (Data.Name name : data) {
            for (Change change : changes) {
                for (Contender contender : contenders) {
                    table.row(row(name, change, contender, null));
                }
                if (against != null) {
                    table.row(row(name, change, Contender.SIEVE, against));
                }
            }
        }
        return 0;
    }

    private Object[] row(Data.Name name, Change change, Contender contender, @Nullable Path jar)
            throws IOException, InterruptedException {
        boolean isOwn = contender == Contender.SIEVE && jar == null;
        Path folder = Folders.work("writes");
        try {
            List<Object> row = new ArrayList<>(List.of(
                    lower(name), lower(change), lower(contender) + (jar == null ? "" : " of " + jar.getFileName())));
            for (double figure : Trials.run(
                    jar,
                    WriteTrial.class,
                    folder,
                    name,
                    count,
                    change,
                    contender,
                    perCommit,
                    isOwn ? checks : 0,
                    isOwn ? Integer.MAX_VALUE : seconds)) {
                row.add(Double.isNaN(figure) ? "" : figure);
            }
            return row.toArray();
        } finally {
            Folders.delete(folder);
        }
    }

    private static String lower(Enum<?> name) {
        return name.name().toLowerCase(Locale.ROOT);
    }
}
