package io.nigh.springai;

import io.micrometer.observation.ObservationRegistry;
import java.nio.file.Path;
import org.springframework.ai.embedding.BatchingStrategy;
import org.springframework.ai.embedding.EmbeddingModel;
import org.springframework.ai.vectorstore.SpringAIVectorStoreTypes;
import org.springframework.ai.vectorstore.VectorStore;
import org.springframework.ai.vectorstore.observation.VectorStoreObservationConvention;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.context.annotation.Bean;
import org.springframework.core.env.Environment;

/** Gives a Spring Boot application that has no vector store one in the file {@code spring.ai.vectorstore.nigh.path}. */
@AutoConfiguration
@ConditionalOnProperty(name = SpringAIVectorStoreTypes.TYPE, havingValue = "nigh", matchIfMissing = true)
public final class NighVectorStoreAutoConfiguration {
    NighVectorStoreAutoConfiguration() {}

    @Bean
    @ConditionalOnMissingBean(VectorStore.class)
    NighVectorStore nighVectorStore(
            EmbeddingModel model,
            Environment environment,
            ObjectProvider<ObservationRegistry> registry,
            ObjectProvider<VectorStoreObservationConvention> convention,
            ObjectProvider<BatchingStrategy> batching) {
        NighVectorStore.Builder builder = NighVectorStore.builder(model)
                .path(Path.of(environment.getProperty("spring.ai.vectorstore.nigh.path", "vector-store.nigh")));
        registry.ifUnique(builder::observationRegistry);
        convention.ifUnique(builder::customObservationConvention);
        batching.ifUnique(builder::batchingStrategy);
        return builder.build();
    }
}
