package io.nigh.spark;

import static org.apache.spark.sql.functions.col;

import io.nigh.Entry;
import io.nigh.Filter;
import io.nigh.metric.space.Space;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.util.TaskCompletionListener;
import org.jspecify.annotations.Nullable;
import scala.jdk.javaapi.CollectionConverters;

/** Makes frames of encoded objects, from a user's rows or from shards. All other steps work on those. */
final class Frames {
    /** The slot is that of the shard which holds the object, or -1. The attributes are JSON. */
    static final StructType OBJECTS = StructType.fromDDL("key string, object binary, attributes string, slot int");

    private Frames() {}

    static <T> Dataset<Row> encode(
            Dataset<Row> rows, String keyColumn, RowMetric<T> metric, AttributeColumns attributes) {
        requireColumns(rows, List.of(keyColumn));
        requireColumns(rows, metric.columns());
        requireColumns(rows, attributes.names());
        List<Column> wanted = new ArrayList<>(List.of(asKey(keyColumn).as("nigh key")));
        for (String name : new LinkedHashSet<>(metric.columns())) {
            // A user's own metric gets its cells as Spark hands them out.
            Column cells = metric instanceof ColumnMetric ? select(rows, name, AttributeColumns.NONE) : named(name);
            wanted.add(cells);
        }
        attributes.names().stream()
                .filter(name -> !metric.columns().contains(name))
                .forEach(name -> wanted.add(select(rows, name, attributes)));
        return mapPartitions(rows.select(wanted.toArray(Column[]::new)), OBJECTS, partition -> {
            Space<T> space = Space.of(metric.metric());
            return flatMap(
                    partition,
                    row -> List.of(encode(row, keyColumn, metric, space, attributes))
                            .iterator());
        });
    }

    private static Column select(Dataset<Row> rows, String name, AttributeColumns attributes) {
        return attributes
                .select(name, named(name), rows.schema().apply(name).dataType())
                .as(name);
    }

    private static <T> Row encode(
            Row row, String keyColumn, RowMetric<T> metric, Space<T> space, AttributeColumns attributes) {
        if (row.isNullAt(0)) {
            throw new IllegalArgumentException("a row has no key: column " + keyColumn + " holds a null");
        }
        try {
            return RowFactory.create(
                    row.getString(0), space.encode(metric.read(row)), Json.write(attributes.read(row)), -1);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("the row with key '" + row.getString(0) + "': " + e.getMessage(), e);
        }
    }

    /** Returns the objects of some shards that match a filter, a task for each shard. */
    static <T> Dataset<Row> stored(
            SparkSession spark, Shared<ShardMap<T>> map, List<Integer> slots, @Nullable String where) {
        List<Integer> list = new ArrayList<>(slots);
        Dataset<Row> places =
                spark.range(0, list.size(), 1, Math.max(1, list.size())).toDF();
        return ShardTasks.map(
                places,
                list,
                map.value().manifest.slots(),
                OBJECTS,
                partition ->
                        flatMap(partition, place -> entries(map.value(), list.get((int) place.getLong(0)), where)));
    }

    private static <T> Iterator<Row> entries(ShardMap<T> map, int slot, @Nullable String where) {
        Stream<Entry<T>> entries =
                where == null ? map.open(slot).entries() : map.open(slot).entries(Filter.parse(where));
        TaskContext.get().addTaskCompletionListener((TaskCompletionListener) _ -> entries.close());
        return entries.map(entry -> RowFactory.create(
                        entry.key(), map.space().encode(entry.value()), Json.write(entry.attributes()), slot))
                .iterator();
    }

    static void requireColumns(Dataset<Row> rows, List<String> names) {
        List<String> known = List.of(rows.columns());
        for (String name : names) {
            if (!known.contains(name)) {
                throw new IllegalArgumentException(
                        "there is no column '" + name + "'; the columns are " + String.join(", ", known));
            }
        }
    }

    static Column asKey(String column) {
        return named(column).cast("string");
    }

    /** Takes a column's name as it is, dots and all. */
    static Column named(String name) {
        return col("`" + name.replace("`", "``") + "`");
    }

    static Dataset<Row> mapPartitions(Dataset<Row> rows, StructType result, MapPartitionsFunction<Row, Row> function) {
        return rows.mapPartitions(function, Encoders.row(result));
    }

    /** Maps lazily. A stream's iterator would gather all of one element's results first. */
    static <A> Iterator<Row> flatMap(Iterator<A> source, Function<A, Iterator<Row>> function) {
        return CollectionConverters.asJava(CollectionConverters.asScala(source)
                .flatMap(each -> CollectionConverters.asScala(function.apply(each))));
    }
}
