package io.nigh.langchain4j;

import dev.langchain4j.data.segment.TextSegment;
import dev.langchain4j.model.embedding.EmbeddingModel;
import dev.langchain4j.store.embedding.EmbeddingStore;
import dev.langchain4j.store.embedding.EmbeddingStoreAddAllContract;
import dev.langchain4j.store.embedding.EmbeddingStoreRemoveAllContract;
import dev.langchain4j.store.embedding.EmbeddingStoreWithRemovalIT;
import org.junit.jupiter.api.AutoClose;

/** LangChain4j's own tests. */
class RemovalTest extends EmbeddingStoreWithRemovalIT
        implements EmbeddingStoreAddAllContract, EmbeddingStoreRemoveAllContract {
    @AutoClose
    private final NighEmbeddingStore store = NighEmbeddingStore.inMemory();

    @Override
    public EmbeddingStore<TextSegment> embeddingStore() {
        return store;
    }

    @Override
    protected EmbeddingModel embeddingModel() {
        return new StandInModel();
    }
}
