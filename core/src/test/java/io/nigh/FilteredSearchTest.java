package io.nigh;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.nigh.attribute.Written;
import io.nigh.metric.Metrics;
import io.nigh.testing.Oracles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever plan a filter gets, its answer is that of testing each row, across changes, merges and reopening. */
class FilteredSearchTest {
    private static final String LONG = "\u20acp\u00e9".repeat(16);

    /** Values at the edges between kinds of tokens, none of which a filter on its own kind refuses. */
    private static final List<Object> PLAIN = List.of(
            0L,
            7L,
            -7L,
            2.5,
            -0.0,
            1e20,
            1L << 53,
            (1L << 53) + 1,
            Long.MIN_VALUE,
            true,
            false,
            "",
            "a",
            "ab",
            "b",
            "7",
            "007",
            " 7 ",
            "2.50",
            "TRUE",
            "18446744073709551615",
            "18446744073709551614",
            "a\u0000",
            "\uffff",
            "\ud83d\ude00",
            LONG,
            LONG + "a",
            LONG + "b",
            LONG.substring(1) + "\u20aca",
            "12:00",
            "12:00:00",
            "13:00",
            "2011-12",
            "2012-13",
            "2024",
            "[7]",
            "[\"a\", 2.5]",
            "[a]",
            "n/a");

    private static final List<Object> TIMES = List.of(
            "2024-03-01",
            "2024-03-01T00:00Z",
            "2024-03-01 01:00+01",
            "2024-03-01T00:00:00.001",
            "1969-12-31",
            "2024-03",
            "",
            "n/a");

    private static final List<Object> UNREAD = List.of("04/03/2021", "04-Mar-2021", "7,000", "2,5");

    private static final List<Object> STORED_ONLY = List.of(
            new Written("7,000", "7000"),
            new Written("1.234", ""),
            new Written("01/03/2024", "2024-03-01"),
            new Written("ab", "7"),
            List.of(),
            List.of("a", 7L, true),
            List.of("2024-03-01T00:00", "007", "[7]"),
            List.of(LONG.repeat(100), "b"));

    private record Stored(float[] point, Map<String, Object> attributes) {}

    /** A filter's text, and what it means. */
    private record Twin(String text, BiPredicate<String, Map<String, Object>> holds) {}

    private final Map<String, Stored> model = new LinkedHashMap<>();
    private SplittableRandom random = new SplittableRandom(1);

    @OnEveryKind
    void agreesWithAnEvaluatorOfTheTestsOwn(IndexSpec index, @TempDir Path folder) {
        live(index, folder, 2, this::tameValue, () -> tame(2), () -> "k" + random.nextInt(900));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void agreesWithTheRowByRowTestOnEveryKindOfValue(int seed, @TempDir Path folder) {
        random = new SplittableRandom(seed);
        Supplier<String> keys = () -> random.nextInt(9) == 0
                ? pick(List.of("7", "007", "7.0", "-7", "TRUE", "a", "12:00", "2011-12", "18446744073709551615"))
                : "k" + random.nextInt(300);
        live(IndexSpec.of(IndexKind.byDefault()), folder, 5, this::wildValue, () -> rowByRow(wild(2)), keys);
    }

    @Test
    void aNarrowFilterMeasuresOnlyWhatPassesAndReadsFewRows() {
        try (Nigh<float[]> db = Nigh.inMemory(Metrics.l2())) {
            db.write(tx -> {
                for (int i = 0; i < 20_000; i++) {
                    tx.add(point(), Map.of("n", i, "path", "d/" + i + "/f", "tags", List.of("all", "t" + i % 2000)));
                }
            });
            for (String text : List.of(
                    "n between 9000 and 9009",
                    "tags has 't5' and tags has 'all'",
                    "path like 'd/777_/%'",
                    "not (n >= 10)",
                    "key() in (1, 2, 3, 4, 5) or n > 19994")) {
                Result<float[]> result =
                        db.near(point()).where(Filter.parse(text)).search();
                assertThat(result.hits()).as(text).hasSize(10);
                assertThat(result.cost().distances()).as(text).isEqualTo(10);
                assertThat(result.cost().recordPages()).as(text).isLessThan(250);
            }
        }
    }

    @Test
    void objectsOfAnySizeAreFetchedAlsoOnceTheirAddressesAreKnown() {
        List<Integer> lengths = List.of(0, 1, 5000, 200_000);
        try (Nigh<String> db = Nigh.inMemory(Metrics.levenshtein())) {
            db.write(tx -> lengths.forEach(length -> tx.add("x".repeat(length), Map.of("n", 1))));
            List<Long> recordPages = new ArrayList<>();
            for (int round = 0; round < 10; round++) {
                Result<String> result = db.near("").where(Filter.parse("n = 1")).search();
                assertThat(result.hits()).map(hit -> hit.value().length()).isEqualTo(lengths);
                recordPages.add(result.cost().recordPages());
            }
            assertThat(recordPages.getLast())
                    .as("placements are no longer read")
                    .isLessThan(recordPages.getFirst());
        }
    }

    private void live(
            IndexSpec index,
            Path folder,
            int sessions,
            Function<String, Object> values,
            Supplier<Twin> filters,
            Supplier<String> keys) {
        for (int session = 0; session < sessions; session++) {
            try (Nigh<float[]> db = Nigh.open(folder.resolve("f.nigh"), Metrics.l2(), index)) {
                for (int changes : session == 0 ? List.of(700) : List.of(200, 30, 1, 1)) {
                    db.write(tx -> change(tx, changes, values, filters, keys));
                    for (int i = 0; i < 10 * sessions; i++) {
                        compare(db, filters.get(), i == 0);
                    }
                }
                if (session % 2 == 1) {
                    db.optimize();
                }
                assertThat(db.check()).isEmpty();
            }
        }
    }

    private void change(
            Transaction<float[]> tx,
            int count,
            Function<String, Object> values,
            Supplier<Twin> filters,
            Supplier<String> keys) {
        for (int i = 0; i < count; i++) {
            String key = keys.get();
            Map<String, Object> attributes = new HashMap<>();
            for (String name : List.of("a", "t", "u")) {
                attributes.put(name, random.nextInt(5) == 0 ? null : values.apply(name));
            }
            int action = random.nextInt(10);
            if (action == 0) {
                assertThat(tx.delete(key)).isEqualTo(model.remove(key) != null);
            } else if (action < 4 && model.containsKey(key)) {
                attributes.remove(pick(List.of("a", "t")));
                tx.update(key, attributes);
                attributes.forEach((name, value) -> model.get(key).attributes.compute(name, (_, _) -> value));
            } else {
                attributes.values().removeIf(value -> value == null);
                model.remove(key);
                model.put(key, new Stored(point(), attributes));
                tx.put(key, model.get(key).point, attributes);
            }
            if (i % 25 == 24) {
                Twin twin = filters.get();
                if (!isRefused(twin) && passing(twin).size() < model.size() / 8) {
                    List<String> gone = passing(twin);
                    assertThat(tx.delete(Filter.parse(twin.text).lenient()))
                            .as(twin.text)
                            .isEqualTo(gone.size());
                    gone.forEach(model::remove);
                }
            }
        }
    }

    private void compare(Nigh<float[]> db, Twin twin, boolean withJoin) {
        Filter filter = Filter.parse(twin.text);
        float[] query = point();
        if (isRefused(twin)) {
            assertThatIllegalArgumentException().as(twin.text).isThrownBy(() -> db.entries(filter));
            assertThatIllegalArgumentException()
                    .as(twin.text)
                    .isThrownBy(() -> db.near(query).where(filter).within(99).search());
            return;
        }
        List<String> passing = passing(twin);
        try (Stream<Entry<float[]>> entries = db.entries(filter)) {
            assertThat(entries.map(Entry::key).toList()).as(twin.text).isEqualTo(passing);
        }
        int k = pick(List.of(1, 10, 1000));
        Query<float[]> near = db.near(query).where(filter).limit(k);
        Result<float[]> result = random.nextBoolean()
                ? near.search()
                : db.searchAll(List.of(db.near(query), near)).getLast();
        assertThat(result.hits().stream().map(Hit::key).toList())
                .as(twin.text)
                .isEqualTo(passing.stream()
                        .sorted(Comparator.comparingDouble(key -> Oracles.l2(query, model.get(key).point)))
                        .limit(k)
                        .toList());
        if (withJoin && passing.size() < 200) {
            List<Join.Pair> pairs = new ArrayList<>();
            db.join().where(filter).within(0).forEach(pairs::add);
            long expected = passing.stream()
                    .collect(groupingBy(key -> Arrays.toString(model.get(key).point), counting()))
                    .values()
                    .stream()
                    .mapToLong(equal -> equal * (equal - 1) / 2)
                    .sum();
            assertThat(pairs).as(twin.text).hasSize((int) expected);
        }
    }

    private List<String> passing(Twin twin) {
        return model.keySet().stream()
                .filter(key -> twin.holds.test(key, model.get(key).attributes))
                .toList();
    }

    private boolean isRefused(Twin twin) {
        try {
            passing(twin);
            return false;
        } catch (IllegalArgumentException refusal) {
            return true;
        }
    }

    private Object tameValue(String name) {
        return name.equals("u") ? List.of("e" + random.nextInt(40), "e" + random.nextInt(3)) : random.nextInt(200);
    }

    private Twin tame(int depth) {
        Twin p = depth > 0 ? tame(random.nextInt(depth)) : new Twin("u is null", (_, row) -> row.get("u") == null);
        Twin q = depth > 0 ? tame(random.nextInt(depth)) : new Twin("key() = 'k7'", (key, _) -> key.equals("k7"));
        String x = pick(List.of("a", "t"));
        int n = random.nextInt(200);
        int m = n + random.nextInt(12);
        return switch (depth > 0 ? random.nextInt(3) : random.nextInt(9)) {
            case 0 -> new Twin("(" + p.text + " and " + q.text + ")", p.holds.and(q.holds));
            case 1 -> new Twin("(" + p.text + " or " + q.text + ")", p.holds.or(q.holds));
            case 2 -> new Twin("not " + p.text, p.holds.negate());
            case 3 -> new Twin(x + " = " + n, (_, row) -> row.get(x) instanceof Integer v && v == n);
            case 4 -> new Twin(x + " != " + n, (_, row) -> row.get(x) instanceof Integer v && v != n);
            case 5 -> new Twin(x + " < " + n, (_, row) -> row.get(x) instanceof Integer v && v < n);
            case 6 -> new Twin(x + " > " + n, (_, row) -> row.get(x) instanceof Integer v && v > n);
            case 7 ->
                new Twin(
                        x + " between " + n + " and " + m,
                        (_, row) -> row.get(x) instanceof Integer v && v >= n && v <= m);
            default ->
                new Twin(
                        "u has 'e" + n / 5 + "'",
                        (_, row) -> row.get("u") instanceof List<?> v && v.contains("e" + n / 5));
        };
    }

    /** Only "u" has values that filters refuse, and so few that many a filter gets past them. */
    private Object wildValue(String name) {
        return switch (name) {
            case "a" -> pick(PLAIN);
            case "t" -> random.nextInt(6) == 0 ? new Written("01/03/2024", "2024-03-01") : pick(TIMES);
            default -> pick(random.nextInt(100) == 0 ? UNREAD : pick(List.of(PLAIN, TIMES, STORED_ONLY)));
        };
    }

    private String wild(int depth) {
        if (depth > 0 && random.nextInt(3) > 0) {
            String joined = wild(depth - 1) + pick(List.of(" and ", " or ")) + wild(depth - 1);
            return pick(List.of("(", "not (")) + joined + ")";
        }
        String name = pick(List.of("a", "a", "t", "u", "u", "key()"));
        return pick(List.of("", "not ")) + name + " "
                + switch (random.nextInt(8)) {
                    case 0 -> "in (" + literal(name) + ", " + literal(name) + ")";
                    case 1 -> "between " + literal(name) + " and " + literal(name);
                    case 2 -> "has " + literal(name);
                    case 3 -> pick(List.of("like '", "contains '")) + pick(PLAIN) + pick(List.of("'", "%'", "_'"));
                    default -> pick(List.of("=", "=", "!=", "<", "<=", ">", ">=")) + " " + literal(name);
                };
    }

    private String literal(String name) {
        List<Object> usual = name.equals("t") ? TIMES : PLAIN;
        Object value = pick(
                random.nextInt(5) > 0 ? usual : pick(List.of(TIMES, UNREAD, List.<Object>of(7000L, "01/03/2024"))));
        return value instanceof String ? "'" + value + "'" : value.toString();
    }

    private static Twin rowByRow(String text) {
        Filter filter = Filter.parse(text);
        return new Twin(text, filter::matches);
    }

    private float[] point() {
        return new float[] {random.nextInt(12), random.nextInt(12)};
    }

    private <V> V pick(List<V> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
