package io.nigh;

import static org.assertj.core.api.Assertions.assertThat;

import io.nigh.attribute.Written;
import io.nigh.metric.Metrics;
import io.nigh.testing.Oracles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Databases written in format version 2 open whole, answer and filter as a scan does, and take further changes. Each was
 * left by many small commits, so it has young clusters, marks, several segments of postings and updated attributes.
 * {@link #main} adds those that are missing, for a new metric.
 */
class FormatVersion2Test {
    private static final Family<float[]> PRODUCTS = Family.of(
            "dot",
            Metrics.dot(),
            (a, b) -> -IntStream.range(0, a.length)
                    .mapToDouble(i -> (double) a[i] * b[i])
                    .sum(),
            Family.GRID::next);

    /** Its history ends while a new fit is half done. */
    private static final Family<float[]> REFITTING =
            Family.of("l2 amid a refit", Metrics.l2(), Oracles::l2, Family.VECTORS::next);

    /** Every attribute follows from the group, so each filter has a plain twin. */
    private static final Map<String, LongPredicate> FILTERS = Map.of(
            "group between 2 and 4", group -> group >= 2 && group <= 4,
            "tags has 'red'", group -> group % 2 == 0,
            "seen < '2024-03-13T08:00:01Z'", group -> group <= 3,
            "price > 1006", group -> group > 6,
            "share = 0.125", group -> group == 1,
            "note = '\u017e7' or low = true", group -> group == 7 || group < 2);

    static List<StoredDatabase<?>> fixtures() {
        List<StoredDatabase<?>> fixtures =
                new ArrayList<>(List.of(new StoredDatabase<>(2, IndexKind.MTREE, Family.WORDS)));
        Stream.of(Family.all(), Family.forDirtyTables(), List.of(StoredDatabase.ROTATED, PRODUCTS, REFITTING))
                .flatMap(List::stream)
                .forEach(family -> fixtures.add(new StoredDatabase<>(2, IndexKind.SIEVE, family)));
        return fixtures;
    }

    @ParameterizedTest
    @MethodSource("fixtures")
    void opensWholeFiltersAnswersAndTakesChanges(StoredDatabase<?> fixture, @TempDir Path folder) throws IOException {
        fixture.examine(
                folder,
                database -> FILTERS.forEach((filter, twin) -> {
                    List<String> expected = database.entries()
                            .filter(entry -> twin.test((Long) entry.attributes().get("group")))
                            .map(Entry::key)
                            .toList();
                    assertThat(database.entries(Filter.parse(filter))
                                    .map(Entry::key)
                                    .toList())
                            .as(filter)
                            .isNotEmpty()
                            .isEqualTo(expected);
                }));
    }

    public static void main(String[] args) throws IOException {
        for (StoredDatabase<?> fixture : fixtures()) {
            write(fixture);
        }
    }

    private static <T> void write(StoredDatabase<T> fixture) throws IOException {
        Family<T> family = fixture.family();
        boolean refitting = family.equals(REFITTING);
        int count = refitting || family.equals(StoredDatabase.ROTATED) ? 700 : 200;
        SplittableRandom random = new SplittableRandom(0);
        fixture.writeIfMissing(refitting ? 4 : 16, database -> {
            database.write(tx ->
                    IntStream.range(0, count).forEach(i -> tx.put("k" + i, family.next(random), attributes(i % 10))));
            for (int commit = 0; commit < (refitting ? 66 : 8); commit++) {
                int first = 6 * commit;
                database.write(tx -> {
                    T copied = family.next(random);
                    for (int i = first; i < first + 6; i++) {
                        tx.delete("k" + i);
                        tx.add(i % 2 == 0 ? copied : family.next(random), attributes(random.nextInt(10)));
                    }
                    tx.update("k" + (count - 1 - first / 2), attributes(random.nextInt(10)));
                });
            }
        });
    }

    private static Map<String, Object> attributes(long group) {
        return new TreeMap<>(Map.of(
                "group",
                group,
                "tags",
                group % 2 == 0 ? List.of("red", group) : List.of("blue"),
                "seen",
                "2024-03-1" + group + "T10:00:00+02:00",
                "price",
                new Written("1,00" + group, "100" + group),
                "share",
                group / 8.0,
                "note",
                "\u017e" + group,
                "low",
                group < 2));
    }
}
