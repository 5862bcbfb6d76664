package io.nigh.bench.joins;

import io.nigh.Nigh;
import io.nigh.bench.BitWorkloads;
import io.nigh.bench.SetWorkloads;
import io.nigh.bench.Workload;
import io.nigh.bench.Workloads;
import io.nigh.metric.Metric;
import io.nigh.metric.Metrics;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Objects to join with each other, and the joins to run.
 *
 * @param peer finds the specialist for a join, if there is one that would finish
 */
record JoinWorkload<T>(
        Metric<T> metric,
        int size,
        Supplier<Stream<T>> objects,
        List<Terms> joins,
        Function<Terms, Optional<Peer>> peer) {

    static final String NAMES = "glosses, words, hashes-64, people, people-weighted, hashes-256, skewed-hashes,"
            + " video-hashes, molecules, tags, words-2, swaps, grams";

    /** A loop over all pairs is raced up to so many rows. */
    private static final int LONGEST_LOOP = 250_000;

    /** One join. */
    record Terms(double radius, Map<String, Double> weights) {
        static List<Terms> radii(double... radii) {
            return Arrays.stream(radii)
                    .mapToObj(radius -> new Terms(radius, Map.of()))
                    .toList();
        }
    }

    /** Returns a workload. One that is made has so many rows, and so has at most one of those that confirm the gains. */
    static JoinWorkload<?> named(String name, int rows) {
        return switch (name) {
            case "glosses" -> sets(whole(SetWorkloads.glosses()), 0.2, 0.5);
            case "tags" -> sets(SetWorkloads.tags(rows, 100_000).objects(), 0.3, 0.6);
            case "hashes-64" -> hashes(BitWorkloads.hashes(64, rows, 8).objects(), 6);
            case "hashes-256" -> hashes(BitWorkloads.hashes(256, rows, 31).objects(), 15, 31);
            case "skewed-hashes" ->
                hashes(BitWorkloads.skewedHashes(128, rows, 12).objects(), 10);
            case "video-hashes" -> hashes(whole(BitWorkloads.videoHashes()), 0, 8, 31);
            case "molecules" ->
                alone(Metrics.tanimoto(), spread(BitWorkloads.molecules().objects(), rows), 0.1, 0.3);
            case "words" -> {
                List<String> words = Workloads.words().objects();
                yield of(Metrics.levenshtein(), words, Terms.radii(1), _ -> Optional.of(new DeletionJoin(words)));
            }
            case "words-2" ->
                alone(Metrics.levenshtein(), spread(Workloads.words().objects(), rows), 2);
            case "swaps" -> alone(Metrics.damerau(), spread(Workloads.words().objects(), rows), 1);
            case "grams" -> alone(Metrics.jaccard(3), spread(Workloads.words().objects(), rows), 0.4);
            case "people" -> people(People.of(rows), Terms.radii(4));
            case "people-weighted" ->
                people(
                        People.of(rows),
                        List.of(
                                new Terms(2, Map.of()),
                                new Terms(6, Map.of()),
                                new Terms(5, Map.of("last", 2.0, "born", 1.5, "city", 0.25)),
                                new Terms(2, Map.of("born", 0.0, "code", 0.0))));
            default -> throw new IllegalArgumentException("there is no workload " + name + "; there are " + NAMES);
        };
    }

    /** Writes the objects to a new file with the default settings, each under its place in the list. */
    void load(Path file) {
        try (Nigh<T> database = Nigh.open(file, metric)) {
            database.write(tx -> objects.get().forEach(object -> tx.add(object, Map.of())));
        }
    }

    /** Returns at most so many objects, from all parts of a list. */
    static <T> List<T> spread(List<T> all, int most) {
        return Workload.heldOut("", all, Math.min(most, all.size()), 1).queries();
    }

    private static <T> List<T> whole(Workload<T> workload) {
        return Stream.concat(workload.objects().stream(), workload.queries().stream())
                .toList();
    }

    private static <T> JoinWorkload<T> of(
            Metric<T> metric, List<T> objects, List<Terms> joins, Function<Terms, Optional<Peer>> peer) {
        return new JoinWorkload<>(metric, objects.size(), objects::stream, joins, peer);
    }

    private static <T> JoinWorkload<T> alone(Metric<T> metric, List<T> objects, double... radii) {
        return of(metric, objects, Terms.radii(radii), _ -> Optional.empty());
    }

    private static JoinWorkload<Set<String>> sets(List<Set<String>> sets, double... radii) {
        return of(
                Metrics.jaccard(), sets, Terms.radii(radii), terms -> Optional.of(new PrefixJoin(sets, terms.radius)));
    }

    private static JoinWorkload<byte[]> hashes(List<byte[]> hashes, double... radii) {
        return of(
                Metrics.hamming(),
                hashes,
                Terms.radii(radii),
                terms -> hashes.size() > LONGEST_LOOP
                        ? Optional.empty()
                        : Optional.of(new HashLoop(hashes, (int) terms.radius)));
    }

    private static JoinWorkload<Map<String, Object>> people(People people, List<Terms> joins) {
        return new JoinWorkload<>(
                People.METRIC,
                people.rows().size(),
                people::records,
                joins,
                terms -> terms.weights.isEmpty() && terms.radius < People.COLUMNS.size()
                        ? Optional.of(new EqualFieldJoin(people.rows(), (int) terms.radius))
                        : Optional.empty());
    }
}
