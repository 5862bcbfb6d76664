package io.nigh.springai;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.ai.document.Document;
import org.springframework.ai.embedding.EmbeddingModel;
import org.springframework.ai.vectorstore.SimpleVectorStore;
import org.springframework.ai.vectorstore.VectorStore;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;

class AutoConfigurationTest {
    @EnableAutoConfiguration
    static class Application {
        @Bean
        EmbeddingModel model() {
            return new StandInModel();
        }
    }

    static class OwnStore {
        @Bean
        VectorStore own(EmbeddingModel model) {
            return SimpleVectorStore.builder(model).build();
        }
    }

    @TempDir
    private Path folder;

    @Test
    void anApplicationGetsAStoreThatOutlastsIt() {
        try (ConfigurableApplicationContext context = application().run()) {
            context.getBean(VectorStore.class).add(List.of(new Document("kept")));
        }
        assertThat(folder.resolve("data/notes.nigh")).exists();
        try (ConfigurableApplicationContext context = application().run("--spring.ai.vectorstore.type=nigh")) {
            assertThat(context.getBean(VectorStore.class).similaritySearch("kept"))
                    .extracting(Document::getText)
                    .containsExactly("kept");
        }
    }

    @Test
    void itGivesWayToAnotherStore() {
        try (ConfigurableApplicationContext context = application().run("--spring.ai.vectorstore.type=other")) {
            assertThat(context.getBeansOfType(VectorStore.class)).isEmpty();
        }
        try (ConfigurableApplicationContext context =
                application().sources(OwnStore.class).run()) {
            assertThat(context.getBeansOfType(VectorStore.class)).containsOnlyKeys("own");
        }
        assertThat(folder).isEmptyDirectory();
    }

    private SpringApplicationBuilder application() {
        return new SpringApplicationBuilder(Application.class)
                .properties(
                        "spring.main.banner-mode=off",
                        "spring.ai.vectorstore.nigh.path=" + folder.resolve("data/notes.nigh"));
    }
}
