package io.nigh.spark;

import static org.apache.spark.sql.functions.col;

import io.nigh.Nigh;
import io.nigh.Transaction;
import io.nigh.spark.Manifest.Ring;
import io.nigh.spark.Manifest.Shard;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.commons.io.FileUtils;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;

/** Sends objects to their shards and writes those, each in the order of its keys, which is then the order of ties. */
final class ShardWriter {
    /** The property by which filters know the name of the key column. */
    private static final String KEY_COLUMN = "input.key";

    private static final StructType LOCATED = Frames.OBJECTS.add("cell", "int").add("toPivot", "double");
    private static final StructType WRITTEN = StructType.fromDDL("shard string");

    private ShardWriter() {}

    /** Adds each object's cell. */
    static <T> Dataset<Row> locate(Dataset<Row> objects, Broadcast<Atlas<T>> atlas) {
        return Frames.mapPartitions(
                objects,
                LOCATED,
                partition -> Frames.flatMap(partition, row -> {
                    Ring ring;
                    try {
                        ring = atlas.value().locate(row.getAs(1));
                    } catch (IllegalArgumentException e) {
                        throw new IllegalArgumentException(
                                "the row with key '" + row.getString(0) + "': " + e.getMessage(), e);
                    }
                    return List.of(RowFactory.create(row.get(0), row.get(1), row.get(2), -1, ring.cell(), ring.most()))
                            .iterator();
                }));
    }

    /** Sets each located object's slot. */
    static <T> Dataset<Row> assign(Dataset<Row> located, Broadcast<Atlas<T>> atlas) {
        return Frames.mapPartitions(
                located,
                LOCATED,
                partition -> Frames.flatMap(partition, row -> {
                    int slot = atlas.value().slot(row.getInt(4), row.getString(0));
                    return List.of(RowFactory.create(row.get(0), row.get(1), row.get(2), slot, row.get(4), row.get(5)))
                            .iterator();
                }));
    }

    /** Writes the shards of assigned objects. Spark hands back one attempt of each task, so no object comes twice. */
    static <T> List<Shard> write(Dataset<Row> assigned, Broadcast<Atlas<T>> atlas) {
        Dataset<Row> sorted = assigned.repartitionById(atlas.value().manifest.slots(), col("slot"))
                .sortWithinPartitions("key");
        return Frames.mapPartitions(
                        sorted,
                        WRITTEN,
                        rows -> rows.hasNext()
                                ? List.of(RowFactory.create(Json.write(writeOne(rows, atlas.value()))))
                                        .iterator()
                                : Collections.emptyIterator())
                .collectAsList()
                .stream()
                .map(row -> Json.read(row.getString(0), Shard.class))
                .toList();
    }

    private static <T> Shard writeOne(Iterator<Row> rows, Atlas<T> atlas) throws IOException {
        Path local = LocalShards.newFolder();
        try {
            Path file = local.resolve("shard.nigh");
            Map<Integer, Ring> rings = new TreeMap<>();
            int slot = 0;
            long count = 0;
            try (Nigh<T> shard = Nigh.open(file, atlas.rows.metric());
                    Transaction<T> tx = shard.begin()) {
                for (; rows.hasNext(); count++) {
                    Row row = rows.next();
                    T object = atlas.decode(row.getAs(1));
                    if (count == 0) {
                        introduceAttributes(tx, row.getString(0), object, atlas.manifest);
                    }
                    tx.put(row.getString(0), object, Json.attributes(row.getString(2)));
                    slot = row.getInt(3);
                    rings.merge(row.getInt(4), new Ring(row.getInt(4), row.getDouble(5), row.getDouble(5)), Ring::join);
                }
                tx.commit();
            }
            return new Shard(slot, atlas.folder.upload(file, slot), count, List.copyOf(rings.values()));
        } finally {
            FileUtils.deleteQuietly(local.toFile());
        }
    }

    /** A database refuses a filter on an attribute that it never saw, but a column may be all null in one shard. */
    static <T> void introduceAttributes(Transaction<T> tx, String key, T object, Manifest manifest) {
        tx.setProperty(KEY_COLUMN, manifest.keyColumn());
        tx.put(key, object, manifest.attributes().stream().collect(Collectors.toMap(name -> name, _ -> "")));
    }
}
