package io.nigh.bench.writes;

import io.nigh.Hit;
import io.nigh.Nigh;
import io.nigh.bench.Databases;
import io.nigh.bench.Folders;
import io.nigh.bench.Table;
import io.nigh.bench.Trials;
import io.nigh.testing.faults.Require;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Drops one file from Linux's page cache, opens and searches it, and counts how much of it is in the cache then. */
@Command(name = "cold", description = "Measures how much of its file a search reads from a cold page cache.")
public final class Cold implements Callable<Integer> {
    private static final int QUERIES = 10;
    private static final int SERIES = 100;

    /** An open database takes some searches to notice that its pages are being dropped. */
    private static final int UNCOUNTED = 120;

    @Parameters(description = "Of ${COMPLETION-CANDIDATES}.")
    private List<Data.Name> data = List.of(Data.Name.EMBEDDINGS, Data.Name.UNIFORM);

    @Option(names = "--against", description = "The jar of another build of nigh-core, to run as well.")
    private @Nullable Path against;

    @Option(names = "--count", description = "Load at most so many objects.")
    private int count = 1_000_000;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Table table = new Table(
                "cold",
                "Data",
                "Build",
                "File, MB",
                "One query reads, mean",
                "At most",
                "Its ms",
                SERIES + " queries read",
                "Their ms",
                "Listing all, ms",
                "One query reads, after eviction while open");
        for (Data.Name name : data) {
            row(table, name, null);
            if (against != null) {
                row(table, name, against);
            }
        }
        return 0;
    }

    private void row(Table table, Data.Name name, @Nullable Path jar) throws IOException, InterruptedException {
        Path folder = Folders.work("cold");
        try {
            List<Double> figures = Trials.run(jar, Cold.class, folder.resolve("cold.nigh"), name, count);
            table.row(
                    name.name().toLowerCase(Locale.ROOT),
                    jar == null ? "this" : jar.getFileName(),
                    figures.get(0),
                    Table.percent(figures.get(1)),
                    Table.percent(figures.get(2)),
                    figures.get(3),
                    Table.percent(figures.get(4)),
                    figures.get(5),
                    figures.get(6),
                    Table.percent(figures.get(7)));
        } finally {
            Folders.delete(folder);
        }
    }

    /** Runs the trial of one row. */
    public static void main(String[] args) throws IOException, InterruptedException {
        measure(Path.of(args[0]), Data.of(Data.Name.valueOf(args[1]), Integer.parseInt(args[2])));
    }

    private static <T> void measure(Path file, Data<T> data) throws IOException, InterruptedException {
        List<List<String>> warm;
        try (Nigh<T> database = Nigh.open(file, data.metric())) {
            Databases.load(database, data.objects());
            warm = answers(database, data.queries());
        }
        double sum = 0;
        double most = 0;
        double millis = 0;
        for (int query = 0; query < QUERIES; query++) {
            millis += searchCold(file, data, warm, query, query + 1);
            double share = PageCache.share(file);
            sum += share;
            most = Math.max(most, share);
        }
        double seriesMillis = searchCold(file, data, warm, 0, SERIES);
        Trials.print(
                Files.size(file) / 1e6, sum / QUERIES, most, millis / QUERIES, PageCache.share(file), seriesMillis);

        PageCache.evict(file);
        long start = System.nanoTime();
        try (Nigh<T> database = Nigh.openReadOnly(file, data.metric())) {
            Require.that(database.entries().count() == data.objects().size(), "objects are missing");
        }
        Trials.print((System.nanoTime() - start) / 1e6, shareAfterEviction(file, data));
    }

    /** Empties the cache before each search of a database that stays open, as a shortage of memory would in part. */
    private static <T> double shareAfterEviction(Path file, Data<T> data) throws IOException, InterruptedException {
        try (Nigh<T> database = Nigh.openReadOnly(file, data.metric())) {
            answers(database, data.queries());
            double sum = 0;
            for (int query = 0; query < UNCOUNTED + QUERIES; query++) {
                PageCache.evict(file);
                answers(database, data.queries().subList(query, query + 1));
                sum += query < UNCOUNTED ? 0 : PageCache.share(file);
            }
            return sum / QUERIES;
        }
    }

    /** Returns the milliseconds from opening to closing. */
    private static <T> double searchCold(Path file, Data<T> data, List<List<String>> warm, int first, int after)
            throws IOException, InterruptedException {
        PageCache.evict(file);
        long start = System.nanoTime();
        try (Nigh<T> database = Nigh.openReadOnly(file, data.metric())) {
            List<List<String>> cold = answers(database, data.queries().subList(first, after));
            Require.that(cold.equals(warm.subList(first, after)), "a cold search answers differently");
        }
        return (System.nanoTime() - start) / 1e6;
    }

    private static <T> List<List<String>> answers(Nigh<T> database, List<T> queries) {
        return queries.stream()
                .map(query -> database.near(query).search().hits().stream()
                        .map(Hit::key)
                        .toList())
                .toList();
    }
}
