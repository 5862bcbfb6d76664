package io.nigh.spark;

import static org.apache.spark.sql.functions.col;

import io.nigh.error.NighException;
import io.nigh.error.NighException.Reason;
import io.nigh.metric.space.Space;
import io.nigh.spark.Manifest.Cell;
import io.nigh.spark.Manifest.Shard;
import java.util.List;
import java.util.function.Supplier;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/**
 * A table kept as a folder of ordinary Nigh databases, each with objects that lie near each other.
 *
 * {@snippet :
 * Shards<?> words = Shards.build(table, "id", RowMetric.of("levenshtein", "word"), 16, "hdfs:///words");
 * Dataset<Row> pairs = words.join().within(1).pairs();
 * Dataset<Row> fixes = words.near(typos, "id").limit(3).pairs();
 * }
 *
 * <p>An instance stands for one generation of the folder; a change returns the next. Its frames can be read until two
 * more changes are made. Of two jobs that change one generation, one fails.
 *
 * @param <T> the type of the objects
 */
public final class Shards<T> {
    private final SparkSession spark;
    private final ShardMap<T> map;
    private final Shared<ShardMap<T>> shared;

    private Shards(SparkSession spark, ShardMap<T> map) {
        this.spark = spark;
        this.map = map;
        this.shared = new Shared<>(spark, map);
    }

    /**
     * Writes a table to a folder that holds no shards yet. If it fails, the folder gets no manifest.
     *
     * @param keyColumn a column of different values, which become the keys as text
     * @param shards how many databases to spread the rows over
     */
    public static <T> Shards<T> build(
            Dataset<Row> rows, String keyColumn, RowMetric<T> metric, int shards, String folder) {
        SparkSession spark = rows.sparkSession();
        Folder files = folder(spark, folder);
        if (shards < 1) {
            throw new IllegalArgumentException("there must be at least 1 shard, not " + shards);
        }
        if (files.latest().isPresent()) {
            throw new IllegalArgumentException(
                    folder + " holds shards already; append to them or choose another folder");
        }
        AttributeColumns attributes = AttributeColumns.of(rows, keyColumn, metric);
        RowMetric<T> reading = ColumnMetric.reading(rows, metric, null);
        Dataset<Row> objects = Frames.encode(rows, keyColumn, reading, attributes);
        List<byte[]> pivots = CellPlanner.pivots(objects, shards);
        if (pivots.isEmpty()) {
            throw new IllegalArgumentException("the table has no row to draw pivots from");
        }
        Space<T> space = Space.of(metric.metric());
        Manifest draft = new Manifest(
                Manifest.VERSION,
                0,
                space.name(),
                reading instanceof ColumnMetric builtIn ? builtIn.parts() : List.of(),
                keyColumn,
                attributes.names(),
                attributes.instants(),
                space.fitScales(pivots),
                shards,
                pivots.stream().map(pivot -> new Cell(pivot, 0, 0)).toList(),
                List.of());
        Shards<T> unmeasured = new Shards<>(spark, new ShardMap<>(files, draft, metric));
        Dataset<Row> located = ShardWriter.locate(objects, unmeasured.shared);
        return whileKept(located, () -> {
            requireDifferentKeys(located);
            Manifest planned = draft.withCells(CellPlanner.measure(unmeasured.map, located));
            Shards<T> empty = new Shards<>(spark, unmeasured.map.with(planned));
            return empty.commit(List.of(), ShardWriter.assign(located, empty.shared));
        });
    }

    /** Opens the latest generation of shards with a built-in metric. */
    public static Shards<?> open(SparkSession spark, String folder) {
        Manifest manifest = latest(folder(spark, folder));
        if (manifest.parts().isEmpty()) {
            throw new NighException(
                    Reason.WRONG_METRIC,
                    folder + " has the metric " + manifest.metric() + "; open it with that RowMetric");
        }
        return open(spark, folder, ColumnMetric.of(manifest.parts()));
    }

    /** Opens the latest generation with the metric that it was built with. The columns may now be others. */
    public static <T> Shards<T> open(SparkSession spark, String folder, RowMetric<T> metric) {
        Folder files = folder(spark, folder);
        Manifest manifest = latest(files);
        requireMetric(folder, manifest, metric.metric().name());
        return new Shards<>(spark, new ShardMap<>(files, manifest, metric));
    }

    /** Returns how many objects there are. */
    public long size() {
        return map.manifest.shards().stream().mapToLong(Shard::count).sum();
    }

    /** Returns the address of each shard's file. */
    public List<String> files() {
        return map.manifest.shards().stream()
                .map(shard -> map.folder.uri() + "/" + shard.file())
                .toList();
    }

    /** Starts a search for each row of a table, which has the metric's columns and different keys. */
    public ShardJoin near(Dataset<Row> queries, String keyColumn) {
        Dataset<Row> encoded = Frames.encode(queries, keyColumn, reading(queries), AttributeColumns.NONE);
        requireDifferentKeys(queries.select(Frames.asKey(keyColumn).as("key")));
        return new ShardJoin(
                spark,
                shared,
                terms -> terms.same().isEmpty() ? encoded : withAgreed(queries, keyColumn, terms),
                false);
    }

    /** Encodes queries with the attributes on which their partners must agree. */
    private Dataset<Row> withAgreed(Dataset<Row> queries, String keyColumn, JoinTerms terms) {
        return Frames.encode(
                queries,
                keyColumn,
                reading(queries),
                map.manifest.attributeColumns().only(terms::agreesOn));
    }

    /** Starts a join of the objects with each other. None is paired with itself. */
    public ShardJoin join() {
        return new ShardJoin(spark, shared, terms -> stored(terms.where()), true);
    }

    /** Starts a join of these objects, on the left, with those of shards that have the same metric. */
    public ShardJoin join(Shards<?> other) {
        requireMetric(other.map.folder.uri(), other.map.manifest, map.manifest.metric());
        return new ShardJoin(spark, other.shared, terms -> stored(terms.where()), false);
    }

    /** Adds rows with the first table's columns, replacing any with the same keys. Only shards that change are written. */
    public Shards<T> append(Dataset<Row> rows) {
        Dataset<Row> objects =
                Frames.encode(rows, map.manifest.keyColumn(), reading(rows), map.manifest.attributeColumns());
        Dataset<Row> added = placed(objects);
        return whileKept(added, () -> {
            requireDifferentKeys(added);
            return change(added.select("key"), added);
        });
    }

    /** Deletes the objects whose keys a column holds. Only shards that change are written. */
    public Shards<T> delete(Dataset<Row> keys, String keyColumn) {
        Frames.requireColumns(keys, List.of(keyColumn));
        Dataset<Row> gone = keys.select(Frames.asKey(keyColumn).as("key"));
        return whileKept(gone, () -> change(gone, placed(spark.createDataFrame(List.<Row>of(), Frames.OBJECTS))));
    }

    private RowMetric<T> reading(Dataset<Row> rows) {
        return ColumnMetric.reading(rows, map.rows, map.manifest);
    }

    private Shards<T> change(Dataset<Row> goneKeys, Dataset<Row> added) {
        List<Integer> touched = stored(null)
                .join(goneKeys, "key", "left_semi")
                .select("slot")
                .union(added.select("slot"))
                .distinct()
                .as(Encoders.INT())
                .collectAsList();
        if (touched.isEmpty()) {
            return this;
        }
        List<Integer> old = slots().stream().filter(touched::contains).toList();
        Dataset<Row> kept = Frames.stored(spark, shared, old, null).join(goneKeys, "key", "left_anti");
        return commit(touched, placed(kept).union(added));
    }

    /** An object's slot follows from the object and its key alone, so one that is placed again stays where it was. */
    private Dataset<Row> placed(Dataset<Row> objects) {
        return ShardWriter.assign(ShardWriter.locate(objects, shared), shared);
    }

    private Shards<T> commit(List<Integer> rewritten, Dataset<Row> assigned) {
        map.folder.requireLatest(map.manifest.generation());
        Manifest next = map.manifest.next(rewritten, ShardWriter.write(assigned, shared));
        FolderCommit.run(map.folder, next);
        return new Shards<>(spark, map.with(next));
    }

    private Dataset<Row> stored(@Nullable String where) {
        return Frames.stored(spark, shared, slots(), SessionTimes.resolve(where, spark, map.manifest));
    }

    private List<Integer> slots() {
        return map.manifest.shards().stream().map(Shard::slot).toList();
    }

    private static <V> V whileKept(Dataset<Row> frame, Supplier<V> work) {
        frame.persist();
        try {
            return work.get();
        } finally {
            frame.unpersist();
        }
    }

    private static void requireDifferentKeys(Dataset<Row> objects) {
        List<Row> repeated =
                objects.groupBy("key").count().where(col("count").gt(1)).takeAsList(1);
        if (!repeated.isEmpty()) {
            Row first = repeated.getFirst();
            throw new IllegalArgumentException(first.getLong(1) + " rows have the key '" + first.getString(0) + "'");
        }
    }

    private static void requireMetric(String folder, Manifest manifest, String metric) {
        if (!manifest.metric().equals(metric)) {
            throw new NighException(
                    Reason.WRONG_METRIC, folder + " has the metric " + manifest.metric() + ", not " + metric);
        }
    }

    private static Folder folder(SparkSession spark, String folder) {
        // The context's configuration with the session's settings over it, as Spark's own readers have it.
        return Folder.at(folder, spark.sessionState().newHadoopConf());
    }

    private static Manifest latest(Folder folder) {
        return folder.latest()
                .orElseThrow(() -> new NighException(Reason.NOT_FOUND, folder.uri() + " holds no manifest of shards"));
    }
}
