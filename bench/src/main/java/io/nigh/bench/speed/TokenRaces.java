package io.nigh.bench.speed;

import io.nigh.IndexKind;
import io.nigh.Nigh;
import io.nigh.bench.Databases;
import io.nigh.bench.Table;
import io.nigh.bench.Workload;
import io.nigh.metric.Metric;
import io.nigh.metric.Metrics;
import io.nigh.tokens.TokenPlan;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;

/** The races among bits and sets: the 10 nearest, and some radii. Answers are compared before times. */
final class TokenRaces {
    private static final int COMMIT = 100;

    /** A specialist in plain Java and in memory. It returns the distances of the k nearest within a radius, ascending. */
    interface Peer<T> {
        double[] search(T query, int k, double radius);
    }

    private final double seconds;
    private final List<TokenPlan> plans;
    private final boolean inCommits;
    private final Table table = Race.table("tokens");
    private final List<Object[]> files = new ArrayList<>();

    TokenRaces(double seconds, List<TokenPlan> plans, boolean inCommits) {
        this.seconds = seconds;
        this.plans = plans;
        this.inCommits = inCommits;
    }

    void hashes(Workload<byte[]> workload, boolean withFaiss, double... radii) throws IOException {
        List<Race> races =
                race(workload, Metrics.hamming(), "a loop over a long[]", new HashLoop(workload.objects()), radii);
        if (withFaiss) {
            races.getFirst().exact("FAISS MultiHash", FaissHashes.time(workload, (int) radii[0], seconds));
        }
    }

    void molecules(Workload<byte[]> workload, double... radii) {
        race(workload, Metrics.tanimoto(), "a scan sorted by bit count", new BitCountScan(workload.objects()), radii);
    }

    void sets(Workload<Set<String>> workload, double... radii) {
        race(workload, Metrics.jaccard(), "counting over inverted lists", new InvertedLists(workload.objects()), radii);
    }

    void printFiles() {
        Table sizes = new Table(
                "tokens-files",
                "Data",
                "Objects",
                "File, MB",
                "Of which postings",
                "Load, s",
                "Commit of 100: median ms",
                "Longest");
        files.forEach(sizes::row);
    }

    /** Returns the races at the radii. */
    private <T> List<Race> race(Workload<T> workload, Metric<T> metric, String name, Peer<T> peer, double... radii) {
        List<Race> races = new ArrayList<>();
        List<T> queries = workload.queries();
        try (Loaded<T> loaded = load(workload, metric)) {
            for (double radius : radii) {
                Race race =
                        start(workload.name() + ", radius " + radius, queries, query -> loaded.within(query, radius));
                race.exact(name, Laps.time(queries, query -> peer.search(query, Integer.MAX_VALUE, radius), seconds));
                races.add(race);
            }
            start(workload.name() + ", 10-NN", queries, loaded::nearest)
                    .exact(
                            name,
                            Laps.time(
                                    queries, query -> peer.search(query, Speed.K, Double.POSITIVE_INFINITY), seconds));
        }
        return races;
    }

    private <T> Race start(String task, List<T> queries, Function<T, double[]> search) {
        Race race = Race.start(table, task, Laps.time(queries, search, seconds));
        for (TokenPlan plan : plans) {
            race.exact(
                    "forced: " + plan.name().toLowerCase(Locale.ROOT),
                    plan.force(() -> Laps.time(queries, search, seconds)));
        }
        return race;
    }

    private <T> Loaded<T> load(Workload<T> workload, Metric<T> metric) {
        List<T> objects = workload.objects();
        int first = inCommits ? objects.size() - objects.size() / 10 : objects.size();
        Loaded<T> loaded = Loaded.of(IndexKind.SIEVE, metric, objects.subList(0, first));
        Nigh<T> database = loaded.database();
        double[] millis = new double[Math.ceilDiv(objects.size() - first, COMMIT)];
        for (int i = 0, from = first; i < millis.length; i++, from += COMMIT) {
            long start = System.nanoTime();
            Databases.load(database, objects.subList(from, Math.min(objects.size(), from + COMMIT)));
            millis[i] = (System.nanoTime() - start) / 1e6;
        }
        Arrays.sort(millis);
        files.add(new Object[] {
            workload.name(),
            objects.size(),
            database.info().bytes() / 1e6,
            database.info().details().getOrDefault("postingBytes", 0.0) / 1e6,
            loaded.seconds(),
            inCommits ? millis[millis.length / 2] : "",
            inCommits ? millis[millis.length - 1] : ""
        });
        return loaded;
    }
}
