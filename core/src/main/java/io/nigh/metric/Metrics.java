package io.nigh.metric;

import io.nigh.metric.space.BitSpace;
import io.nigh.metric.space.CappedSpace;
import io.nigh.metric.space.CustomSpace;
import io.nigh.metric.space.DateSpace;
import io.nigh.metric.space.EditSpace;
import io.nigh.metric.space.ExactSpace;
import io.nigh.metric.space.JaccardSpace;
import io.nigh.metric.space.Limits;
import io.nigh.metric.space.MetricNames;
import io.nigh.metric.space.NormalizedEditSpace;
import io.nigh.metric.space.NumberSpace;
import io.nigh.metric.space.PlaceSpace;
import io.nigh.metric.space.RecordSpace;
import io.nigh.metric.space.Space;
import io.nigh.metric.space.VectorSpace;
import io.nigh.metric.space.VectorSpace.Norm;
import io.nigh.metric.space.WeightedJaccardSpace;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleBiFunction;

/**
 * Makes metrics.
 *
 * {@snippet :
 * Metric<String> names = Metrics.levenshtein(Fold.CASE, Fold.ACCENTS);
 * names.distance("Plzeň", "PILSEN"); // 2
 * Metric<Map<String, Object>> towns = Metrics.record(new Field("name", names), new Field("place", Metrics.haversine()));
 * }
 *
 * <p>A vector has from 1 to {@value #MAX_DIMENSION} finite coordinates, a text at most {@value #MAX_TEXT_LENGTH} code
 * points, and no object takes more than {@value #MAX_OBJECT_BYTES} bytes. Anything else is refused with an
 * {@link IllegalArgumentException}.
 */
public final class Metrics {
    /** The most coordinates that a vector may have. */
    public static final int MAX_DIMENSION = Limits.MAX_DIMENSION;

    /** The most code points that a text may have, once it is normalised and folded. */
    public static final int MAX_TEXT_LENGTH = Limits.MAX_TEXT_LENGTH;

    /** The most bytes that an object may take when it is stored. */
    public static final int MAX_OBJECT_BYTES = Limits.MAX_OBJECT_BYTES;

    private Metrics() {}

    /** Returns the Euclidean distance. */
    public static Metric<float[]> l2() {
        return VectorSpace.of(Norm.L2);
    }

    /** Returns the sum of the coordinates' differences, or Manhattan distance. */
    public static Metric<float[]> l1() {
        return VectorSpace.of(Norm.L1);
    }

    /** Returns the largest difference in any coordinate, or Chebyshev distance. */
    public static Metric<float[]> linf() {
        return VectorSpace.of(Norm.LINF);
    }

    /** Returns the p-th root of the sum of the differences' p-th powers, for p from 1 to 1000. */
    public static Metric<float[]> minkowski(double p) {
        return VectorSpace.minkowski(p);
    }

    /** Returns 1 − cos of the angle between two vectors, from 0 to 2. It refuses the zero vector. */
    public static Metric<float[]> cosine() {
        return VectorSpace.of(Norm.COSINE);
    }

    /** Returns the angle between two vectors in radians, from 0 to π. It refuses the zero vector. */
    public static Metric<float[]> angular() {
        return VectorSpace.of(Norm.ANGULAR);
    }

    /**
     * Returns minus the inner product, so the largest product comes first, and distances and radii may be negative. It
     * takes vectors of any length, the zero vector included. Only the sieve and a scan can index it, and it can be
     * neither capped nor a field of a record.
     */
    public static Metric<float[]> dot() {
        return VectorSpace.of(Norm.DOT);
    }

    /**
     * Returns the square root of the Jensen-Shannon divergence in bits, from 0 to 1. Each vector is divided by its sum,
     * so counts serve as well as probabilities. It refuses negative coordinates and the zero vector.
     */
    public static Metric<float[]> jensenShannon() {
        return VectorSpace.of(Norm.JENSEN_SHANNON);
    }

    /**
     * Returns the square root of (x − y)ᵀ A (x − y). With the inverse of a covariance matrix that is the Mahalanobis
     * distance.
     *
     * @param matrix A: symmetric, positive semidefinite, and of at most 512 rows
     */
    public static Metric<float[]> quadraticForm(double[][] matrix) {
        return VectorSpace.quadraticForm(matrix);
    }

    /** Returns the least number of code points to insert, delete or replace, between texts in normal form C. */
    public static Metric<String> levenshtein(Fold... folds) {
        return EditSpace.levenshtein(List.of(folds));
    }

    /**
     * Returns the edit distance in which swapping two neighbours also counts as one edit. Swapped code points may be
     * edited again, so {@code ca} and {@code abc} are 2 apart.
     */
    public static Metric<String> damerau(Fold... folds) {
        return EditSpace.damerau(List.of(folds));
    }

    /** Returns 2e ÷ (|a| + |b| + e) for texts that are e edits apart under {@link #levenshtein}: from 0 to 1. */
    public static Metric<String> normalizedLevenshtein(Fold... folds) {
        return new NormalizedEditSpace(List.of(folds));
    }

    /** Returns 0 for texts that are equal in normal form C, and 1 for any others. */
    public static Metric<String> exact(Fold... folds) {
        return new ExactSpace(List.of(folds));
    }

    /** Returns the number of bits that differ. */
    public static Metric<byte[]> hamming() {
        return BitSpace.hamming();
    }

    /** Returns 1 − (bits set in both ÷ bits set in either), or 0 if neither has any. */
    public static Metric<byte[]> tanimoto() {
        return BitSpace.tanimoto();
    }

    /** Returns 1 − (tokens in both ÷ tokens in either), or 0 if neither has any. Tokens must match exactly. */
    public static Metric<Set<String>> jaccard() {
        return JaccardSpace.ofTokens();
    }

    /**
     * Returns the Jaccard distance between the sets of all runs of q code points in two texts. A text that is shorter
     * than q but not empty is its own only run.
     *
     * @param q from 1 to 64
     */
    public static Metric<String> jaccard(int q, Fold... folds) {
        return JaccardSpace.ofGrams(q, List.of(folds));
    }

    /**
     * Returns the Jaccard distance between the runs of q code points in two texts' words, where each run counts by its
     * weight. A word is padded with a space on both sides. The weights are equal until the metric is {@linkplain
     * Metric#fittedTo fitted}, and then ln(1 + texts ÷ texts with the run), so that rare runs count most.
     *
     * {@snippet :
     * Metric<String> firms = Metrics.weightedJaccard(3, Fold.CASE, Fold.PUNCTUATION).fittedTo(names);
     * }
     *
     * @param q from 1 to 64
     */
    public static Metric<String> weightedJaccard(int q, Fold... folds) {
        return WeightedJaccardSpace.of(q, List.of(folds));
    }

    /** Returns the great-circle distance in kilometres, on a sphere of radius 6371.0088 km. */
    public static Metric<Place> haversine() {
        return new PlaceSpace();
    }

    /** Returns the difference between two numbers, each between −1e300 and 1e300. */
    public static Metric<Double> number() {
        return new NumberSpace();
    }

    /** Returns the days between two dates, each written year first, as in {@code 2024-03-01}. A time is overlooked. */
    public static Metric<String> date() {
        return new DateSpace();
    }

    /** Returns a metric's distance or the cap, whichever is less. The metric is any but a record's. */
    public static <T> Metric<T> capped(Metric<T> metric, double cap) {
        return CappedSpace.of(Space.of(metric), cap);
    }

    /**
     * Returns a capped metric whose values may be missing: a field that a record leaves out, a blank text or an empty
     * set. Only the sieve and the scan can index it.
     *
     * @param missing the distance if either value is missing, or both are: from half the cap to the cap
     */
    public static <T> Metric<T> capped(Metric<T> metric, double cap, double missing) {
        return CappedSpace.of(Space.of(metric), cap, missing);
    }

    /** Returns the sum of weight × distance over some fields. The weights come with each query. */
    public static Metric<Map<String, Object>> record(Field... fields) {
        return record(List.of(fields));
    }

    /** Returns the sum of weight × distance over some fields. The weights come with each query. */
    public static Metric<Map<String, Object>> record(List<Field> fields) {
        return RecordSpace.of(fields);
    }

    /**
     * Returns a metric of your own, whose {@link Metric#name} is {@code custom(name)}.
     *
     * {@snippet :
     * Codec<LocalDate> codec = new Codec<>() {
     *     public byte[] encode(LocalDate date) {
     *         return ByteBuffer.allocate(8).putLong(date.toEpochDay()).array();
     *     }
     *
     *     public LocalDate decode(byte[] bytes) {
     *         return LocalDate.ofEpochDay(ByteBuffer.wrap(bytes).getLong());
     *     }
     * };
     * Metric<LocalDate> days = Metrics.custom("days", (a, b) -> Math.abs(a.toEpochDay() - b.toEpochDay()), codec);
     * }
     *
     * @param name what the database remembers it by; change it whenever the function or the codec changes
     * @param distance symmetric, 0 between equal objects, and true to the triangle inequality up to the rounding of
     *     {@code float} arithmetic. Many threads call it at once. A result that is negative or not finite fails the
     *     operation with an {@link IllegalArgumentException}.
     */
    public static <T> Metric<T> custom(String name, ToDoubleBiFunction<T, T> distance, Codec<T> codec) {
        return new CustomSpace<>(name, distance, codec);
    }

    /**
     * Returns the metric with a given {@link Metric#name}, such as {@code l2}, {@code minkowski(p=3)},
     * {@code levenshtein(fold=case+accents)}, {@code jaccard(q=3)} or {@code record(name=damerau,place=haversine)}.
     *
     * @throws IllegalArgumentException if it names no built-in metric
     */
    public static Metric<?> parse(String name) {
        return MetricNames.parse(name);
    }
}
