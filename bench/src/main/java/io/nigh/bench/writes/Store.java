package io.nigh.bench.writes;

import io.nigh.Nigh;
import io.nigh.metric.Metric;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import org.apache.lucene.codecs.KnnVectorsFormat;
import org.apache.lucene.codecs.lucene104.Lucene104Codec;
import org.apache.lucene.codecs.lucene99.Lucene99HnswVectorsFormat;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.KnnFloatVectorField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.Term;
import org.apache.lucene.store.MMapDirectory;

/** Something that keeps objects under keys, in a folder, with durable commits. */
sealed interface Store<T> extends AutoCloseable {
    /** Puts each object under its key, in place of any that is there, and commits. */
    void commit(List<Integer> keys, List<T> objects) throws IOException, SQLException;

    long size() throws IOException, SQLException;

    @Override
    void close() throws IOException, SQLException;

    /** A sieve with default settings. */
    record Sieve<T>(Nigh<T> database) implements Store<T> {
        static <T> Sieve<T> in(Path folder, Metric<T> metric) {
            return new Sieve<>(Nigh.open(folder.resolve("objects.nigh"), metric));
        }

        @Override
        public void commit(List<Integer> keys, List<T> objects) {
            database.write(tx -> {
                for (int i = 0; i < keys.size(); i++) {
                    tx.put(keys.get(i).toString(), objects.get(i));
                }
            });
        }

        @Override
        public long size() {
            return database.size();
        }

        @Override
        public void close() {
            database.close();
        }
    }

    /** Vectors as flat files with no graph, and words as terms. Segments merge on threads of their own. */
    record Lucene<T>(IndexWriter writer) implements Store<T> {
        static <T> Lucene<T> in(Path folder) throws IOException {
            // No segment is large enough for a graph.
            KnnVectorsFormat flat = new Lucene99HnswVectorsFormat(16, 100, Integer.MAX_VALUE);
            IndexWriterConfig config = new IndexWriterConfig().setCodec(new Lucene104Codec() {
                @Override
                public KnnVectorsFormat getKnnVectorsFormatForField(String field) {
                    return flat;
                }
            });
            return new Lucene<>(new IndexWriter(new MMapDirectory(folder), config));
        }

        @Override
        public void commit(List<Integer> keys, List<T> objects) throws IOException {
            for (int i = 0; i < keys.size(); i++) {
                String key = keys.get(i).toString();
                Field object = objects.get(i) instanceof float[] vector
                        ? new KnnFloatVectorField("object", vector)
                        : new StringField("object", objects.get(i).toString(), Field.Store.NO);
                writer.updateDocument(
                        new Term("key", key), List.of(new StringField("key", key, Field.Store.YES), object));
            }
            writer.commit();
        }

        @Override
        public long size() {
            return writer.getDocStats().numDocs;
        }

        @Override
        public void close() throws IOException {
            writer.close();
        }
    }

    /** One table with a text key and no index on the objects, with a write-ahead log that each commit syncs. */
    record Sqlite<T>(Connection connection) implements Store<T> {
        static <T> Sqlite<T> in(Path folder) throws SQLException {
            Connection connection = DriverManager.getConnection("jdbc:sqlite:" + folder.resolve("objects.db"));
            try (Statement statement = connection.createStatement()) {
                statement.execute("PRAGMA journal_mode = WAL");
                statement.execute("PRAGMA synchronous = FULL");
                statement.execute("CREATE TABLE objects (key TEXT PRIMARY KEY, object)");
            }
            connection.setAutoCommit(false);
            return new Sqlite<>(connection);
        }

        @Override
        public void commit(List<Integer> keys, List<T> objects) throws SQLException {
            try (PreparedStatement put = connection.prepareStatement(
                    "INSERT INTO objects VALUES (?, ?) ON CONFLICT DO UPDATE SET object = excluded.object")) {
                for (int i = 0; i < keys.size(); i++) {
                    put.setString(1, keys.get(i).toString());
                    put.setObject(2, objects.get(i) instanceof float[] vector ? bytes(vector) : objects.get(i));
                    put.executeUpdate();
                }
            }
            connection.commit();
        }

        private static byte[] bytes(float[] vector) {
            byte[] bytes = new byte[Float.BYTES * vector.length];
            ByteBuffer.wrap(bytes).asFloatBuffer().put(vector);
            return bytes;
        }

        @Override
        public long size() throws SQLException {
            try (Statement statement = connection.createStatement()) {
                return statement.executeQuery("SELECT count(*) FROM objects").getLong(1);
            }
        }

        @Override
        public void close() throws SQLException {
            connection.close();
        }
    }
}
