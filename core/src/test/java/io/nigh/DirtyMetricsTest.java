package io.nigh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.nigh.metric.Fold;
import io.nigh.metric.Metric;
import io.nigh.metric.Metrics;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** What the metrics for dirty tables mean, in figures worked by hand. The property tests cover their axioms. */
class DirtyMetricsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "normalized-levenshtein | abc | ab | 0.3333333333333333",
                "normalized-levenshtein | abc | \"\" | 1",
                "normalized-levenshtein | \"\" | \"\" | 0",
                "exact | a | A | 1",
                "exact(fold=case+accents) | Łódź | LODZ | 0",
                "exact(fold=punctuation) | O'Brien,  J. | OBrien J | 0",
                "exact(fold=punctuation) | (310) 246-1501 | 310/246.1501 | 0",
                "exact(fold=punctuation) | «東京、日本» | 東京 日本 | 0",
                "exact(fold=punctuation) | a b | ab | 1",
                "date | 2024-02-28 | 2024-03-01T23:59:00+02:00 | 2",
                "date | 20240228 | 2023/2/28 | 365",
                "weighted-jaccard | ab cd | \"cd  ab\" | 0",
                "weighted-jaccard | ab | ab cd | 0.5",
                "levenshtein(cap=2) | abcdef | \"\" | 2",
                "levenshtein(cap=4,missing=3) | a | \" \" | 3",
                "levenshtein(missing=2) | \"\" | \"\" | 2",
                "levenshtein(missing=2) | abcdefgh | x | 4",
                "date(missing=30) | \"\" | 2024-01-01 | 30",
            })
    void distancesAreAsTheManualSays(String name, String a, String b, double distance) {
        assertThat(between(Metrics.parse(name), a, b)).isEqualTo(distance);
    }

    private static <T> double between(Metric<T> metric, Object a, Object b) {
        return metric.distance(metric.cast(a), metric.cast(b));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "levenshtein(cap=4,missing=1) | from half the cap to the cap",
                "levenshtein(cap=4,missing=5) | from half the cap to the cap",
                "number(cap=0) | cap must be a finite number above 0",
                "number(missing=-1) | missing must be a finite number above 0",
                "number(cap=x) | expected a number",
                "weighted-jaccard(q=0) | q from 1 to 64",
                "weighted-jaccard(weights=AAAA) | cannot read the weights",
            })
    void badParametersAreRefused(String name, String message) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Metrics.parse(name))
                .withMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource({"01/03/2024, not a date such as", "2023-02-29, not a day of the calendar", "'', not a date such as"})
    void aDateMustBeOneAndComeYearFirst(String text, String message) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Metrics.date().distance(text, "2024-01-01"))
                .withMessageContaining(message);
    }

    @Test
    void aFieldMayBeCalledCap() {
        assertThat(Metrics.parse("record(cap=number(missing=1),missing=exact)").name())
                .isEqualTo("record(cap=number(cap=2,missing=1),missing=exact)");
    }

    @Test
    void rareWordsCountMostAndTheDatabaseKeepsTheWeights() {
        List<String> firms = List.of("Oxbow Limited", "Quill Limited", "Marrow Limited", "Vanta Limited", "Oxbow Ltd");
        Metric<String> equal = Metrics.weightedJaccard(3, Fold.CASE);
        Metric<String> fitted = equal.fittedTo(firms);
        assertThat(equal.distance(firms.get(0), firms.get(1))).isLessThan(equal.distance(firms.get(0), firms.get(4)));
        try (Nigh<String> database = Nigh.open(folder.resolve("firms.nigh"), fitted)) {
            database.write(tx -> firms.forEach(firm -> tx.put(firm, firm)));
        }
        try (Nigh<?> database = Nigh.open(folder.resolve("firms.nigh"))) {
            assertThat(database.metric()).isEqualTo(fitted);
            assertThat(database.metric().needsFitting()).isFalse();
            assertThat(between(database.metric(), firms.get(0), firms.get(1)))
                    .isGreaterThan(between(database.metric(), firms.get(0), firms.get(4)));
        }
    }

    @Test
    void theWeightsOfAnySampleHaveABoundedSpelling() {
        SplittableRandom random = new SplittableRandom(1);
        List<String> texts = Stream.generate(() -> Long.toString(random.nextLong(), 36))
                .limit(20_000)
                .toList();
        Metric<String> fitted = Metrics.weightedJaccard(3).fittedTo(texts);
        assertThat(fitted.name().length()).isBetween(20_000, 45_000);
        assertThat(Metrics.parse(fitted.name())).isEqualTo(fitted);
    }

    @ParameterizedTest
    @EnumSource(IndexKind.class)
    void aKindTakesMissingValuesOrSaysThatItCannot(IndexKind kind) {
        Metric<?> metric = Metrics.parse("record(name=levenshtein,look=l2(missing=2))");
        if (kind == IndexKind.SIEVE || kind == IndexKind.SCAN) {
            holdsMissingValues(metric, kind);
        } else {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> Nigh.open(folder.resolve("db.nigh"), metric, IndexSpec.of(kind)))
                    .withMessageContaining("cannot take a missing value");
        }
    }

    private <T> void holdsMissingValues(Metric<T> metric, IndexKind kind) {
        try (Nigh<T> database = Nigh.open(folder.resolve("db.nigh"), metric, IndexSpec.of(kind))) {
            database.write(tx -> tx.put("gap", metric.cast(Map.of("name", "a"))));
            database.write(tx -> tx.put("full", metric.cast(Map.of("name", "ab", "look", new float[] {1, 2}))));
            assertThat(database.near(metric.cast(Map.of("name", "a"))).search())
                    .extracting(Hit::distance)
                    .containsExactly(2.0, 3.0);
            assertThat(database.check()).isEmpty();
            assertThatIllegalArgumentException()
                    .isThrownBy(() ->
                            database.write(tx -> tx.put("x", metric.cast(Map.of("look", new float[] {1, 2})))))
                    .withMessageContaining("missing=");
            assertThatIllegalArgumentException()
                    .isThrownBy(() ->
                            database.write(tx -> tx.put("x", metric.cast(Map.of("name", "a", "look", new float[3])))))
                    .withMessageContaining("the database has 2");
        }
    }
}
