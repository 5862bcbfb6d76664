package io.nigh.metric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.nigh.metric.space.Probe;
import io.nigh.metric.space.Space;
import io.nigh.metric.space.Tolerance;
import io.nigh.testing.Oracles;
import io.nigh.util.Simd;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

@Tag("kernels")
class MetricPropertiesTest {
    private static final String SPECIMENS = "io.nigh.metric.Specimen#all";
    private static final double NO_LIMIT = Double.POSITIVE_INFINITY;

    private final SplittableRandom random = new SplittableRandom(1);

    @Test
    void runsOnThePathThatTheBuildAskedFor() {
        assertThat(Simd.ENABLED).isEqualTo(!Boolean.getBoolean("nigh.test.scalar"));
    }

    @ParameterizedTest
    @MethodSource(SPECIMENS)
    <T> void agreesWithItsOracleAndObeysTheAxioms(Specimen<T> specimen) {
        Space<T> space = specimen.space();
        Tolerance tolerance = space.tolerance();
        for (int round = 0; round < 100; round++) {
            T a = specimen.any(random);
            T b = specimen.any(random);
            T c = specimen.any(random);
            double expected = specimen.oracle().applyAsDouble(a, b);
            double distance = space.distance(a, b);
            assertThat(distance).isCloseTo(expected, within(1e-12 * expected + specimen.slack()));
            assertThat(space.distance(b, a)).isEqualTo(distance);
            assertThat(space.distance(a, a))
                    .isEqualTo(space.takesMissing() ? specimen.oracle().applyAsDouble(a, a) : 0);

            Probe units = space.probe(space.encode(a));
            double detour = units.toIndex(space.distance(a, c)) + units.toIndex(space.distance(c, b));
            assertThat(units.toIndex(distance))
                    .isLessThanOrEqualTo(detour * (1 + 3 * tolerance.relative()) + 3 * tolerance.absolute());
        }
    }

    @ParameterizedTest
    @MethodSource(SPECIMENS)
    <T> void aLimitNeverChangesADistanceWithinIt(Specimen<T> specimen) {
        Space<T> space = specimen.space();
        for (int round = 0; round < 40; round++) {
            // Every other round has two odd objects, so that tiny and huge distances arise.
            boolean odd = round % 2 == 0;
            Probe probe = space.probe(space.encode(odd ? specimen.odd().apply(random) : specimen.any(random)));
            for (int pair = 0; pair < 8; pair++) {
                T object = odd ? specimen.odd().apply(random) : specimen.any(random);
                byte[] bytes = space.encode(object);
                // All ones around the object would read as NaN, or as a character that is not ASCII.
                byte[] page = new byte[3 + bytes.length + random.nextInt(2) * 100];
                Arrays.fill(page, (byte) -1);
                System.arraycopy(bytes, 0, page, 3, bytes.length);
                assertThat(space.encode(space.decode(page, 3, bytes.length))).isEqualTo(bytes);

                double distance = probe.distance(bytes, 0, bytes.length, NO_LIMIT);
                for (double limit : new double[] {distance, distance * 1.5, Math.nextDown(distance), distance / 2, 0}) {
                    double found = probe.distance(page, 3, bytes.length, limit);
                    if (distance <= limit) {
                        assertThat(found).isEqualTo(distance);
                    } else {
                        assertThat(found).isGreaterThan(limit);
                    }
                }
            }
        }
    }

    @Test
    void vectorSumsAreTakenInTheDocumentedOrder() {
        for (int n = 1; n < 200; n++) {
            float[] a = new float[n];
            float[] b = new float[n];
            double[][] terms = new double[5][n];
            for (int i = 0; i < n; i++) {
                a[i] = (float) random.nextGaussian();
                b[i] = (float) (random.nextGaussian() * 1e-5);
                double difference = (double) a[i] - b[i];
                terms[0][i] = difference * difference;
                terms[1][i] = Math.abs(difference);
                terms[2][i] = (double) a[i] * b[i];
                terms[3][i] = (double) a[i] * a[i];
                terms[4][i] = (double) b[i] * b[i];
            }
            assertThat(Metrics.l2().distance(a, b)).isEqualTo(Math.sqrt(inLanes(terms[0])));
            assertThat(Metrics.l1().distance(a, b)).isEqualTo(inLanes(terms[1]));
            double cosine = inLanes(terms[2]) / Math.sqrt(inLanes(terms[3]) * inLanes(terms[4]));
            assertThat(Metrics.cosine().distance(a, b)).isEqualTo(1 - Math.clamp(cosine, -1.0, 1.0));
        }
    }

    @Test
    void damerauIsRightAtEveryLimitOnShortTextsOfFewLetters() {
        Space<String> space = Space.of(Metrics.damerau());
        for (int round = 0; round < 20_000; round++) {
            String a = Specimen.text(random, "abcd", 9);
            String b = Specimen.text(random, "abcd", 9);
            double expected = Oracles.damerau(a, b);
            byte[] bytes = space.encode(b);
            int limit = random.nextInt(8);
            double found = space.probe(space.encode(a)).distance(bytes, 0, bytes.length, limit);
            assertThat(Math.min(found, limit + 1)).as("%s %s", a, b).isEqualTo(Math.min(expected, limit + 1));
        }
    }

    @Test
    void longTextsAreMeasuredWhetherNearOrFar() {
        String gene = Specimen.mutant(random, 5000);
        for (String other : new String[] {
            Specimen.mutant(random, 5000), gene.substring(300) + "T".repeat(290), Specimen.mutant(random, 4000)
        }) {
            assertThat(Metrics.levenshtein().distance(gene, other)).isEqualTo(Oracles.levenshtein(gene, other));
        }
        assertThat(Metrics.damerau().distance("xy" + gene + "ca", "yx" + gene + "abc"))
                .isEqualTo(3);
    }

    private static double inLanes(double[] terms) {
        double[] lane = new double[8];
        int whole = terms.length / 8 * 8;
        for (int i = 0; i < whole; i++) {
            lane[i % 8] += terms[i];
        }
        double sum = ((lane[0] + lane[1]) + (lane[2] + lane[3])) + ((lane[4] + lane[5]) + (lane[6] + lane[7]));
        for (int i = whole; i < terms.length; i++) {
            sum += terms[i];
        }
        return sum;
    }
}
