package io.nigh.langchain4j;

import static dev.langchain4j.store.embedding.filter.MetadataFilterBuilder.metadataKey;
import static org.assertj.core.api.Assertions.assertThat;

import dev.langchain4j.data.document.Metadata;
import dev.langchain4j.data.embedding.Embedding;
import dev.langchain4j.data.segment.TextSegment;
import dev.langchain4j.store.embedding.CosineSimilarity;
import dev.langchain4j.store.embedding.EmbeddingMatch;
import dev.langchain4j.store.embedding.EmbeddingSearchRequest;
import dev.langchain4j.store.embedding.filter.Filter;
import io.nigh.testing.Stores;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NighEmbeddingStoreTest {
    @TempDir
    private Path folder;

    @Test
    void documentsAddedOneByOneFromManyThreadsAreFoundAsLangChain4jsOwnFiltersSay() {
        List<TextSegment> segments = IntStream.range(0, 120)
                .mapToObj(NighEmbeddingStoreTest::segment)
                .toList();
        try (NighEmbeddingStore store = NighEmbeddingStore.open(folder.resolve("notes.nigh"))) {
            segments.parallelStream().forEach(segment -> store.add(embed(segment.text()), segment));
        }
        Embedding query = embed("note 7");
        List<Filter> filters = List.of(
                metadataKey("nobody").isEqualTo("x"),
                metadataKey("nobody").isNotEqualTo("x"),
                metadataKey("YEAR").isGreaterThan(0),
                metadataKey("year").isNotIn(2001L, 2002L),
                metadataKey("share").isLessThanOrEqualTo(0.3),
                metadataKey("share").isEqualTo(0.7f).or(metadataKey("owner").isEqualTo(new UUID(0, 1))),
                metadataKey("day")
                        .isGreaterThan("2024-03-04")
                        .and(Filter.not(metadataKey("day").containsString("-06"))));
        try (NighEmbeddingStore store = NighEmbeddingStore.open(folder.resolve("notes.nigh"))) {
            for (Filter filter : filters) {
                EmbeddingSearchRequest request = new EmbeddingSearchRequest(query, 20, 0.0, filter);
                assertThat(store.search(request).matches().stream()
                                .map(EmbeddingMatch::embedded)
                                .toList())
                        .as("%s", filter)
                        .isEqualTo(segments.stream()
                                .filter(segment -> filter.test(segment.metadata()))
                                .sorted(Comparator.comparingDouble(
                                        each -> -CosineSimilarity.between(query, embed(each.text()))))
                                .limit(20)
                                .toList());
            }
            store.removeAll(metadataKey("nobody").isEqualTo("x"));
            assertThat(store.database().size()).isEqualTo(segments.size());
        }
    }

    @Test
    void aReportedScoreAsTheLeastFindsItsMatchAgain() {
        try (NighEmbeddingStore store = NighEmbeddingStore.inMemory()) {
            store.addAll(
                    IntStream.range(0, 40).mapToObj(i -> embed("note " + i)).toList());
            List<EmbeddingMatch<TextSegment>> all = store.search(new EmbeddingSearchRequest(embed("7"), 40, 0.0, null))
                    .matches();
            for (int i = 0; i < 40; i++) {
                assertThat(store.search(new EmbeddingSearchRequest(
                                        embed("7"), 40, all.get(i).score(), null))
                                .matches())
                        .isEqualTo(all.subList(0, i + 1));
            }
        }
    }

    @Test
    void theManualsExampleRuns() throws IOException, InterruptedException {
        Stores.assertExamplePrintsWhatItSays(
                NighEmbeddingStore.class, "var model = new io.nigh.langchain4j.StandInModel();", folder);
    }

    private static TextSegment segment(int i) {
        Metadata metadata = new Metadata()
                .put("share", i % 10 / 10f)
                .put("owner", new UUID(0, i % 7))
                .put("day", "2024-03-0" + (1 + i % 9));
        return TextSegment.from("note " + i, i % 4 == 0 ? metadata : metadata.put("year", 2000 + i % 5));
    }

    private static Embedding embed(String text) {
        return new Embedding(Stores.embed(text));
    }
}
