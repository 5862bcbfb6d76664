package io.nigh.bench.joins;

import io.nigh.bench.Folders;
import io.nigh.bench.Table;
import io.nigh.bench.joins.JoinWorkload.Terms;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Self-joins from a file on default settings, against specialists in memory. Pairs are compared before times. */
@Command(name = "joins", description = "Races self-joins of sets, words, hashes and records.")
public final class Joins implements Callable<Integer> {
    private static final String LOADING_HEAP = "4g";
    private static final String NONE = "";

    @Parameters(paramLabel = "WORKLOAD", description = "Any of " + JoinWorkload.NAMES + ".")
    List<String> names = List.of("glosses", "words", "hashes-64", "people");

    @Option(
            names = "--rows",
            split = ",",
            description = "The size of each workload but glosses, words and video-hashes. Several show the growth.")
    List<Integer> rows = List.of(100_000);

    @Option(names = "--release", paramLabel = "JAR", description = "Also race the core jar of an earlier release.")
    Optional<Path> release = Optional.empty();

    @Option(names = "--duckdb", paramLabel = "JAR", description = "Race DuckDB on people, given its JDBC driver.")
    Optional<Path> duckdb = Optional.empty();

    @Option(names = "--threads", description = "Nigh's threads. Peers have one.")
    int threads = 1;

    @Option(names = "--heap", description = "The heap of Nigh's joins.")
    String heap = "512m";

    @Option(names = "--seconds", description = "A contender runs up to five times within this, and its best counts.")
    double seconds = 4;

    @Override
    public Integer call() throws IOException {
        Table table = new Table(
                "joins",
                "Workload",
                "Rows",
                "File, MB",
                "Radius",
                "Pairs",
                "Nigh, s",
                "Peer",
                "Peer, s",
                "Peer ÷ Nigh",
                "Release, s",
                "Release ÷ Nigh");
        for (String name : names) {
            int done = 0;
            for (int count : rows) {
                JoinWorkload<?> workload = JoinWorkload.named(name, count);
                if (workload.size() != done) {
                    race(name, count, workload, table);
                }
                done = workload.size();
            }
        }
        return 0;
    }

    private void race(String name, int count, JoinWorkload<?> workload, Table table) throws IOException {
        Path folder = Folders.work("joins");
        Path file = folder.resolve("now.nigh");
        Path oldFile = folder.resolve("release.nigh");
        workload.load(file);
        if (release.isPresent()) {
            JoinProcess.run(release, LOADING_HEAP, List.of("load", oldFile, name, count));
        }
        for (Terms terms : workload.joins()) {
            Answer own = join(Optional.empty(), file, terms);
            List<Object> cells = new ArrayList<>(List.of(
                    name,
                    workload.size(),
                    Files.size(file) / 1e6,
                    Table.format(terms.radius())
                            + (terms.weights().isEmpty() ? "" : " " + new TreeMap<>(terms.weights())),
                    own.pairs(),
                    own.seconds()));
            Optional<Peer> peer = workload.peer().apply(terms);
            if (duckdb.isPresent() && name.equals("people")) {
                People.of(count).writeCsv(folder.resolve("people.csv"));
                cells.add("DuckDB");
                compare(
                        DuckDb.join(duckdb.get(), folder.resolve("people.csv"), (int) terms.radius()),
                        own,
                        "DuckDB",
                        cells);
            } else if (peer.isPresent()) {
                cells.add(peer.get().name());
                compare(Answer.timed(seconds, peer.get()::join), own, peer.get().name(), cells);
            } else {
                cells.addAll(List.of(NONE, NONE, NONE));
            }
            if (release.isPresent()) {
                compare(join(release, oldFile, terms), own, "the release", cells);
            } else {
                cells.addAll(List.of(NONE, NONE));
            }
            table.row(cells.toArray());
        }
        Folders.delete(folder);
    }

    private static void compare(Answer other, Answer own, String peer, List<Object> cells) {
        cells.add(other.requireSameAs(own, peer).seconds());
        cells.add(other.seconds() / own.seconds());
    }

    private Answer join(Optional<Path> library, Path file, Terms terms) throws IOException {
        List<Object> arguments = new ArrayList<>(List.of("join", file, threads, seconds, terms.radius()));
        terms.weights().forEach((field, weight) -> arguments.add(field + "=" + weight));
        return Answer.parse(JoinProcess.run(library, heap, arguments));
    }
}
