package io.nigh.metric;

import static org.assertj.core.api.Assertions.assertThat;

import io.nigh.metric.space.Probe;
import io.nigh.metric.space.Space;
import io.nigh.testing.Oracles;
import java.util.SplittableRandom;
import java.util.function.ToDoubleBiFunction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Edit distances from texts so long, or in alphabets so large, that their probes keep no full table of letters. */
class LongTextTest {
    @ParameterizedTest
    @ValueSource(ints = {2, 40, 300, 20_000})
    void oneProbeAgreesWithThePlainTableAtEveryLimit(int alphabet) {
        assertAgrees(Metrics.levenshtein(), Oracles::levenshtein, alphabet);
        assertAgrees(Metrics.damerau(), Oracles::damerau, alphabet);
    }

    private static void assertAgrees(Metric<String> metric, ToDoubleBiFunction<String, String> oracle, int alphabet) {
        SplittableRandom random = new SplittableRandom(alphabet);
        Space<String> space = Space.of(metric);
        StringBuilder query = new StringBuilder();
        while (query.length() < 1100) {
            query.append(letter(random, alphabet));
        }
        Probe probe = space.probe(space.encode(query.toString()));
        for (int edits : new int[] {0, 3, 60, 400, 3000}) {
            StringBuilder text = new StringBuilder(query);
            for (int edit = 0; edit < edits; edit++) {
                int at = random.nextInt(text.length() - 1);
                switch (random.nextInt(3)) {
                    case 0 -> text.deleteCharAt(at);
                    case 1 -> text.insert(at, letter(random, alphabet + 5));
                    default -> text.insert(at, text.charAt(at + 1)).deleteCharAt(at + 2);
                }
            }
            double expected = oracle.applyAsDouble(query.toString(), text.toString());
            byte[] object = space.encode(text.toString());
            assertThat(probe.distance(object)).isEqualTo(expected);
            assertThat(probe.distance(object, 0, object.length, expected)).isEqualTo(expected);
            assertThat(probe.distance(object, 0, object.length, expected / 2))
                    .isGreaterThanOrEqualTo(expected == 0 ? 0 : Math.nextUp(expected / 2));
        }
    }

    /** A few letters are common and most are rare, and some are ASCII. */
    private static char letter(SplittableRandom random, int alphabet) {
        int rank = (int) (alphabet * Math.pow(random.nextDouble(), 4));
        return (char) (rank < 52 && rank % 2 == 0 ? 'a' + rank / 2 : 0x4E00 + rank);
    }
}
