package io.nigh.documents;

import io.nigh.Filter;
import io.nigh.Hit;
import io.nigh.Nigh;
import io.nigh.Query;
import io.nigh.Transaction;
import io.nigh.metric.Metrics;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A database of documents under {@code cosine}. Each change is one commit, and is on the disk when it returns. */
public record Documents(Nigh<float[]> database) implements AutoCloseable {
    /** A score that a caller has turned back into a distance may have been rounded. */
    private static final double SLACK = 1e-9;

    /** An embedding, with the text that it stands for if that is kept. */
    public record Document(
            String id, float[] embedding, @Nullable String text, Map<String, Object> metadata) {}

    /** A document and its cosine distance, from 0 to 2. */
    public record Found(Document document, double distance) {}

    /** Opens a file, and creates it and its folders if they are missing. */
    public static Documents open(Path file) {
        Path folder = file.toAbsolutePath().getParent();
        try {
            if (folder != null && !Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
        } catch (IOException e) {
            throw new UncheckedIOException("cannot create the folder of " + file, e);
        }
        return new Documents(Nigh.open(file, Metrics.cosine()));
    }

    public static Documents inMemory() {
        return new Documents(Nigh.inMemory(Metrics.cosine()));
    }

    /** Stores all the documents or none, in place of any with their ids. */
    public void put(List<Document> documents) {
        if (!documents.isEmpty()) {
            database.write(tx -> documents.forEach(document -> put(tx, document)));
        }
    }

    private static void put(Transaction<float[]> tx, Document document) {
        try {
            tx.put(document.id, document.embedding, DocumentAttributes.of(document.text, document.metadata));
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("document '" + document.id + "': " + e.getMessage(), e);
        }
    }

    public void delete(Collection<String> ids) {
        if (!ids.isEmpty()) {
            database.write(tx -> ids.forEach(tx::delete));
        }
    }

    public void delete(Filter filter) {
        database.write(tx -> tx.delete(filter));
    }

    public void clear() {
        database.write(Transaction::clear);
    }

    /** Returns the k nearest within a radius or a hair beyond it, so that the caller's own test of the score decides. */
    public List<Found> nearest(float[] embedding, int k, double radius, @Nullable Filter filter) {
        if (k == 0) {
            return List.of();
        }
        Query<float[]> query = database.near(embedding).limit(k).within(radius + SLACK);
        return (filter == null ? query : query.where(filter))
                .search().hits().stream().map(Documents::found).toList();
    }

    private static Found found(Hit<float[]> hit) {
        Map<String, Object> attributes = hit.attributes();
        String text = DocumentAttributes.text(attributes);
        return new Found(
                new Document(hit.key(), hit.value(), text, DocumentAttributes.metadata(attributes)), hit.distance());
    }

    @Override
    public void close() {
        database.close();
    }
}
