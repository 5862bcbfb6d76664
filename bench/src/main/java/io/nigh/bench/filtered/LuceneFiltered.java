package io.nigh.bench.filtered;

import io.nigh.bench.Folders;
import io.nigh.bench.filtered.Labels.Range;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.IntPoint;
import org.apache.lucene.document.KnnFloatVectorField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LogDocMergePolicy;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.VectorSimilarityFunction;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.KnnFloatVectorQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.MMapDirectory;
import org.apache.lucene.util.VectorUtil;
import org.jspecify.annotations.Nullable;

/** Lucene's filtered search of an HNSW graph in one segment, with default settings. Documents keep their order. */
final class LuceneFiltered implements AutoCloseable {
    private final Path folder = Folders.work("filtered-hnsw");
    private final Directory directory;
    private final DirectoryReader reader;
    private final IndexSearcher searcher;
    private final boolean cosine;

    LuceneFiltered(List<float[]> vectors, List<Labels> labels, boolean cosine) throws IOException {
        this.cosine = cosine;
        this.directory = new MMapDirectory(folder);
        var similarity = cosine ? VectorSimilarityFunction.DOT_PRODUCT : VectorSimilarityFunction.EUCLIDEAN;
        var config = new IndexWriterConfig().setRAMBufferSizeMB(1900).setMergePolicy(new LogDocMergePolicy());
        try (IndexWriter writer = new IndexWriter(directory, config)) {
            for (int i = 0; i < vectors.size(); i++) {
                writer.addDocument(List.of(
                        new KnnFloatVectorField("v", prepare(vectors.get(i)), similarity),
                        new StringField(
                                "TENANT", Labels.tenantName(labels.get(i).tenant()), Field.Store.NO),
                        new IntPoint("NUMBER", labels.get(i).number()),
                        new IntPoint("CLASS", labels.get(i).kind())));
            }
            writer.forceMerge(1);
        }
        this.reader = DirectoryReader.open(directory);
        this.searcher = new IndexSearcher(reader);
    }

    /** Returns the positions of the k objects that it finds nearest among so many candidates. */
    int[] search(float[] query, @Nullable Range range, int k, int candidates) {
        try {
            var knn = new KnnFloatVectorQuery("v", prepare(query), candidates, range == null ? null : filter(range));
            return Arrays.stream(searcher.search(knn, k).scoreDocs)
                    .mapToInt(hit -> hit.doc)
                    .toArray();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Query filter(Range range) {
        String field = range.column().name();
        return range.column() == Labels.Column.TENANT
                ? new TermQuery(new Term(field, Labels.tenantName(range.least())))
                : IntPoint.newRangeQuery(field, range.least(), range.most());
    }

    private float[] prepare(float[] vector) {
        return cosine ? VectorUtil.l2normalize(vector.clone()) : vector;
    }

    @Override
    public void close() throws IOException {
        reader.close();
        directory.close();
        Folders.delete(folder);
    }
}
