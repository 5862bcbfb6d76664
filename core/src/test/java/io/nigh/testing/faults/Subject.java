package io.nigh.testing.faults;

import io.nigh.metric.Metric;
import io.nigh.metric.Metrics;
import io.nigh.testing.Oracles;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Stream;

/** A kind of object to store: its metric, an independent distance that agrees to the last bit, and a source. */
public record Subject<T>(
        String name, Metric<T> metric, ToDoubleBiFunction<T, T> oracle, Function<SplittableRandom, T> source) {
    /** Whole coordinates make every sum exact, in whatever order it is taken. */
    public static final Subject<float[]> POINTS = new Subject<>("points", Metrics.l2(), Oracles::l2, Subject::point);

    public static final Subject<String> WORDS =
            new Subject<>("words", Metrics.levenshtein(), Oracles::levenshtein, Subject::word);

    public static final Subject<String> GRAMS =
            new Subject<>("grams", Metrics.jaccard(2), (a, b) -> Oracles.jaccard(a, b, 2), Subject::word);

    public static final Subject<byte[]> HASHES =
            new Subject<>("hashes", Metrics.hamming(), Oracles::hamming, Subject::hash);

    /** What every index kind is tried on. */
    public static final List<Subject<?>> ALL = List.of(POINTS, WORDS);

    /** What the sieve is tried on as well, since it keeps postings of their tokens. */
    public static final List<Subject<?>> WITH_TOKENS = List.of(GRAMS, HASHES);

    public static Subject<?> named(String name) {
        return Stream.concat(ALL.stream(), WITH_TOKENS.stream())
                .filter(subject -> subject.name.equals(name))
                .findAny()
                .orElseThrow();
    }

    public T next(SplittableRandom random) {
        return source.apply(random);
    }

    private static float[] point(SplittableRandom random) {
        float[] point = new float[12];
        int centre = random.nextInt(6);
        for (int i = 0; i < point.length; i++) {
            point[i] = centre * (i % 3) * 20 + random.nextInt(30);
        }
        return point;
    }

    private static byte[] hash(SplittableRandom random) {
        byte[] hash = new byte[32];
        new SplittableRandom(random.nextInt(200)).nextBytes(hash);
        hash[random.nextInt(hash.length)] ^= (byte) random.nextInt(256);
        return hash;
    }

    private static String word(SplittableRandom random) {
        return random.ints(random.nextInt(4, 20), 'a', 'i')
                .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
                .toString();
    }

    @Override
    public String toString() {
        return name;
    }
}
