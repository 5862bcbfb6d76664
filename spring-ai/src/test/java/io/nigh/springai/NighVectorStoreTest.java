package io.nigh.springai;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import io.nigh.testing.Stores;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.ai.document.Document;
import org.springframework.ai.vectorstore.SearchRequest;

class NighVectorStoreTest {
    @AutoClose
    private final NighVectorStore store =
            NighVectorStore.builder(new StandInModel()).inMemory().build();

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            country == 'CZ'; ab
            country != 'CZ'; cd
            year > 2020; c
            year >= 2020; bc
            year < 2020; a
            year <= 2020.0; ab
            country in ['NL', 'BG']; c
            year nin [2019, 2020]; cd
            open == true; a
            price == 0.1; b
            country == 'CZ' && year > 2019 || country == 'NL'; bc
            country == 'CZ' && (year > 2019 || country == 'NL'); b
            NOT(country == 'CZ' && year == 2019); bcd
            year IS NULL; d
            year IS NOT NULL; abc
            'first seen' >= '2024-03-01'; c
            "first seen" < '2024-03-01'; ``
            nobody == 1; ``
            nobody != 1; abcd
            """)
    void filtersPassWhatTheySay(String filter, String ids) {
        store.add(List.of(
                new Document("a", "one", Map.of("country", "CZ", "year", 2019, "open", true)),
                new Document("b", "two", Map.of("country", "CZ", "year", 2020L, "price", 0.1f)),
                new Document(
                        "c", "three", Map.of("country", "NL", "year", 2021, "first seen", LocalDate.of(2024, 3, 1))),
                new Document("d", "four", Map.of())));
        assertThat(
                        store
                                .similaritySearch(SearchRequest.builder()
                                        .query("any")
                                        .filterExpression(filter)
                                        .build())
                                .stream()
                                .map(Document::getId)
                                .sorted()
                                .collect(Collectors.joining()))
                .isEqualTo(ids);
        store.delete(filter);
        assertThat(search("any", 10, 0)).hasSize(4 - ids.length());
    }

    @Test
    void scoresAreCosinesInFallingOrderAndAThresholdOfZeroPassesAll() {
        store.add(IntStream.range(0, 50).mapToObj(i -> new Document("word" + i)).toList());
        List<Document> all = search("word7 word8", 100, 0);
        assertThat(all).hasSize(50).isSortedAccordingTo((a, b) -> Double.compare(b.getScore(), a.getScore()));
        assertThat(all)
                .allSatisfy(each ->
                        assertThat(each.getScore()).isCloseTo(cosine("word7 word8", each.getText()), within(1e-9)));
        assertThat(all.getLast().getScore()).isNegative();
        assertThat(search("word7 word8", 3, 0)).isEqualTo(all.subList(0, 3));
        assertThat(search("word7 word8", 100, all.get(5).getScore())).isEqualTo(all.subList(0, 6));
        assertThat(search("word7 word8", 0, 0)).isEmpty();
    }

    @Test
    void aDocumentReplacesOneWithItsIdAndKeepsItsMetadata() {
        Map<String, Object> metadata =
                Map.of("page", 3, "tags", List.of("a", 2), "author", Map.of("name", "Ada", "born", List.of(1815)));
        store.add(List.of(new Document("id", "old", Map.of("gone", true))));
        store.add(List.of(new Document("id", "new", metadata)));
        assertThat(search("new", 10, 0)).singleElement().satisfies(found -> {
            assertThat(found.getText()).isEqualTo("new");
            assertThat(found.getMetadata())
                    .hasSize(4)
                    .containsAllEntriesOf(metadata)
                    .containsEntry("distance", 0.0);
        });
    }

    @Test
    void aStoreIsNeverInMemoryByOversight() {
        assertThatIllegalStateException()
                .isThrownBy(NighVectorStore.builder(new StandInModel())::build)
                .withMessageContaining("path");
    }

    @Test
    void theManualsExampleRuns(@TempDir Path folder) throws IOException, InterruptedException {
        Stores.assertExamplePrintsWhatItSays(
                NighVectorStore.class, "var model = new io.nigh.springai.StandInModel();", folder);
    }

    private List<Document> search(String query, int k, double threshold) {
        return store.similaritySearch(SearchRequest.builder()
                .query(query)
                .topK(k)
                .similarityThreshold(threshold)
                .build());
    }

    private static double cosine(String a, String b) {
        return product(a, b) / Math.sqrt(product(a, a) * product(b, b));
    }

    private static double product(String a, String b) {
        float[] x = Stores.embed(a);
        float[] y = Stores.embed(b);
        return IntStream.range(0, x.length)
                .mapToDouble(i -> (double) x[i] * y[i])
                .sum();
    }
}
