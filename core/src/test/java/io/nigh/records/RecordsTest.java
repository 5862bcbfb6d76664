package io.nigh.records;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.nigh.storage.PageSnapshot;
import io.nigh.storage.PageStore;
import io.nigh.storage.Pages;
import io.nigh.util.Meter;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RecordsTest {
    private final Meter meter = new Meter();
    private final PageStore store = PageStore.inMemory(_ -> {});
    private final RecordWriter writer = new RecordWriter(store.writer(), Records.noRoots(), meter);

    @AfterEach
    void close() {
        store.close();
    }

    @ParameterizedTest
    @ValueSource(ints = {300, 20_000, 1 << 20})
    void randomChangesMatchPlainMaps(int bufferBytes) {
        SplittableRandom random = new SplittableRandom(bufferBytes);
        RecordWriter records = new RecordWriter(store.writer(), Records.noRoots(), meter, bufferBytes);
        TreeMap<Long, Row> rows = new TreeMap<>();
        Map<String, Long> ids = new HashMap<>();
        Map<Long, Long> pages = new HashMap<>();
        long nextId = 0;
        for (int round = 0; round < 42; round++) {
            double deleting = round % 4 == 3 ? 0.97 : 0.2;
            // Large commits go straight to the leaves, and small ones wait in the overlays.
            for (int step = random.nextInt(round < 10 || round == 35 ? 3000 : 100); step > 0; step--) {
                Long old = rows.ceilingKey(random.nextLong(nextId + 1));
                String key = old != null && random.nextDouble() < deleting
                        ? rows.get(old).key()
                        : key(random);
                long id = ids.getOrDefault(key, Records.ABSENT);
                assertThat(records.id(key, meter)).isEqualTo(id);
                if (id != Records.ABSENT) {
                    assertThat(records.row(id, meter)).isEqualTo(rows.remove(id));
                    assertThat(records.page(id, meter)).isEqualTo(pages.remove(id));
                    records.remove(id);
                    records.unplace(id);
                    ids.remove(key);
                    assertThat(records.row(id, meter)).isNull();
                    assertThat(records.page(id, meter)).isEqualTo(Pages.NONE);
                } else {
                    nextId += random.nextInt(100) == 0 ? random.nextInt(1000) + 1 : 1;
                    Row row = Row.checked(nextId, key, attributes(random));
                    records.put(row);
                    rows.put(nextId, row);
                    ids.put(key, nextId);
                    for (long placed : old == null ? List.of(nextId) : List.of(nextId, old)) {
                        pages.put(placed, random.nextLong(1, 100_000));
                        records.place(placed, pages.get(placed));
                    }
                }
            }
            if (round == 6 || round == 30) {
                records.repack();
            }
            assertHolds(records, List.copyOf(rows.values()));
        }
    }

    @Test
    void runningNumbersTakeAFewBytesEachAndShrinkUnderDeletes() {
        int count = 200_000;
        for (int id = 0; id < count; id++) {
            add(id, Integer.toString(id));
        }
        writer.flush();
        assertThat(pageCount() * 4096.0 / count).isLessThan(4);
        for (int id = 0; id < count; id++) {
            if (id % 100 != 0) {
                writer.remove(id);
                writer.unplace(id);
            }
            if (id % 1000 == 0) {
                writer.flush();
            }
        }
        writer.flush();
        assertThat(pageCount()).isLessThan(20);
        for (Iterator<Row> rows = writer.rows(meter); rows.hasNext(); ) {
            long id = rows.next().id();
            writer.remove(id);
            writer.unplace(id);
        }
        assertThat(writer.flush()).isEqualTo(Records.noRoots());
        assertHolds(writer, List.of());
    }

    @Test
    void scatteredChangesShareTheRewritingOfALeaf() {
        int count = 100_000;
        SplittableRandom random = new SplittableRandom(1);
        for (int id = 0; id < count; id++) {
            add(id, Integer.toString(id));
        }
        writer.flush();
        long flushed = 0;
        int commits = 200;
        for (int id = count; id < count + 50 * commits; id++) {
            String key = Integer.toString(random.nextInt(count));
            long old = writer.id(key, meter);
            writer.remove(old);
            writer.unplace(old);
            add(id, key);
            if (id % 50 == 0) {
                flushed -= meter.recordPages;
                writer.flush();
                flushed += meter.recordPages;
            }
        }
        // Each commit looks its 50 rows up again, in two pages each. A page that is rewritten counts twice.
        assertThat((flushed / commits - 100) / 2).isLessThan(25);
    }

    @Test
    void aLongStretchOfWaitingRemovalsIsSteppedOver() {
        List<Row> rows = new ArrayList<>();
        for (int id = 0; id < 4000; id++) {
            rows.add(Row.checked(id, "k" + id, Map.of("text", "x".repeat(200))));
            writer.put(rows.getLast());
            writer.place(id, 1);
        }
        writer.flush();
        for (int first : new int[] {3940, 1000, 0}) {
            List<Row> gone = rows.subList(first, first + 60);
            gone.forEach(row -> writer.remove(row.id()));
            gone.forEach(row -> writer.unplace(row.id()));
            gone.clear();
            assertHolds(writer, rows);
            assertThat(writer.rows.overlay).isNotEqualTo(Pages.NONE);
            assertThat(writer.rowAt(rows.size() - 1, meter)).isEqualTo(rows.getLast());
        }
    }

    @Test
    void keysWithOneDigestStayApart() {
        List<String> keys = collidingKeys();
        for (int first = 0; first < 2; first++) {
            add(1, keys.get(0));
            assertThat(writer.id(keys.get(1), meter)).isEqualTo(Records.ABSENT);
            add(2, keys.get(1));
            assertHolds(writer, List.of(new Row(1, keys.get(0), Map.of()), new Row(2, keys.get(1), Map.of())));
            writer.remove(1 + first);
            assertThat(writer.id(keys.get(first), meter)).isEqualTo(Records.ABSENT);
            assertThat(writer.id(keys.get(1 - first), meter)).isEqualTo(2 - first);
            writer.remove(2 - first);
        }
    }

    @Test
    void checkNamesARowWithoutAPlacement() {
        add(0, "a");
        writer.put(Row.checked(1, "b", Map.of()));
        List<String> problems = new ArrayList<>();
        writer.check(problems::add);
        assertThat(problems).anyMatch(problem -> problem.contains("'b' is in no index page"));
    }

    @Test
    void numbersAreWidened() {
        Map<String, ?> given = Map.of("i", 3, "f", 0.5f, "d", new BigDecimal("2.25"), "b", BigInteger.TEN);
        assertThat(Row.checked(0, "k", given).attributes()).isEqualTo(Map.of("i", 3L, "f", 0.5, "d", 2.25, "b", 10L));
    }

    @Test
    void whatCannotBeStoredIsRefusedWithTheCause() {
        assertRefused("", Map.of(), "empty");
        assertRefused("é".repeat(2049), Map.of(), "4098 bytes");
        assertRefused("a\uD800", Map.of(), "surrogate");
        assertRefused("k", Map.of("t", "\uDC00"), "attribute 't' is not valid Unicode");
        assertRefused("k", Map.of("x", Double.NaN), "attribute 'x' is NaN");
        assertRefused("k", Map.of("x", BigInteger.ONE.shiftLeft(63)), "64 bits");
        assertRefused("k", Map.of("x", List.of(List.of())), "must be a string");
        assertRefused("k", Collections.singletonMap("x", null), "null");
        assertRefused("k", Map.of("x", "a".repeat(Row.MAX_TEXT_BYTES + 1)), "limit");
    }

    @Test
    void tooManyAttributeNamesChangeNothing() {
        Map<String, Object> many = new HashMap<>();
        for (int i = 0; i <= AttributeNames.MAX_NAMES; i++) {
            many.put("n" + i, true);
        }
        assertThatIllegalArgumentException()
                .isThrownBy(() -> writer.put(Row.checked(0, "k", many)))
                .withMessageContaining("65536");
        assertThat(writer.flush()).isEqualTo(Records.noRoots());
    }

    private static void assertRefused(String key, Map<String, ?> attributes, String cause) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Row.checked(0, key, attributes))
                .withMessageContaining(cause);
    }

    private void add(long id, String key) {
        writer.put(Row.checked(id, key, Map.of()));
        writer.place(id, 1 + id / 100);
    }

    private int pageCount() {
        List<Long> pages = new ArrayList<>();
        writer.forEachPage(pages::add);
        return pages.size();
    }

    private void assertHolds(RecordWriter changed, List<Row> expected) {
        byte[] roots = changed.flush();
        store.commit();
        try (PageSnapshot snapshot = store.snapshot()) {
            Records records = new Records(snapshot, roots);
            List<Row> rows = new ArrayList<>();
            records.rows(meter).forEachRemaining(rows::add);
            assertThat(rows).isEqualTo(expected);
            for (int rank = 0; rank < expected.size(); rank += 7) {
                assertThat(records.rowAt(rank, meter)).isEqualTo(expected.get(rank));
            }
            List<String> problems = new ArrayList<>();
            records.check(problems::add);
            assertThat(problems).isEmpty();
            List<Long> owned = new ArrayList<>();
            List<Long> all = new ArrayList<>();
            records.forEachPage(owned::add);
            snapshot.forEachPage(all::add);
            assertThat(owned.stream().sorted().toList()).isEqualTo(all);
        }
    }

    /** Finds two stems whose digests lie close, and makes up the difference in the digits. */
    private static List<String> collidingKeys() {
        TreeMap<Long, String> stems = new TreeMap<>();
        for (int i = 0; ; i++) {
            String stem = i + "-";
            long digest = KeyDigest.of(stem + "0".repeat(12));
            Map.Entry<Long, String> below = stems.floorEntry(digest);
            if (below != null && digest - below.getKey() < 1_000_000_000_000L) {
                String digits = Long.toString(1_000_000_000_000L + digest - below.getKey());
                List<String> keys = List.of(stem + "0".repeat(12), below.getValue() + digits.substring(1));
                assertThat(KeyDigest.of(keys.get(1))).isEqualTo(digest);
                return keys;
            }
            stems.put(digest, stem);
        }
    }

    private static String key(SplittableRandom random) {
        return switch (random.nextInt(5)) {
            case 0 -> Integer.toString(random.nextInt(5000));
            case 1 -> "0" + random.nextInt(50);
            case 2 -> Long.toString(random.nextLong(Long.MAX_VALUE) >> random.nextInt(8));
            case 3 -> "klíč😀" + random.nextInt(5000);
            default -> Long.toHexString(random.nextLong());
        };
    }

    private static Map<String, Object> attributes(SplittableRandom random) {
        Map<String, Object> attributes = new LinkedHashMap<>();
        for (int i = random.nextInt(4); i > 0; i--) {
            List<Object> values = List.of(
                    random.nextBoolean(),
                    random.nextLong() >> random.nextInt(64),
                    random.nextGaussian(),
                    "ž".repeat(random.nextInt(random.nextInt(20) == 0 ? 6000 : 300)));
            attributes.put("a" + random.nextInt(40), values.get(random.nextInt(values.size())));
        }
        return attributes;
    }
}
