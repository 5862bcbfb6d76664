package io.nigh.langchain4j;

import static dev.langchain4j.internal.ValidationUtils.ensureConsistentSizes;
import static dev.langchain4j.internal.ValidationUtils.ensureNotBlank;
import static dev.langchain4j.internal.ValidationUtils.ensureNotNull;

import dev.langchain4j.data.document.Metadata;
import dev.langchain4j.data.embedding.Embedding;
import dev.langchain4j.data.segment.TextSegment;
import dev.langchain4j.store.embedding.EmbeddingMatch;
import dev.langchain4j.store.embedding.EmbeddingSearchRequest;
import dev.langchain4j.store.embedding.EmbeddingSearchResult;
import dev.langchain4j.store.embedding.EmbeddingStore;
import dev.langchain4j.store.embedding.filter.Filter;
import io.nigh.Nigh;
import io.nigh.documents.Documents;
import io.nigh.documents.Documents.Document;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * An embedding store in one file, whose searches are exact.
 *
 * {@snippet :
 * try (NighEmbeddingStore store = NighEmbeddingStore.open(Path.of("notes.nigh"))) {
 *     store.add(model.embed(segment).content(), segment);
 * }
 * }
 *
 * <p>Each call that changes it is one transaction, and is on the disk when it returns. Adding under an id that is taken
 * replaces. A score is (1 + cos) ÷ 2. Threads may share a store.
 */
public final class NighEmbeddingStore implements EmbeddingStore<TextSegment>, AutoCloseable {
    private final Documents documents;

    private NighEmbeddingStore(Documents documents) {
        this.documents = documents;
    }

    /** Opens a store, and creates its file if that is missing. One store at a time can have a file open. */
    public static NighEmbeddingStore open(Path file) {
        return new NighEmbeddingStore(Documents.open(file));
    }

    /** Returns a store with no file, for tests. */
    public static NighEmbeddingStore inMemory() {
        return new NighEmbeddingStore(Documents.inMemory());
    }

    /** Returns the database itself, for backups, joins and upkeep. It closes with the store. */
    public Nigh<float[]> database() {
        return documents.database();
    }

    @Override
    public String add(Embedding embedding) {
        return add(embedding, null);
    }

    @Override
    public void add(String id, Embedding embedding) {
        documents.put(List.of(document(id, embedding, null)));
    }

    @Override
    public String add(Embedding embedding, @Nullable TextSegment segment) {
        String id = UUID.randomUUID().toString();
        documents.put(List.of(document(id, embedding, segment)));
        return id;
    }

    @Override
    public List<String> addAll(List<Embedding> embeddings) {
        List<String> ids = generateIds(embeddings.size());
        addAll(ids, embeddings, null);
        return ids;
    }

    @Override
    public void addAll(
            @Nullable List<String> ids, @Nullable List<Embedding> embeddings, @Nullable List<TextSegment> segments) {
        ensureConsistentSizes(ids, embeddings, segments);
        if (ids != null && embeddings != null) {
            List<Document> all = new ArrayList<>(ids.size());
            for (int i = 0; i < ids.size(); i++) {
                TextSegment segment = segments == null || segments.isEmpty() ? null : segments.get(i);
                all.add(document(ids.get(i), embeddings.get(i), segment));
            }
            documents.put(all);
        }
    }

    private static Document document(String id, Embedding embedding, @Nullable TextSegment segment) {
        ensureNotBlank(id, "id");
        float[] vector = ensureNotNull(embedding, "embedding").vector();
        return segment == null
                ? new Document(id, vector, null, Map.of())
                : new Document(id, vector, segment.text(), segment.metadata().toMap());
    }

    @Override
    public void remove(String id) {
        documents.delete(List.of(ensureNotBlank(id, "id")));
    }

    @Override
    public void removeAll(@Nullable Collection<String> ids) {
        documents.delete(ids == null ? List.of() : ids);
    }

    @Override
    public void removeAll(Filter filter) {
        documents.delete(Filters.translate(ensureNotNull(filter, "filter")));
    }

    @Override
    public void removeAll() {
        documents.clear();
    }

    @Override
    public EmbeddingSearchResult<TextSegment> search(EmbeddingSearchRequest request) {
        Filter filter = request.filter();
        List<Documents.Found> nearest = documents.nearest(
                request.queryEmbedding().vector(),
                request.maxResults(),
                2 * (1 - request.minScore()),
                filter == null ? null : Filters.translate(filter));
        return new EmbeddingSearchResult<>(nearest.stream()
                .map(NighEmbeddingStore::match)
                .filter(match -> match.score() >= request.minScore())
                .toList());
    }

    private static EmbeddingMatch<TextSegment> match(Documents.Found found) {
        Document document = found.document();
        String text = document.text();
        TextSegment segment = text == null || text.isBlank() ? null : TextSegment.from(text, metadata(document));
        return new EmbeddingMatch<>(
                1 - found.distance() / 2, document.id(), new Embedding(document.embedding()), segment);
    }

    /** Another program may have stored a type that LangChain4j refuses. That comes as its text. */
    private static Metadata metadata(Document document) {
        Map<String, Object> values = new HashMap<>(document.metadata());
        values.replaceAll((_, value) -> switch (value) {
            case Integer _, Long _, Float _, Double _, UUID _ -> value;
            default -> value.toString();
        });
        return new Metadata(values);
    }

    @Override
    public void close() {
        documents.close();
    }
}
