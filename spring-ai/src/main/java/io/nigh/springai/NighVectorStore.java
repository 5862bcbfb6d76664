package io.nigh.springai;

import io.nigh.documents.Documents;
import io.nigh.documents.Json;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.ai.document.Document;
import org.springframework.ai.document.DocumentMetadata;
import org.springframework.ai.embedding.EmbeddingModel;
import org.springframework.ai.embedding.EmbeddingOptions;
import org.springframework.ai.vectorstore.AbstractVectorStoreBuilder;
import org.springframework.ai.vectorstore.SearchRequest;
import org.springframework.ai.vectorstore.filter.Filter;
import org.springframework.ai.vectorstore.observation.AbstractObservationVectorStore;
import org.springframework.ai.vectorstore.observation.VectorStoreObservationContext;
import tools.jackson.databind.json.JsonMapper;

/**
 * A vector store in one file, whose searches are exact.
 *
 * {@snippet :
 * try (NighVectorStore store = NighVectorStore.builder(model).path(Path.of("notes.nigh")).build()) {
 *     store.add(List.of(new Document("Otters hold hands")));
 * }
 * }
 *
 * <p>Each call that changes it is one transaction, and is on the disk when it returns. Adding under an id that is taken
 * replaces. A score is the cosine. Threads may share a store.
 */
public final class NighVectorStore extends AbstractObservationVectorStore implements AutoCloseable {
    private final Documents documents;

    private NighVectorStore(Builder builder) {
        super(builder);
        Path path = builder.path;
        this.documents = path == null ? Documents.inMemory() : Documents.open(path);
    }

    /** Starts a store whose texts and queries a model embeds. */
    public static Builder builder(EmbeddingModel model) {
        return new Builder(model);
    }

    @Override
    public void doAdd(List<Document> added) {
        if (added.isEmpty()) {
            return;
        }
        List<float[]> embeddings =
                embeddingModel.embed(added, EmbeddingOptions.builder().build(), batchingStrategy);
        List<Documents.Document> all = new ArrayList<>(added.size());
        for (Document document : added) {
            Map<String, Object> metadata = new LinkedHashMap<>(document.getMetadata());
            metadata.replaceAll((_, value) -> Json.isNeedless(value)
                    ? value
                    : new Json(JsonMapper.shared().writeValueAsString(value)));
            all.add(new Documents.Document(document.getId(), embeddings.get(all.size()), document.getText(), metadata));
        }
        documents.put(all);
    }

    @Override
    public void doDelete(List<String> ids) {
        documents.delete(ids);
    }

    @Override
    protected void doDelete(Filter.Expression expression) {
        documents.delete(Filters.translate(expression));
    }

    @Override
    public List<Document> doSimilaritySearch(SearchRequest request) {
        Filter.Expression expression = request.getFilterExpression();
        io.nigh.Filter filter = expression == null ? null : Filters.translate(expression);
        // A threshold of 0 stands for none, so it passes a negative cosine too.
        double threshold = request.getSimilarityThreshold();
        double least = threshold == SearchRequest.SIMILARITY_THRESHOLD_ACCEPT_ALL ? -1 : threshold;
        return documents
                .nearest(embeddingModel.embed(request.getQuery()), request.getTopK(), 1 - least, filter)
                .stream()
                .filter(found -> 1 - found.distance() >= least)
                .map(NighVectorStore::document)
                .toList();
    }

    private static Document document(Documents.Found found) {
        Map<String, Object> metadata = new LinkedHashMap<>(found.document().metadata());
        metadata.replaceAll((_, value) ->
                value instanceof Json(String text) ? JsonMapper.shared().readValue(text, Object.class) : value);
        metadata.put(DocumentMetadata.DISTANCE.value(), found.distance());
        return Document.builder()
                .id(found.document().id())
                .text(Objects.requireNonNullElse(found.document().text(), ""))
                .metadata(metadata)
                .score(1 - found.distance())
                .build();
    }

    @Override
    public VectorStoreObservationContext.Builder createObservationContextBuilder(String operation) {
        return VectorStoreObservationContext.builder("nigh", operation).similarityMetric("cosine");
    }

    /** Returns the {@code Nigh<float[]>} itself, for backups, joins and upkeep. It closes with the store. */
    @Override
    @SuppressWarnings("unchecked") // The caller names the type.
    public <T> Optional<T> getNativeClient() {
        return Optional.of((T) documents.database());
    }

    @Override
    public void close() {
        documents.close();
    }

    /** The settings of a store. */
    public static final class Builder extends AbstractVectorStoreBuilder<Builder> {
        private @Nullable Path path;
        private boolean isPlaced;

        private Builder(EmbeddingModel model) {
            super(model);
        }

        /** Names the file, which is created if it is missing. One store at a time can have a file open. */
        public Builder path(Path file) {
            path = Objects.requireNonNull(file, "file");
            isPlaced = true;
            return this;
        }

        /** Asks for a store with no file, for tests. */
        public Builder inMemory() {
            path = null;
            isPlaced = true;
            return this;
        }

        @Override
        public NighVectorStore build() {
            if (!isPlaced) {
                throw new IllegalStateException("a store needs path(file), or inMemory() to keep nothing");
            }
            return new NighVectorStore(this);
        }
    }
}
