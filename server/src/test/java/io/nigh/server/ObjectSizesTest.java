package io.nigh.server;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.nigh.IndexKind;
import io.nigh.IndexSpec;
import io.nigh.Nigh;
import io.nigh.metric.Metrics;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ObjectSizesTest {
    private final ObjectSizes sizes = new ObjectSizes();

    private static void add(Nigh<String> database, int count, String text) {
        database.write(tx -> {
            for (int i = 0; i < count; i++) {
                tx.add(text, Map.of());
            }
        });
    }

    @Test
    void oneOutlierIsIgnoredButAMinorityOfLargeObjectsIsNot() {
        try (Nigh<String> database = Nigh.inMemory(Metrics.levenshtein(), IndexSpec.of(IndexKind.SCAN))) {
            add(database, 1000, "word");
            add(database, 1, "x".repeat(10_000));
            assertThat(sizes.in(database).large()).isLessThan(1000);
            add(database, 200, "x".repeat(10_000));
            assertThat(sizes.in(database).large()).isGreaterThan(10_000);
            assertThat(sizes.in(database).mean()).isBetween(1000L, 3000L);
        }
    }

    @Test
    void aDamagedPageThatTheSampleMeetsFailsNoOtherRequest(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("texts.nigh");
        try (Nigh<String> database = Nigh.open(file, Metrics.levenshtein(), IndexSpec.of(IndexKind.SCAN))) {
            database.write(tx -> "abcdefgh".chars().forEach(letter -> {
                String key = Character.toString(letter);
                tx.put(key, key.repeat(100_000));
            }));
        }
        byte[] bytes = Files.readAllBytes(file);
        bytes[new String(bytes, ISO_8859_1).indexOf("h".repeat(1000))] ^= 1;
        Files.write(file, bytes);
        try (var served = new Served<>(Nigh.openReadOnly(file, Metrics.levenshtein()))) {
            assertThatThrownBy(() -> served.database.get("h")).hasMessageContaining("damaged");
            served.get("/v1/objects/a").ok();
        }
    }
}
