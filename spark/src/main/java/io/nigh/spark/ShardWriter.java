package io.nigh.spark;

import static org.apache.spark.sql.functions.col;

import io.nigh.Nigh;
import io.nigh.Transaction;
import io.nigh.spark.Manifest.Ring;
import io.nigh.spark.Manifest.Shard;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.commons.io.FileUtils;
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
    static <T> Dataset<Row> locate(Dataset<Row> objects, Shared<ShardMap<T>> map) {
        return Frames.mapPartitions(
                objects,
                LOCATED,
                partition -> Frames.flatMap(partition, row -> {
                    Ring ring;
                    try {
                        ring = map.value().locate(row.getAs(1));
                    } catch (IllegalArgumentException e) {
                        throw new IllegalArgumentException(
                                "the row with key '" + row.getString(0) + "': " + e.getMessage(), e);
                    }
                    return List.of(RowFactory.create(row.get(0), row.get(1), row.get(2), -1, ring.cell(), ring.most()))
                            .iterator();
                }));
    }

    /** Sets each located object's slot. */
    static <T> Dataset<Row> assign(Dataset<Row> located, Shared<ShardMap<T>> map) {
        return Frames.mapPartitions(
                located,
                LOCATED,
                partition -> Frames.flatMap(partition, row -> {
                    int slot = map.value().slot(row.getInt(4), row.getString(0));
                    return List.of(RowFactory.create(row.get(0), row.get(1), row.get(2), slot, row.get(4), row.get(5)))
                            .iterator();
                }));
    }

    /** Writes the shards of assigned objects. Spark hands back one attempt of each task, so no object comes twice. */
    static <T> List<Shard> write(Dataset<Row> assigned, Shared<ShardMap<T>> map) {
        Dataset<Row> sorted = assigned.repartitionById(map.value().manifest.slots(), col("slot"))
                .sortWithinPartitions("key");
        return Frames.mapPartitions(
                        sorted,
                        WRITTEN,
                        rows -> rows.hasNext()
                                ? List.of(RowFactory.create(Json.write(writeOne(rows, map.value()))))
                                        .iterator()
                                : Collections.emptyIterator())
                .collectAsList()
                .stream()
                .map(row -> Json.read(row.getString(0), Shard.class))
                .toList();
    }

    private static <T> Shard writeOne(Iterator<Row> rows, ShardMap<T> map) throws IOException {
        Path local = LocalShards.newFolder();
        try {
            Path file = local.resolve("shard.nigh");
            Map<Integer, Ring> rings = new TreeMap<>();
            int slot = 0;
            long count = 0;
            try (Nigh<T> shard = Nigh.open(file, map.rows.metric());
                    Transaction<T> tx = shard.begin()) {
                for (; rows.hasNext(); count++) {
                    Row row = rows.next();
                    T object = map.decode(row.getAs(1));
                    if (count == 0) {
                        introduceAttributes(tx, row.getString(0), object, map.manifest);
                    }
                    tx.put(row.getString(0), object, Json.attributes(row.getString(2)));
                    slot = row.getInt(3);
                    rings.merge(row.getInt(4), new Ring(row.getInt(4), row.getDouble(5), row.getDouble(5)), Ring::join);
                }
                tx.commit();
            }
            return new Shard(slot, map.folder.upload(file, slot), Files.size(file), count, List.copyOf(rings.values()));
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
