package io.nigh;

import static io.nigh.Errors.refused;
import static org.assertj.core.api.Assertions.assertThat;

import io.nigh.attribute.Written;
import io.nigh.metric.Metrics;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Attributes in a database: their values, their names, and changing them. */
class AttributesTest {
    private final Nigh<String> db = Nigh.inMemory(Metrics.levenshtein());

    @BeforeEach
    void fill() {
        db.write(tx -> {
            tx.put("a", "same", Map.of("Pay", new Written("52,000", "52000"), "tags", List.of("red", 7, 0.5, true)));
            tx.put("b", "same", Map.of("Pay", 900, "tags", Set.of()));
            tx.put("7", "same");
            tx.setProperty("input.key", "id");
        });
    }

    @AfterEach
    void close() {
        assertThat(db.check()).isEmpty();
        db.close();
    }

    private List<String> keys(String filter) {
        return keys(Filter.parse(filter));
    }

    private List<String> keys(Filter filter) {
        List<String> found = db.near("same").where(filter).search().hits().stream()
                .map(Hit::key)
                .toList();
        try (Stream<Entry<String>> entries = db.entries(filter)) {
            assertThat(entries.map(Entry::key)).containsExactlyElementsOf(found);
        }
        return found;
    }

    @Test
    void aWrittenValueComesBackAsTextAndKeepsItsReadingWhenPutAgain() {
        Entry<String> a = db.get("a").orElseThrow();
        assertThat(a.attributes()).isEqualTo(Map.of("Pay", "52,000", "tags", List.of("red", 7L, 0.5, true)));
        assertThat(a.readings()).isEqualTo(Map.of("Pay", "52000"));
        db.write(tx -> {
            tx.put("copy", "same", a.attributes());
            tx.update("a", Map.of("tags", "none"));
        });
        assertThat(keys("Pay > 1000")).containsExactly("a", "copy");
        assertThat(keys("tags has 7")).containsExactly("copy");
    }

    @Test
    void aNameMayHaveAnyCaseOrBeTheKeyColumn() {
        assertThat(keys("pay < 1000 or ID = 7")).containsExactly("b", "7");
        refused(() -> keys("wage > 1"), "unknown attribute 'wage'", "Pay");
        assertThat(keys(Filter.parse("wage is null and pay is null").lenient())).hasSize(3);
        db.write(tx -> tx.update("7", Map.of("PAY", 1, "id", "own")));
        refused(() -> keys("pay > 1"), "Pay or PAY");
        assertThat(keys("id = 'own' and PAY = 1")).containsExactly("7");
    }

    @Test
    void anUpdateLeavesTheObjectItsPlaceAndTheIndexAlone() {
        Cost cost = db.write(tx -> {
            assertThat(tx.update("a", Map.of("Pay", 1, "new", "x"))).isTrue();
            assertThat(tx.update("a", Collections.singletonMap("tags", null))).isTrue();
            assertThat(tx.update("nobody", Map.of("Pay", 1))).isFalse();
            refused(() -> tx.update("b", Map.of("Pay", Double.NaN)), "Pay");
            assertThat(tx.get("a").orElseThrow().attributes()).isEqualTo(Map.of("Pay", 1L, "new", "x"));
        });
        assertThat(cost.pagesRead() + cost.pagesWritten()).isZero();
        assertThat(keys("Pay < 1000")).containsExactly("a", "b");
        assertThat(keys("tags is not null")).containsExactly("b");
    }

    @Test
    void aRefusedDeleteDeletesNothingAndTheTransactionGoesOn() {
        db.write(tx -> {
            tx.update("7", Map.of("Pay", "61,500"));
            refused(() -> tx.delete(Filter.parse("Pay > 1")), "'7'", "61,500");
            assertThat(tx.delete(Filter.parse("Pay > 1000 and id != '7'"))).isEqualTo(1);
        });
        assertThat(keys("key() is not null")).containsExactly("b", "7");
    }

    @Test
    void clearingKeepsPropertiesAndNeverGivesANumberTwice() {
        try (Transaction<String> rolledBack = db.begin()) {
            rolledBack.clear();
        }
        db.write(tx -> {
            tx.put("c", "other");
            assertThat(tx.clear()).isEqualTo(4);
            assertThat(tx.add("fresh", Map.of("Pay", 900))).isEqualTo("8");
        });
        assertThat(keys("Pay = 900")).containsExactly("8");
        assertThat(db.size()).isEqualTo(1);
        assertThat(db.properties()).containsKey("input.key");
    }
}
