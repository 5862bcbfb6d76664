package io.nigh.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.nigh.settings.LearningSettings.Ordering;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InvertedCacheTest {
    private record Page(long page, boolean isInnerBall) implements Region {
        @Override
        public void visit(Search search) {}
    }

    /** A count of 90 at base 10 has the logarithm 2, and (5 ÷ 10)² + 1 is 1.25. */
    @ParameterizedTest
    @CsvSource({"LB, 1.5, 3", "QD, 2.5, 5", "QDG, 3.125, 6.25", "QDG_FREQ, 3.125, 6.25"})
    void prioritiesFollowThePapersEquations(Ordering ordering, double useful, double unknown) {
        InvertedCache cache = new InvertedCache(Map.of(7L, 90.0), ordering, 10, 2, 10);
        assertThat(cache.priority(new Page(7, false), 3, 5)).isCloseTo(useful, within(1e-12));
        assertThat(cache.priority(new Page(8, false), 3, 5)).isCloseTo(unknown, within(1e-12));
        assertThat(cache.priority(new Page(7, true), 3, 5)).isCloseTo(1.5, within(1e-12));
    }
}
