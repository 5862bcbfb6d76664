package io.nigh.langchain4j;

import dev.langchain4j.data.embedding.Embedding;
import dev.langchain4j.data.segment.TextSegment;
import dev.langchain4j.model.embedding.EmbeddingModel;
import dev.langchain4j.model.output.Response;
import io.nigh.testing.Stores;
import java.util.List;

/** An embedding model that needs no weights. */
public final class StandInModel implements EmbeddingModel {
    @Override
    public Response<Embedding> embed(TextSegment segment) {
        return Response.from(new Embedding(Stores.embed(segment.text())));
    }

    @Override
    public Response<Embedding> embed(String text) {
        return embed(TextSegment.from(text));
    }

    @Override
    public Response<List<Embedding>> embedAll(List<TextSegment> segments) {
        return Response.from(
                segments.stream().map(segment -> embed(segment).content()).toList());
    }
}
