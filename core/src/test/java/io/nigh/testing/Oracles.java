package io.nigh.testing;

import io.nigh.metric.Place;
import java.text.Normalizer;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleBiFunction;

/**
 * The distances as a textbook writes them, sharing nothing with the library. Whole-numbered ones, Tanimoto and Jaccard
 * equal the library's exactly. The rest add up in another order, and so agree to about 1e-12 of their size; the angle
 * and Jensen-Shannon to 1e-7 near zero.
 */
public final class Oracles {
    private Oracles() {}

    public static double l2(float[] a, float[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += ((double) a[i] - b[i]) * ((double) a[i] - b[i]);
        }
        return Math.sqrt(sum);
    }

    public static double l1(float[] a, float[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += Math.abs((double) a[i] - b[i]);
        }
        return sum;
    }

    public static double linf(float[] a, float[] b) {
        double largest = 0;
        for (int i = 0; i < a.length; i++) {
            largest = Math.max(largest, Math.abs((double) a[i] - b[i]));
        }
        return largest;
    }

    public static double minkowski(float[] a, float[] b, double p) {
        double largest = linf(a, b);
        double sum = 0;
        for (int i = 0; i < a.length && largest > 0; i++) {
            sum += Math.pow(Math.abs((double) a[i] - b[i]) / largest, p);
        }
        return largest * Math.pow(sum, 1 / p);
    }

    public static double cosine(float[] a, float[] b) {
        return 1 - Math.clamp(dot(a, b) / Math.sqrt(dot(a, a) * dot(b, b)), -1.0, 1.0);
    }

    public static double angular(float[] a, float[] b) {
        return Math.acos(1 - cosine(a, b));
    }

    /** The entropy of the mean less the mean of the entropies, in bits, under a root. */
    public static double jensenShannon(float[] a, float[] b) {
        double sumA = l1(a, new float[a.length]);
        double sumB = l1(b, new float[b.length]);
        double divergence = 0;
        for (int i = 0; i < a.length; i++) {
            double p = a[i] / sumA;
            double q = b[i] / sumB;
            divergence += entropy((p + q) / 2) - (entropy(p) + entropy(q)) / 2;
        }
        return Math.sqrt(Math.max(0, divergence));
    }

    public static double quadraticForm(float[] a, float[] b, double[][] matrix) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            for (int j = 0; j < a.length; j++) {
                sum += ((double) a[i] - b[i]) * matrix[i][j] * ((double) a[j] - b[j]);
            }
        }
        return Math.sqrt(Math.max(0, sum));
    }

    public static double levenshtein(String first, String second) {
        int[] a = codePoints(first);
        int[] b = codePoints(second);
        int[] row = new int[b.length + 1];
        for (int j = 0; j <= b.length; j++) {
            row[j] = j;
        }
        for (int i = 1; i <= a.length; i++) {
            int corner = row[0];
            row[0] = i;
            for (int j = 1; j <= b.length; j++) {
                int replace = corner + (a[i - 1] == b[j - 1] ? 0 : 1);
                corner = row[j];
                row[j] = Math.min(replace, Math.min(row[j], row[j - 1]) + 1);
            }
        }
        return row[b.length];
    }

    /** The full table, with a swap tried from the last matching row and column. */
    public static double damerau(String first, String second) {
        int[] a = codePoints(first);
        int[] b = codePoints(second);
        int[][] d = new int[a.length + 1][b.length + 1];
        Map<Integer, Integer> lastRow = new HashMap<>();
        for (int i = 0; i <= a.length; i++) {
            int lastColumn = 0;
            for (int j = 0; j <= b.length; j++) {
                if (i == 0 || j == 0) {
                    d[i][j] = i + j;
                    continue;
                }
                boolean same = a[i - 1] == b[j - 1];
                d[i][j] = Math.min(d[i - 1][j - 1] + (same ? 0 : 1), Math.min(d[i - 1][j], d[i][j - 1]) + 1);
                int k = lastRow.getOrDefault(b[j - 1], 0);
                if (k > 0 && lastColumn > 0) {
                    d[i][j] = Math.min(d[i][j], d[k - 1][lastColumn - 1] + (i - k - 1) + 1 + (j - lastColumn - 1));
                }
                lastColumn = same ? j : lastColumn;
            }
            if (i > 0) {
                lastRow.put(a[i - 1], i);
            }
        }
        return d[a.length][b.length];
    }

    public static double hamming(byte[] a, byte[] b) {
        BitSet differing = BitSet.valueOf(a);
        differing.xor(BitSet.valueOf(b));
        return differing.cardinality();
    }

    public static double tanimoto(byte[] a, byte[] b) {
        BitSet either = BitSet.valueOf(a);
        either.or(BitSet.valueOf(b));
        return either.isEmpty() ? 0 : hamming(a, b) / either.cardinality();
    }

    public static double jaccard(Set<String> a, Set<String> b) {
        Set<String> either = new HashSet<>(a);
        either.addAll(b);
        long both = a.stream().filter(b::contains).count();
        return either.isEmpty() ? 0 : (either.size() - both) / (double) either.size();
    }

    public static double jaccard(String a, String b, int q) {
        return jaccard(grams(a, q), grams(b, q));
    }

    public static double normalizedLevenshtein(String a, String b) {
        double edits = levenshtein(a, b);
        return edits == 0 ? 0 : 2 * edits / (codePoints(a).length + codePoints(b).length + edits);
    }

    public static double exact(String a, String b) {
        return Arrays.equals(codePoints(a), codePoints(b)) ? 0 : 1;
    }

    public static double days(String a, String b) {
        return Math.abs(ChronoUnit.DAYS.between(LocalDate.parse(a), LocalDate.parse(b)));
    }

    /** Weighted Jaccard with the weights of a sample, in sixteenths. A gram that the sample lacks counts as seen once. */
    public static ToDoubleBiFunction<String, String> weightedJaccard(List<String> sample, int q) {
        Map<String, Integer> counts = new HashMap<>();
        sample.forEach(text -> wordGrams(text, q).forEach(gram -> counts.merge(gram, 1, Integer::sum)));
        return (a, b) -> {
            Set<String> first = wordGrams(a, q);
            Set<String> second = wordGrams(b, q);
            Set<String> either = new HashSet<>(first);
            either.addAll(second);
            double all = 0;
            double apart = 0;
            for (String gram : either) {
                double weight = Math.rint(16 * Math.log1p(sample.size() / (double) counts.getOrDefault(gram, 1)));
                all += weight;
                apart += first.contains(gram) && second.contains(gram) ? 0 : weight;
            }
            return all == 0 ? 0 : apart / all;
        };
    }

    /** Caps a distance, and charges for a value that is null or blank. */
    public static <T> ToDoubleBiFunction<T, T> capped(ToDoubleBiFunction<T, T> distance, double cap, double missing) {
        return (a, b) -> !Double.isNaN(missing) && (isBlank(a) || isBlank(b))
                ? missing
                : Math.min(cap, distance.applyAsDouble(a, b));
    }

    private static boolean isBlank(Object value) {
        return value == null
                || (value instanceof String text && text.replace(" ", "").isEmpty());
    }

    private static Set<String> wordGrams(String text, int q) {
        Set<String> grams = new HashSet<>();
        for (String word : text.split(" ", -1)) {
            grams.addAll(word.isEmpty() ? Set.of() : grams(" " + word + " ", q));
        }
        return grams;
    }

    /** The angle between two unit vectors, from their difference and their sum. */
    public static double haversine(Place a, Place b) {
        double[] u = unit(a);
        double[] v = unit(b);
        double apart = Math.hypot(Math.hypot(u[0] - v[0], u[1] - v[1]), u[2] - v[2]);
        double together = Math.hypot(Math.hypot(u[0] + v[0], u[1] + v[1]), u[2] + v[2]);
        return 6371.0088 * 2 * Math.atan2(apart, together);
    }

    public static double number(Double a, Double b) {
        return Math.abs(a - b);
    }

    private static double[] unit(Place place) {
        double north = Math.toRadians(place.latitude());
        double east = Math.toRadians(place.longitude());
        return new double[] {Math.cos(north) * Math.cos(east), Math.cos(north) * Math.sin(east), Math.sin(north)};
    }

    private static Set<String> grams(String text, int q) {
        int[] points = codePoints(text);
        Set<String> grams = new HashSet<>();
        for (int i = 0; i + q <= points.length; i++) {
            grams.add(new String(points, i, q));
        }
        return grams.isEmpty() && points.length > 0 ? Set.of(new String(points, 0, points.length)) : grams;
    }

    private static int[] codePoints(String text) {
        String normal = Normalizer.normalize(text, Normalizer.Form.NFC);
        int[] points = new int[normal.codePointCount(0, normal.length())];
        for (int i = 0, at = 0; i < points.length; at += Character.charCount(points[i++])) {
            points[i] = normal.codePointAt(at);
        }
        return points;
    }

    private static double dot(float[] a, float[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += (double) a[i] * b[i];
        }
        return sum;
    }

    private static double entropy(double share) {
        return share == 0 ? 0 : -share * Math.log(share) / Math.log(2);
    }
}
