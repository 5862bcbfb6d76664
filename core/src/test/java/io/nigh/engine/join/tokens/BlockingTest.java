package io.nigh.engine.join.tokens;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import io.nigh.metric.Field;
import io.nigh.metric.Metric;
import io.nigh.metric.Metrics;
import io.nigh.metric.Place;
import io.nigh.metric.space.Space;
import io.nigh.testing.Oracles;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.ToDoubleBiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Each scheme keeps its promise, and each screen passes every partner. The objects are steps of a random walk, so that
 * pairs lie at every small distance, on both sides of the radius.
 */
class BlockingTest {
    private static final int STEPS = 150 * Integer.getInteger("nigh.test.rounds", 1);
    private static final byte[] NOTHING = {};

    private final SplittableRandom random = new SplittableRandom(1);

    /** Inserts, drops, changes or swaps, among so few letters that runs repeat. */
    private String edit(String text) {
        StringBuilder out = new StringBuilder(text);
        int at = random.nextInt(text.length() + 1);
        char letter = "abcdé".charAt(random.nextInt(5));
        int kind = at == text.length() ? 0 : random.nextInt(4);
        if (kind == 0) {
            out.insert(at, letter);
        } else if (kind == 1 || (text.length() > 14 && kind == 2)) {
            out.deleteCharAt(at);
        } else if (kind == 2 || at == 0) {
            out.setCharAt(at, letter);
        } else {
            out.deleteCharAt(at).insert(at - 1, text.charAt(at));
        }
        return out.toString();
    }

    @Test
    void texts() {
        for (String start : List.of("", "abcdabcdaabb")) {
            check(Metrics.levenshtein(), Oracles::levenshtein, start, this::edit, 0, 1, 2.5, 5);
            check(Metrics.damerau(), Oracles::damerau, start, this::edit, 1, 2, 4);
            check(Metrics.normalizedLevenshtein(), Oracles::normalizedLevenshtein, start, this::edit, 0, 0.2, 0.4, 1);
            check(Metrics.exact(), Oracles::exact, start, this::edit, 0, 1);
        }
    }

    @Test
    void missingValues() {
        UnaryOperator<String> blanking = text -> random.nextInt(12) == 0 ? "" : edit(text);
        Metric<String> metric = Metrics.capped(Metrics.levenshtein(), 3, 1.5);
        check(metric, Oracles.capped(Oracles::levenshtein, 3, 1.5), "abc", blanking, 1, 1.5, 2, 3);
    }

    @Test
    void hashesOfAnyWidth() {
        for (int bytes : new int[] {1, 5, 8, 13, 32}) {
            UnaryOperator<byte[]> flip = hash -> {
                byte[] next = hash.clone();
                next[random.nextInt(bytes)] ^= (byte) (1 << random.nextInt(8));
                return next;
            };
            check(Metrics.hamming(), Oracles::hamming, new byte[bytes], flip, 0, 3, 7, 11);
            check(Metrics.tanimoto(), Oracles::tanimoto, new byte[bytes], flip, 0.25);
        }
    }

    @Test
    void sets() {
        for (int members : new int[] {6, 30, 300}) {
            UnaryOperator<Set<String>> toggle = set -> {
                Set<String> next = new HashSet<>(set);
                random.ints(1 + members / 30, 0, members).forEach(member -> {
                    if (!next.add("m" + member)) {
                        next.remove("m" + member);
                    }
                });
                return next;
            };
            check(Metrics.jaccard(), Oracles::jaccard, Set.of(), toggle, 0, 0.2, 0.5, 1);
        }
        List<String> sample = Stream.iterate("abcd", this::edit).limit(60).toList();
        Metric<String> weighted = Metrics.weightedJaccard(2).fittedTo(sample);
        check(weighted, Oracles.weightedJaccard(sample, 2), "abcdabc", this::edit, 0, 0.3, 0.7);
    }

    @Test
    void numbersDaysAndPlaces() {
        for (double start : new double[] {-0.7, 1e15}) {
            check(Metrics.number(), Oracles::number, start, x -> x + random.nextInt(-3, 4) / 8.0, 0, 0.5);
        }
        UnaryOperator<String> shift =
                day -> LocalDate.parse(day).plusDays(random.nextInt(-2, 3)).toString();
        check(Metrics.date(), Oracles::days, "1970-01-01", shift, 0, 1, 4.5);
        UnaryOperator<Place> move = place -> new Place(
                Math.min(90, place.latitude() + random.nextDouble(-0.1, 0.1)),
                Math.IEEEremainder(place.longitude() + random.nextDouble(-0.1, 0.1), 360));
        check(Metrics.haversine(), Oracles::haversine, new Place(0, 180), move, 15);
        check(Metrics.haversine(), Oracles::haversine, new Place(90, 0), move, 5);
    }

    /** Checks a metric alone, and as one field of three, where it has schemes for parts of the radius and fewer bits. */
    private <T> void check(
            Metric<T> metric, ToDoubleBiFunction<T, T> oracle, T start, UnaryOperator<T> step, double... radii) {
        List<T> walk = Stream.iterate(start, step).limit(STEPS).toList();
        Space<Map<String, Object>> record = Space.of(Metrics.record(
                new Field("a", metric), new Field("b", Metrics.exact()), new Field("c", Metrics.exact())));
        List<byte[]> alone = walk.stream().map(Space.of(metric)::encode).toList();
        List<byte[]> fields = walk.stream()
                .map(value -> record.encode(Map.of("a", value, "b", "", "c", "")))
                .toList();
        double[][] distances = new double[STEPS][8];
        for (int left = 0; left < STEPS; left++) {
            for (int pair = 0; pair < distances[left].length; pair++) {
                distances[left][pair] = oracle.applyAsDouble(walk.get(left), walk.get(partner(left, pair)));
            }
        }
        for (double radius : radii) {
            check(new Blocking(Space.of(metric), new double[] {1}, radius, alone, 1000), alone, distances, radius);
            check(new Blocking(record, new double[] {1, 1, 1}, radius, fields, 1000), fields, distances, radius);
        }
    }

    private static int partner(int left, int pair) {
        return Math.clamp(left + new int[] {0, 1, -2, 3, -4, 5, -8, 12}[pair], 0, STEPS - 1);
    }

    private static void check(Blocking blocking, List<byte[]> objects, double[][] distances, double radius) {
        SignatureScreen screen = blocking.screen();
        TokenBatch sought = new TokenBatch();
        TokenBatch listed = new TokenBatch();
        List<Level> levels = Stream.concat(blocking.levels().stream(), Stream.of(Level.ANYTHING))
                .filter(level -> level.field() == 0)
                .toList();
        int partners = 0;
        for (int left = 0; left < objects.size(); left++) {
            List<byte[]> values = blocking.values(objects.get(left));
            int most = screen.prepare(values, screen.signature(values));
            for (Level level : levels) {
                sought.clear();
                sought.start(NOTHING, screen.signature(values), most);
                double floor = level.scheme().seek(values.getFirst(), sought);
                Map<Long, Integer> places = new HashMap<>();
                IntStream.range(0, sought.size()).forEach(token -> places.put(sought.hash(token), token));
                for (int pair = 0; pair < distances[left].length; pair++) {
                    List<byte[]> others = blocking.values(objects.get(partner(left, pair)));
                    listed.clear();
                    listed.start(NOTHING, screen.signature(others), 0);
                    level.scheme().list(others.getFirst(), listed);
                    double distance = distances[left][pair];
                    boolean found = false;
                    for (int token = 0; token < listed.size(); token++) {
                        Integer own = places.get(listed.hash(token));
                        found |= own != null
                                && (distance > radius
                                        || screen.passes(
                                                sought.signature(own), listed.signature(token), sought.mostFlips(own)));
                    }
                    if (!found && distance < floor) {
                        fail("%s at radius %s loses step %d, pair %d, %s apart", level, radius, left, pair, distance);
                    }
                    partners += found ? 1 : 0;
                }
            }
        }
        assertThat(partners).isPositive();
    }
}
