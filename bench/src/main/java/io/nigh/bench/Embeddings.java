package io.nigh.bench;

import dev.langchain4j.model.embedding.onnx.allminilml6v2q.AllMiniLmL6V2QuantizedEmbeddingModel;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;

/** Embeds WordNet's glosses with all-MiniLM-L6-v2, once, and keeps the vectors. */
@Command(name = "embed", description = "Makes the embeddings workload ahead of its first use; it takes some minutes.")
final class Embeddings implements Runnable {
    private static final int COUNT = 100_000 + Workloads.QUERIES;

    @Override
    public void run() {
        System.out.println(load().size() + " embeddings are cached");
    }

    static List<float[]> load() {
        Path file = Folders.cached("wordnet-minilm.fvecs");
        if (!Files.exists(file)) {
            // Left alone, the tokenizer's library reports its use over the network.
            System.setProperty("ai.djl.offline", "true");
            System.setProperty("OPT_OUT_TRACKING", "true");
            var model = new AllMiniLmL6V2QuantizedEmbeddingModel();
            List<float[]> vectors = glosses().parallelStream()
                    .map(gloss -> model.embed(gloss).content().vector())
                    .toList();
            try {
                Files.move(Fvecs.write(Folders.cached("wordnet-minilm.part"), vectors), file);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return Fvecs.read(file);
    }

    private static List<String> glosses() {
        return Workload.heldOut("", SetWorkloads.glossTexts(), COUNT, 1).queries();
    }
}
