package io.nigh;

import io.nigh.metric.Codec;
import io.nigh.metric.Field;
import io.nigh.metric.Metric;
import io.nigh.metric.Metrics;
import io.nigh.metric.Place;
import io.nigh.testing.Oracles;
import java.nio.ByteBuffer;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Stream;

/** A metric, the same distance written independently, and a source of objects with clusters, ties and duplicates. */
record Family<T>(String label, Metric<T> metric, Oracle<T> oracle, Function<SplittableRandom, T> source) {
    interface Oracle<T> {
        double distance(T query, T object, Map<String, Double> weights);
    }

    /** A user's own type: a square of a board, and the number of a king's moves between two. */
    record Square(int file, int rank) {
        static final Codec<Square> CODEC = new Codec<>() {
            @Override
            public byte[] encode(Square square) {
                return ByteBuffer.allocate(8)
                        .putInt(square.file)
                        .putInt(square.rank)
                        .array();
            }

            @Override
            public Square decode(byte[] bytes) {
                ByteBuffer in = ByteBuffer.wrap(bytes);
                return new Square(in.getInt(), in.getInt());
            }
        };

        double moves(Square other) {
            return Math.max(Math.abs(file - other.file), Math.abs(rank - other.rank));
        }
    }

    private static final int[] LETTERS =
            "abcdeilnorst\u00e9\u0161\ud83d\ude00".codePoints().toArray();
    private static final double[][] FORM = {{2, 1, 0}, {1, 2, 1}, {0, 1, 2}};

    static final Family<float[]> GRID = of("l2 on a grid", Metrics.l2(), Oracles::l2, random -> grid(random, 3));
    static final Family<float[]> VECTORS = of("l2", Metrics.l2(), Oracles::l2, random -> clustered(random, 24));
    static final Family<String> WORDS = of("levenshtein", Metrics.levenshtein(), Oracles::levenshtein, Family::word);
    static final Family<Place> PLACES = of("haversine", Metrics.haversine(), Oracles::haversine, Family::place);
    static final Family<Double> NUMBERS =
            of("number", Metrics.number(), Oracles::number, random -> random.nextInt(-300, 300) / 10.0);
    static final Family<Square> SQUARES = of(
            "a user's own type",
            Metrics.custom("king", Square::moves, Square.CODEC),
            Square::moves,
            random -> new Square(random.nextInt(40), random.nextInt(40)));
    static final Family<byte[]> FINGERPRINTS =
            of("tanimoto", Metrics.tanimoto(), Oracles::tanimoto, random -> bits(random, 21));
    static final Family<Map<String, Object>> TOWNS =
            record("records of name, place and size", Map.of("name", WORDS, "place", PLACES, "size", NUMBERS));

    static List<Family<?>> all() {
        return List.of(
                GRID,
                VECTORS,
                of("l1", Metrics.l1(), Oracles::l1, random -> clustered(random, 7)),
                of("linf", Metrics.linf(), Oracles::linf, random -> grid(random, 5)),
                of("minkowski", Metrics.minkowski(3), (a, b) -> Oracles.minkowski(a, b, 3), random -> grid(random, 4)),
                of("cosine", Metrics.cosine(), Oracles::cosine, random -> clustered(random, 17)),
                of("angular", Metrics.angular(), Oracles::angular, Family::counts),
                of("jensen-shannon", Metrics.jensenShannon(), Oracles::jensenShannon, Family::counts),
                of(
                        "quadratic form",
                        Metrics.quadraticForm(FORM),
                        (a, b) -> Oracles.quadraticForm(a, b, FORM),
                        random -> grid(random, 3)),
                WORDS,
                of("damerau", Metrics.damerau(), Oracles::damerau, Family::word),
                of("hamming", Metrics.hamming(), Oracles::hamming, random -> bits(random, 9)),
                FINGERPRINTS,
                of("jaccard", Metrics.jaccard(), Oracles::jaccard, Family::tokens),
                of("q-grams", Metrics.jaccard(2), (a, b) -> Oracles.jaccard(a, b, 2), Family::word),
                PLACES,
                NUMBERS,
                SQUARES,
                of("vectors larger than a page", Metrics.l2(), Oracles::l2, random -> clustered(random, 150)),
                of("some texts larger than a page", Metrics.levenshtein(), Oracles::levenshtein, Family::text),
                TOWNS,
                record("records with a user's field", Map.of("at", SQUARES, "bits", FINGERPRINTS, "vector", GRID)));
    }

    /** The metrics for dirty tables, which format 1 did not have. */
    static List<Family<?>> forDirtyTables() {
        Function<SplittableRandom, String> phrases = random -> word(random) + " " + word(random);
        SplittableRandom seeded = new SplittableRandom(1);
        List<String> sample =
                Stream.generate(() -> phrases.apply(seeded)).limit(100).toList();
        Family<String> dates = of(
                "date",
                Metrics.date(),
                Oracles::days,
                random -> LocalDate.ofEpochDay(random.nextInt(900)).toString());
        Family<String> relative = of(
                "normalized-levenshtein",
                Metrics.normalizedLevenshtein(),
                Oracles::normalizedLevenshtein,
                Family::word);
        Family<String> equal = of("exact", Metrics.exact(), Oracles::exact, random -> letters(random, 2));
        return List.of(
                of(
                        "weighted-jaccard",
                        Metrics.weightedJaccard(3).fittedTo(sample),
                        Oracles.weightedJaccard(sample, 3),
                        phrases),
                relative,
                record(
                        "records of exact, date and capped fields",
                        Map.of("code", equal, "day", dates.capped(200.5), "name", WORDS.capped(3))),
                withGaps());
    }

    private Family<T> capped(double cap) {
        return of(label, Metrics.capped(metric, cap), Oracles.<T>capped(this::between, cap, Double.NaN), source);
    }

    /** Records of which a field, or each, may be missing. */
    private static Family<Map<String, Object>> withGaps() {
        Metric<Map<String, Object>> metric = Metrics.record(
                new Field("name", Metrics.capped(Metrics.levenshtein(), 4, 2)),
                new Field("look", Metrics.capped(Metrics.l2(), 5, 3.5)));
        Oracle<Map<String, Object>> oracle = (a, b, weights) -> weights.getOrDefault("name", 1.0)
                        * Oracles.capped(WORDS::between, 4, 2).applyAsDouble(a.get("name"), b.get("name"))
                + weights.getOrDefault("look", 1.0)
                        * Oracles.capped(GRID::between, 5, 3.5).applyAsDouble(a.get("look"), b.get("look"));
        return new Family<>("records with missing values", metric, oracle, random -> {
            Map<String, Object> record = new LinkedHashMap<>();
            record.put("name", letters(random, 1 + random.nextInt(7)));
            record.put("look", grid(random, 3));
            record.keySet().removeIf(_ -> random.nextInt(4) == 0);
            return record;
        });
    }

    static <T> Family<T> of(
            String label, Metric<T> metric, ToDoubleBiFunction<T, T> oracle, Function<SplittableRandom, T> source) {
        return new Family<>(label, metric, (a, b, _) -> oracle.applyAsDouble(a, b), source);
    }

    /** Makes records whose fields come in the order of their names. */
    static Family<Map<String, Object>> record(String label, Map<String, Family<?>> parts) {
        List<String> names = parts.keySet().stream().sorted().toList();
        Metric<Map<String, Object>> metric = Metrics.record(names.stream()
                .map(name -> new Field(name, parts.get(name).metric))
                .toList());
        Oracle<Map<String, Object>> oracle = (query, object, weights) -> {
            double sum = 0;
            for (String name : query.keySet()) {
                sum += weights.getOrDefault(name, 1.0) * parts.get(name).between(query.get(name), object.get(name));
            }
            return sum;
        };
        return new Family<>(label, metric, oracle, random -> {
            Map<String, Object> record = new LinkedHashMap<>();
            names.forEach(name -> record.put(name, parts.get(name).next(random)));
            return record;
        });
    }

    @SuppressWarnings("unchecked") // A record's field holds objects of its own family.
    double between(Object a, Object b) {
        return oracle.distance((T) a, (T) b, Map.of());
    }

    T next(SplittableRandom random) {
        return source.apply(random);
    }

    /** Returns weights with zeros and values above 1 among them, and the first field always counting. */
    Map<String, Double> weights(SplittableRandom random) {
        Map<String, Double> weights = new HashMap<>();
        for (Field field : metric.fields()) {
            switch (random.nextInt(4)) {
                case 0 -> weights.put(field.name(), field.equals(metric.fields().getFirst()) ? 1.0 : 0.0);
                case 1 -> weights.put(field.name(), random.nextDouble(1e-4, 1));
                case 2 -> weights.put(field.name(), random.nextDouble(1, 50));
                default -> {}
            }
        }
        return weights;
    }

    /** Returns an object as a query: a record may lose any field but the first. */
    T thinned(T object, SplittableRandom random) {
        if (!(object instanceof Map<?, ?> record)) {
            return object;
        }
        List<Field> kept = new ArrayList<>(metric.fields());
        kept.subList(1, kept.size()).removeIf(_ -> random.nextInt(4) == 0);
        Map<String, Object> query = new LinkedHashMap<>();
        kept.forEach(field -> query.put(field.name(), record.get(field.name())));
        return metric.cast(query);
    }

    @Override
    public String toString() {
        return label;
    }

    private static float[] grid(SplittableRandom random, int dimension) {
        float[] vector = new float[dimension];
        for (int i = 0; i < dimension; i++) {
            vector[i] = random.nextInt(-4, 5);
        }
        return vector;
    }

    private static float[] clustered(SplittableRandom random, int dimension) {
        SplittableRandom centre = new SplittableRandom(random.nextInt(8));
        double spread = random.nextInt(20) == 0 ? 30 : 1;
        float[] vector = new float[dimension];
        for (int i = 0; i < dimension; i++) {
            vector[i] = (float) (centre.nextDouble(-3, 3) + spread * random.nextGaussian() / (1 + i));
        }
        return vector;
    }

    private static float[] counts(SplittableRandom random) {
        return new float[] {1 + random.nextInt(5), random.nextInt(6), random.nextInt(6), random.nextInt(3)};
    }

    private static String word(SplittableRandom random) {
        return letters(random, random.nextInt(9));
    }

    private static String text(SplittableRandom random) {
        return letters(random, random.nextInt(60) == 0 ? random.nextInt(400, 700) : random.nextInt(12));
    }

    private static String letters(SplittableRandom random, int length) {
        StringBuilder word = new StringBuilder();
        for (int i = 0; i < length; i++) {
            word.appendCodePoint(LETTERS[random.nextInt(1 + random.nextInt(LETTERS.length))]);
        }
        return word.toString();
    }

    private static byte[] bits(SplittableRandom random, int length) {
        byte[] bits = new byte[length];
        int pattern = random.nextInt(6);
        if (pattern > 0) {
            new SplittableRandom(pattern).nextBytes(bits);
        }
        for (int flips = random.nextInt(12); flips > 0; flips--) {
            bits[random.nextInt(length)] ^= (byte) (1 << random.nextInt(8));
        }
        return bits;
    }

    private static Set<String> tokens(SplittableRandom random) {
        Set<String> tokens = new HashSet<>();
        for (int left = random.nextInt(9); left > 0; left--) {
            tokens.add("t" + random.nextInt(1 + random.nextInt(30)));
        }
        return tokens;
    }

    private static Place place(SplittableRandom random) {
        return random.nextInt(3) == 0
                ? new Place(random.nextInt(-6, 7) * 15, random.nextInt(-6, 7) * 30)
                : new Place(random.nextDouble(47, 51), random.nextDouble(12, 19));
    }
}
