package io.nigh.cli.demo;

import io.nigh.Hit;
import io.nigh.IndexKind;
import io.nigh.Nigh;
import io.nigh.Result;
import io.nigh.cli.terminal.Console;
import io.nigh.cli.terminal.Progress;
import io.nigh.cli.terminal.Table;
import io.nigh.cli.terminal.Table.Column;
import io.nigh.cli.terminal.Text;
import io.nigh.metric.Metrics;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The script of the demo. Every command that it shows is run, and every figure is measured there and then. */
final class Tour {
    static final String DATABASE = "demo.nigh";

    private static final int TYPOS = 2000;
    private static final Duration READING_TIME = Duration.ofMillis(900);
    private static final Duration LAP_TIME = Duration.ofSeconds(2);
    private static final int LONGEST_BAR = 30;

    private static final String FIRMS = """
            name,street,town
            Larchmere Bookbinders,14 Heron Quay,Whitby
            Larchmear Bookbinders,14 Heron Quay,
            Tindlewick Forge,2 Anvil Row,Ludlow
            TINDLEWICK FORGE LTD,2 Anvil Row,Ludlow
            Ossory Glassworks,71 Kiln Street,Stourbridge
            Ossory Glass Works,71 Kiln St,Stourbridge
            Nettlecombe Dairy,5 Pound Lane,Frome
            Quarrendon Maps,33 Compass Hill,Hexham
            """;

    /** The answers to the typos, and what one query cost. */
    private record Lap(List<List<String>> answers, double distances, double millis) {}

    private final Console console;
    private final ScratchFolder scratch;
    private final String program = System.getProperty("nigh.command", "nigh");
    private final boolean styled;
    private List<String> typos = List.of();

    Tour(Console console, ScratchFolder scratch) {
        this.console = console;
        this.scratch = scratch;
        this.styled = console.screen().showsResults()
                && console.environment().getOrDefault("NO_COLOR", "").isEmpty();
    }

    void load() throws IOException {
        say(style("1", "Nigh finds everything that is near, exactly, without looking at everything."));
        List<JdkNames.Name> names;
        try (Progress _ = Progress.counting(console, "Reading the JDK")) {
            names = JdkNames.read();
        }
        List<String> rows = new ArrayList<>(List.of("name,kind,module"));
        names.forEach(name -> rows.add(name.name() + "," + name.kind() + "," + name.module()));
        Files.write(scratch.file("names.csv"), rows);
        typos = JdkNames.misspell(names, TYPOS);
        show(
                "This JDK has " + Text.count(names.size())
                        + " names of classes and methods. Index them by edit distance.",
                "add",
                DATABASE,
                "names.csv",
                "--field",
                "name:levenshtein");
    }

    void search() {
        show(
                "What was meant by these?",
                "search",
                DATABASE,
                "ConcurentHashMpa",
                "toLowrCase",
                "BufferdRaeder",
                "-k",
                "1");
        show("Every name within two edits, with none missed.", "search", DATABASE, "HashSat", "--radius", "2");
        show(
                "The nearest that match a filter.",
                "search",
                DATABASE,
                "StringBufer",
                "-k",
                "3",
                "--where",
                "kind = 'class'");
    }

    void raceAScan() {
        show(
                "Is it worth it? Store the same names with no index, so that every search is a scan.",
                "add",
                "scan.nigh",
                "names.csv",
                "--field",
                "name:levenshtein",
                "--index",
                "scan");
        heading("Look up " + Text.count(TYPOS)
                + " misspelt names within two edits in both, through the library on one thread.");
        Lap index = race(DATABASE);
        Lap scan = race("scan.nigh");
        if (!index.answers().equals(scan.answers())) {
            throw new IllegalStateException("the index and the scan gave different answers");
        }
        say("");
        List<Column> columns =
                List.of(Column.text("per query"), Column.number("distances"), Column.number("ms"), Column.text(""));
        try (Table table = new Table(console, columns)) {
            double slowest = Math.max(index.millis(), scan.millis());
            table.row(row(IndexKind.byDefault(), index, slowest));
            table.row(row(IndexKind.SCAN, scan, slowest));
        }
        say("");
        say(style(
                "1;32",
                "The same answers, at " + Text.rough(scan.millis() / index.millis())
                        + " times the speed of the scan."));
    }

    private static List<String> row(IndexKind kind, Lap lap, double slowest) {
        return List.of(
                kind.toString(),
                Text.count(Math.round(lap.distances())),
                Text.rough(lap.millis()),
                Text.bar(LONGEST_BAR * lap.millis() / slowest));
    }

    /**
     * Times the searches alone: reading queries and printing hits take the command longer than the index takes to search.
     * The best of some runs counts, since the first also pay for compiling.
     */
    private Lap race(String file) {
        long end = System.nanoTime() + LAP_TIME.toNanos();
        try (Progress _ = Progress.counting(console, "Searching");
                Nigh<String> database = Nigh.openReadOnly(scratch.file(file), Metrics.levenshtein())) {
            Lap best = lap(database);
            do {
                Lap next = lap(database);
                best = next.millis() < best.millis() ? next : best;
            } while (System.nanoTime() - end < 0);
            return best;
        }
    }

    private Lap lap(Nigh<String> database) {
        long start = System.nanoTime();
        List<Result<String>> results = typos.stream()
                .map(typo -> database.near(typo).within(2).search())
                .toList();
        double millis = (System.nanoTime() - start) / 1e6;
        return new Lap(
                results.stream()
                        .map(result -> result.hits().stream().map(Hit::key).toList())
                        .toList(),
                results.stream()
                        .mapToLong(result -> result.cost().distances())
                        .average()
                        .orElse(0),
                millis / typos.size());
    }

    void deduplicate() throws IOException {
        Files.writeString(scratch.file("firms.csv"), FIRMS);
        show(
                "Which rows of this table of invented firms are one firm? It needs no settings.",
                "dedupe",
                "firms.csv",
                "-o",
                "grouped.csv");
        heading("Rows with the same cluster_id are duplicates.");
        Files.readAllLines(scratch.file("grouped.csv")).forEach(this::say);
    }

    void end() {
        heading("Your turn: text, vectors, fingerprints, places, or a table that mixes them.");
        say("  " + program + " add my.nigh FILE");
        say("  " + program + " search my.nigh QUERY");
        say("  " + program + " demo --serve      (these names in a browser)");
    }

    /** Says what comes next, and shows its command. */
    void announce(String remark, String... words) {
        heading(remark);
        prompt(List.of(words));
    }

    private void show(String remark, String... words) {
        announce(remark, words);
        ScratchFolder.Printed printed = Progress.during(console, "Working", () -> scratch.run(List.of(words)));
        printed.out().lines().forEach(this::say);
        printed.err().lines().forEach(line -> say(style("2", line)));
        if (styled) {
            LockSupport.parkNanos(READING_TIME.toNanos());
        }
    }

    private void heading(String remark) {
        say("");
        say(style("1", "# " + remark));
    }

    private void prompt(List<String> words) {
        say(style(
                "36",
                Stream.concat(Stream.of("$", program), words.stream().map(Tour::quoted))
                        .collect(Collectors.joining(" "))));
    }

    private static String quoted(String word) {
        return word.contains(" ") ? '"' + word + '"' : word;
    }

    private String style(String code, String text) {
        return styled ? "\033[" + code + "m" + text + "\033[0m" : text;
    }

    private void say(String line) {
        console.out().line(line);
        console.out().flush();
    }
}
