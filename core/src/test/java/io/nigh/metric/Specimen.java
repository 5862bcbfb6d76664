package io.nigh.metric;

import io.nigh.metric.space.Space;
import io.nigh.testing.Oracles;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Stream;

/**
 * A metric with its oracle and two sources of objects.
 *
 * @param usual objects of one kind, near enough to one another for bounds to matter
 * @param odd extreme objects, unlike the usual ones
 * @param slack how far the oracle may be off near zero
 */
public record Specimen<T>(
        String label,
        Metric<T> metric,
        ToDoubleBiFunction<T, T> oracle,
        Function<SplittableRandom, T> usual,
        Function<SplittableRandom, T> odd,
        double slack) {
    public static final Codec<String> UTF_8 = new Codec<>() {
        @Override
        public byte[] encode(String text) {
            return text.getBytes(StandardCharsets.UTF_8);
        }

        @Override
        public String decode(byte[] bytes) {
            return new String(bytes, StandardCharsets.UTF_8);
        }
    };

    private static final float[] SCALES = {1e-42f, 1e-23f, 1e-20f, 1e-3f, 40, 1e19f, 3e38f};
    private static final double[][] MATRIX = {{4, 1, 0, 2}, {1, 3, 1, 0}, {0, 1, 2, 0}, {2, 0, 0, 5}};
    private static final double[][] SINGULAR = {{1, 1, 0}, {1, 1, 0}, {0, 0, 4}};

    public static Stream<Specimen<?>> all() {
        List<Specimen<?>> all = new ArrayList<>();
        for (int n : new int[] {1, 15, 32, 301}) {
            all.add(vectors(Metrics.l2(), Oracles::l2, n, 0));
            all.add(vectors(Metrics.l1(), Oracles::l1, n, 0));
            all.add(vectors(Metrics.linf(), Oracles::linf, n, 0));
            all.add(vectors(Metrics.cosine(), Oracles::cosine, n, 1e-14));
            all.add(vectors(Metrics.angular(), Oracles::angular, n, 1e-7));
        }
        for (double p : new double[] {1.5, 3, 6.5, 40}) {
            all.add(vectors(Metrics.minkowski(p), (a, b) -> Oracles.minkowski(a, b, p), 21, 0));
        }
        all.add(vectors(Metrics.jensenShannon(), Oracles::jensenShannon, 12, 1e-7));
        all.add(vectors(Metrics.quadraticForm(MATRIX), (a, b) -> Oracles.quadraticForm(a, b, MATRIX), 4, 0));
        all.add(vectors(Metrics.quadraticForm(SINGULAR), (a, b) -> Oracles.quadraticForm(a, b, SINGULAR), 3, 0));
        for (Metric<String> metric : List.of(Metrics.levenshtein(), Metrics.damerau())) {
            ToDoubleBiFunction<String, String> oracle =
                    metric.equals(Metrics.damerau()) ? Oracles::damerau : Oracles::levenshtein;
            all.add(texts("words", metric, oracle, random -> text(random, "aabcdeeefghinorst", 12)));
            all.add(texts("few letters", metric, oracle, random -> text(random, "abc", 8)));
            all.add(texts("scripts", metric, oracle, random -> text(random, "aéжぁ😀", 9)));
            all.add(texts("long words", metric, oracle, random -> mutant(random, 18)));
            all.add(texts("one block", metric, oracle, random -> mutant(random, 64)));
            all.add(texts("genes", metric, oracle, random -> mutant(random, 140)));
        }
        all.add(texts(
                "words", Metrics.jaccard(2), (a, b) -> Oracles.jaccard(a, b, 2), random -> text(random, "abcé", 12)));
        all.add(texts("genes", Metrics.jaccard(5), (a, b) -> Oracles.jaccard(a, b, 5), random -> mutant(random, 200)));
        all.add(texts(
                "words",
                Metrics.custom("edits", Oracles::levenshtein, UTF_8),
                Oracles::levenshtein,
                random -> text(random, "abcdef", 9)));
        for (int bytes : new int[] {1, 8, 21, 256, 1100}) {
            all.add(bits(Metrics.hamming(), Oracles::hamming, bytes));
            all.add(bits(Metrics.tanimoto(), Oracles::tanimoto, bytes));
        }
        all.add(new Specimen<>(
                "",
                Metrics.jaccard(),
                Oracles::jaccard,
                random -> tokens(random, 12),
                random -> tokens(random, 900),
                0));
        all.add(new Specimen<>(
                "", Metrics.haversine(), Oracles::haversine, Specimen::town, Specimen::remotePlace, 1e-3));
        all.add(new Specimen<>(
                "", Metrics.number(), Oracles::number, random -> random.nextInt(200) / 10.0, Specimen::oddNumber, 0));
        all.add(records());
        all.add(pair(
                vectors(Metrics.jensenShannon(), Oracles::jensenShannon, 6, 1e-7),
                texts(
                        "",
                        Metrics.custom("edits", Oracles::levenshtein, UTF_8),
                        Oracles::levenshtein,
                        random -> text(random, "abc", 6))));
        all.add(pair(
                vectors(Metrics.angular(), Oracles::angular, 40, 1e-7),
                bits(Metrics.tanimoto(), Oracles::tanimoto, 3)));
        all.addAll(forDirtyTables());
        return all.stream();
    }

    private static List<Specimen<?>> forDirtyTables() {
        Function<SplittableRandom, String> words = random -> text(random, "abcdeé  ", 24);
        SplittableRandom seeded = new SplittableRandom(3);
        List<String> sample =
                Stream.generate(() -> words.apply(seeded)).limit(200).toList();
        Specimen<String> edits =
                texts("", Metrics.levenshtein(), Oracles::levenshtein, random -> text(random, "abcé", 9));
        Specimen<String> dates = new Specimen<>(
                "",
                Metrics.date(),
                Oracles::days,
                random -> LocalDate.ofEpochDay(random.nextInt(400)).toString(),
                random -> LocalDate.ofEpochDay(random.nextInt(-700_000, 2_900_000))
                        .toString(),
                0);
        Specimen<String> sets =
                texts("", Metrics.weightedJaccard(3).fittedTo(sample), Oracles.weightedJaccard(sample, 3), words);
        Specimen<String> phone = edits.capped(4, 2);
        Specimen<Map<String, Object>> gaps = pair(
                dates.capped(100, 60), vectors(Metrics.l2(), Oracles::l2, 40, 0).capped(5, 5));
        return List.of(
                texts("words", Metrics.normalizedLevenshtein(), Oracles::normalizedLevenshtein, words),
                texts(
                        "genes",
                        Metrics.normalizedLevenshtein(),
                        Oracles::normalizedLevenshtein,
                        random -> mutant(random, 140)),
                texts("", Metrics.exact(), Oracles::exact, random -> text(random, "aé", 4)),
                texts("", Metrics.weightedJaccard(5).fittedTo(sample), Oracles.weightedJaccard(sample, 5), words),
                dates,
                sets,
                sets.capped(0.8, 0.5),
                edits.capped(2.5, Double.NaN),
                vectors(Metrics.cosine(), Oracles::cosine, 15, 1e-14).capped(0.9, Double.NaN),
                phone,
                pair(phone, sets),
                new Specimen<>(
                        "",
                        gaps.metric,
                        gaps.oracle,
                        random -> thinned(gaps.usual.apply(random), random, 4),
                        random -> thinned(gaps.odd.apply(random), random, 1),
                        0));
    }

    private Specimen<T> capped(double cap, double missing) {
        Metric<T> capped = Double.isNaN(missing) ? Metrics.capped(metric, cap) : Metrics.capped(metric, cap, missing);
        ToDoubleBiFunction<T, T> plain = Oracles.capped(oracle, cap, missing);
        return new Specimen<>(label, capped, plain, usual, odd, slack);
    }

    /** Leaves out the field b once in so many times, and the field a now and then. */
    private static Map<String, Object> thinned(Map<String, Object> record, SplittableRandom random, int times) {
        Map<String, Object> rest = new HashMap<>(record);
        rest.keySet().removeIf(name -> random.nextInt(name.equals("b") ? times : 4) == 0);
        return rest;
    }

    public static Specimen<Map<String, Object>> records() {
        return new Specimen<>(
                "",
                Metrics.record(
                        new Field("name", Metrics.levenshtein()),
                        new Field("place", Metrics.haversine()),
                        new Field("size", Metrics.number()),
                        new Field("look", Metrics.l1())),
                (a, b) -> Oracles.levenshtein((String) a.get("name"), (String) b.get("name"))
                        + Oracles.haversine((Place) a.get("place"), (Place) b.get("place"))
                        + Oracles.number((Double) a.get("size"), (Double) b.get("size"))
                        + Oracles.l1((float[]) a.get("look"), (float[]) b.get("look")),
                random -> Map.of(
                        "name", text(random, "abcdef", 9),
                        "place", town(random),
                        "size", random.nextDouble(50),
                        "look", vector(random, 5, 1, true)),
                random -> Map.of(
                        "name", text(random, "xж😀", 90),
                        "place", remotePlace(random),
                        "size", oddNumber(random),
                        "look", vector(random, 5, 1e19f, true)),
                1e-3);
    }

    public Space<T> space() {
        return Space.of(metric);
    }

    /** Returns mostly usual objects, and now and then an odd one. */
    public T any(SplittableRandom random) {
        return (random.nextInt(5) == 0 ? odd : usual).apply(random);
    }

    @Override
    public String toString() {
        return metric.name().replaceAll("weights=[\\w-]+", "fitted") + " " + label;
    }

    public static String text(SplittableRandom random, String alphabet, int longest) {
        int[] letters = alphabet.codePoints().toArray();
        StringBuilder text = new StringBuilder();
        random.ints(random.nextInt(longest + 1), 0, letters.length).forEach(i -> text.appendCodePoint(letters[i]));
        return text.toString();
    }

    /** Returns a fixed string of DNA after a few edits of every kind. */
    public static String mutant(SplittableRandom random, int length) {
        StringBuilder gene = new StringBuilder();
        new SplittableRandom(length).ints(length, 0, 4).forEach(i -> gene.append("ACGT".charAt(i)));
        for (int edits = random.nextInt(12); edits > 0; edits--) {
            int at = random.nextInt(gene.length() - 1);
            char letter = gene.charAt(at);
            switch (random.nextInt(4)) {
                case 0 -> gene.deleteCharAt(at);
                case 1 -> gene.insert(at, "ACGT".charAt(random.nextInt(4)));
                case 2 -> gene.setCharAt(at, "ACGT".charAt(random.nextInt(4)));
                default -> gene.deleteCharAt(at).insert(at + 1, letter);
            }
        }
        return gene.toString();
    }

    private static <A, B> Specimen<Map<String, Object>> pair(Specimen<A> a, Specimen<B> b) {
        return new Specimen<>(
                "",
                Metrics.record(new Field("a", a.metric), new Field("b", b.metric)),
                (x, y) -> a.measure(x.get("a"), y.get("a")) + b.measure(x.get("b"), y.get("b")),
                random -> Map.of("a", a.usual.apply(random), "b", b.usual.apply(random)),
                random -> Map.of("a", a.odd.apply(random), "b", b.odd.apply(random)),
                a.slack + b.slack);
    }

    private double measure(Object x, Object y) {
        return oracle.applyAsDouble(x == null ? null : metric.cast(x), y == null ? null : metric.cast(y));
    }

    private static Specimen<float[]> vectors(
            Metric<float[]> metric, ToDoubleBiFunction<float[], float[]> oracle, int n, double slack) {
        boolean signed = !metric.equals(Metrics.jensenShannon());
        return new Specimen<>(
                n + "-d",
                metric,
                oracle,
                random -> vector(random, n, 1, signed),
                random -> vector(random, n, SCALES[random.nextInt(SCALES.length)], signed),
                slack);
    }

    private static float[] vector(SplittableRandom random, int n, float scale, boolean signed) {
        float[] vector = new float[n];
        boolean coarse = random.nextBoolean();
        for (int i = 0; i < n; i++) {
            float size = coarse ? random.nextInt(3) / 2f : random.nextFloat();
            vector[i] = size * (signed && random.nextBoolean() ? -scale : scale);
        }
        vector[0] = vector[0] == 0 ? scale : vector[0];
        return vector;
    }

    private static Specimen<String> texts(
            String label,
            Metric<String> metric,
            ToDoubleBiFunction<String, String> oracle,
            Function<SplittableRandom, String> usual) {
        String[] alphabets = {"a", "Aa", "ACGT", "ae\u0301\u0000Zж😀"};
        return new Specimen<>(
                label, metric, oracle, usual, random -> text(random, alphabets[random.nextInt(4)], 300), 0);
    }

    private static Specimen<byte[]> bits(Metric<byte[]> metric, ToDoubleBiFunction<byte[], byte[]> oracle, int bytes) {
        return new Specimen<>(
                bytes + " bytes",
                metric,
                oracle,
                random -> bits(random, bytes, 0.2),
                random -> bits(random, bytes, random.nextInt(3) / 2.0),
                0);
    }

    private static byte[] bits(SplittableRandom random, int bytes, double density) {
        byte[] bits = new byte[bytes];
        for (int bit = 0; bit < 8 * bytes; bit++) {
            bits[bit / 8] |= (byte) (random.nextDouble() < density ? 1 << (bit % 8) : 0);
        }
        return bits;
    }

    private static Set<String> tokens(SplittableRandom random, int most) {
        Set<String> tokens = new HashSet<>();
        random.ints(random.nextInt(most), 0, 2 * most).forEach(i -> tokens.add(i == 0 ? "" : "ž".repeat(i % 70) + i));
        return tokens;
    }

    private static Place town(SplittableRandom random) {
        return new Place(49 + random.nextDouble(2), 14 + random.nextDouble(4));
    }

    private static Place remotePlace(SplittableRandom random) {
        return switch (random.nextInt(4)) {
            case 0 -> new Place(random.nextBoolean() ? 90 : -90, random.nextDouble(-180, 180));
            case 1 -> new Place(random.nextInt(-1, 2) * 1e-7, random.nextInt(-1, 2) * 180);
            default -> new Place(random.nextDouble(-90, 90), random.nextDouble(-180, 180));
        };
    }

    private static double oddNumber(SplittableRandom random) {
        return random.nextDouble(-1, 1) * Math.pow(10, random.nextInt(-300, 300));
    }
}
