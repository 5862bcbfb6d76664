package io.nigh.documents;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.nigh.Filter;
import io.nigh.documents.Documents.Document;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.Date;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DocumentsTest {
    private static final float[] EAST = {1, 0};

    @AutoClose
    private final Documents documents = Documents.inMemory();

    @Test
    void metadataComesBackInItsTypesAndCanBeAskedForInThem() {
        ZonedDateTime time = Instant.parse("2024-03-01T10:15:30.120Z").atZone(ZoneId.of("Europe/Prague"));
        List<Object> values = List.of(
                "7",
                "",
                true,
                (byte) 1,
                (short) 2,
                3,
                Long.MAX_VALUE,
                0.1f,
                -Float.MAX_VALUE,
                7.038531e-26f,
                Float.NaN,
                0.1,
                2.0,
                Double.NEGATIVE_INFINITY,
                BigInteger.TEN.pow(30),
                new BigDecimal("1.50"),
                new UUID(1, 2),
                time,
                time.toInstant(),
                Date.from(time.toInstant()),
                time.toLocalDate(),
                time.toLocalDateTime(),
                time.toOffsetDateTime(),
                new Json("{}"));
        Map<String, Object> metadata = new HashMap<>(Map.of("all", values, "none", List.of(), "one", List.of(1)));
        metadata.putAll(Map.of("nigh:text", 1, "nigh:nigh:types", "mine", "", 2));
        values.forEach(value -> metadata.put("a:" + metadata.size(), value));
        documents.put(List.of(new Document("id", EAST, "text", metadata)));
        assertThat(only().metadata()).isEqualTo(metadata);
        assertThat(only().text()).isEqualTo("text");
        metadata.forEach((key, value) -> {
            if (!(value instanceof List<?>)) {
                assertThat(ids(new MetadataKey(key).is(value))).as("%s", value).containsExactly("id");
            }
        });
    }

    @Test
    void aStringEqualsOnlyItselfThoughItLooksLikeATime() {
        List<String> versions = List.of(
                "2024-03",
                "2024-03-01",
                "2024/03/01",
                "2024-03-01T00:00Z",
                "01/03/2024",
                "1 March 2024",
                "20240301",
                "9:30",
                "09:30",
                "09:30:00",
                "7",
                "07",
                "true",
                "TRUE",
                "1%2",
                "1_2",
                "1!2",
                "1,000");
        documents.put(versions.stream()
                .map(each -> new Document(each, EAST, null, Map.of("v", each)))
                .toList());
        MetadataKey key = new MetadataKey("v");
        for (String version : versions) {
            assertThat(ids(key.is(version))).containsExactly(version);
            assertThat(ids(key.is(version).not())).hasSize(versions.size() - 1).doesNotContain(version);
        }
        assertThat(ids(key.in(versions.subList(1, 12)))).isEqualTo(versions.subList(1, 12));
        assertThat(ids(key.in(List.of()))).isEmpty();
    }

    @Test
    void aBadDocumentIsNamedAndItsBatchIsNotStored() {
        List<Document> batch =
                List.of(new Document("good", EAST, null, Map.of()), new Document("flat", new float[2], null, Map.of()));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> documents.put(batch))
                .withMessageContainingAll("'flat'", "zero vector");
        assertThat(documents.database().size()).isZero();
    }

    @Test
    void textThatWasCutWithinACharacterIsKept() {
        documents.put(List.of(new Document("id", EAST, "😀" + "😀".charAt(0), Map.of())));
        assertThat(only().text()).isEqualTo("😀" + Character.toString(0xFFFD));
    }

    @Test
    void aValueThatAnotherProgramChangedComesBackAsItIs() {
        documents.put(List.of(new Document("id", EAST, null, Map.of("year", 2024))));
        documents.database().write(tx -> tx.update("id", Map.of("year", "unknown")));
        assertThat(only().metadata()).isEqualTo(Map.of("year", "unknown"));
    }

    @Test
    void anAddIsInTheFileBeforeItIsClosed(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("new/folder/open.nigh");
        try (Documents open = Documents.open(file)) {
            open.put(List.of(new Document("id", EAST, "kept", Map.of())));
            try (Documents copy = Documents.open(Files.copy(file, folder.resolve("copy.nigh")))) {
                assertThat(copy.nearest(EAST, 1, 2, null).getFirst().document().text())
                        .isEqualTo("kept");
            }
        }
    }

    private Document only() {
        return documents.nearest(EAST, 1, 2, null).getFirst().document();
    }

    private List<String> ids(Filter filter) {
        return documents.nearest(EAST, 100, 2, filter).stream()
                .map(found -> found.document().id())
                .toList();
    }
}
