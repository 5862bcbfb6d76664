package io.nigh.spark;

import static org.apache.spark.sql.functions.col;

import io.nigh.Entry;
import io.nigh.Filter;
import io.nigh.metric.space.Space;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.BinaryType;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.util.TaskCompletionListener;
import org.jspecify.annotations.Nullable;
import scala.jdk.javaapi.CollectionConverters;

/** Makes frames of encoded objects, from a user's rows or from shards. All other steps work on those. */
final class Frames {
    /** The slot is that of the shard which holds the object, or -1. The attributes are JSON. */
    static final StructType OBJECTS = StructType.fromDDL("key string, object binary, attributes string, slot int");

    private Frames() {}

    /** Names the columns that become attributes: those of one plain value that are neither key nor object. */
    static List<String> attributeColumns(Dataset<Row> rows, String keyColumn, RowMetric<?> metric) {
        return Arrays.stream(rows.schema().fields())
                .filter(field -> !(field.dataType() instanceof ArrayType
                        || field.dataType() instanceof MapType
                        || field.dataType() instanceof StructType
                        || field.dataType() instanceof BinaryType))
                .map(StructField::name)
                .filter(name -> !name.equals(keyColumn) && !metric.columns().contains(name))
                .toList();
    }

    static <T> Dataset<Row> encode(Dataset<Row> rows, String keyColumn, RowMetric<T> metric, List<String> attributes) {
        requireColumns(rows, List.of(keyColumn));
        requireColumns(rows, metric.columns());
        requireColumns(rows, attributes);
        Column[] wanted = Stream.concat(
                        Stream.of(asKey(keyColumn).as("nigh key")),
                        Stream.concat(metric.columns().stream(), attributes.stream())
                                .distinct()
                                .map(Frames::named))
                .toArray(Column[]::new);
        return mapPartitions(rows.select(wanted), OBJECTS, partition -> {
            Space<T> space = Space.of(metric.metric());
            return flatMap(
                    partition,
                    row -> List.of(encode(row, keyColumn, metric, space, attributes))
                            .iterator());
        });
    }

    private static <T> Row encode(Row row, String keyColumn, RowMetric<T> metric, Space<T> space, List<String> names) {
        if (row.isNullAt(0)) {
            throw new IllegalArgumentException("a row has no key: column " + keyColumn + " holds a null");
        }
        Map<String, Object> attributes = new LinkedHashMap<>();
        for (String name : names) {
            Object value = row.get(row.fieldIndex(name));
            // Spark's NaN is a missing value, like its null.
            if (value != null && !(value instanceof Number number && !Double.isFinite(number.doubleValue()))) {
                attributes.put(name, value instanceof Number || value instanceof Boolean ? value : value.toString());
            }
        }
        try {
            return RowFactory.create(row.getString(0), space.encode(metric.read(row)), Json.write(attributes), -1);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("the row with key '" + row.getString(0) + "': " + e.getMessage(), e);
        }
    }

    /** Returns the objects of some shards that match a filter, a task for each shard. */
    static <T> Dataset<Row> stored(
            SparkSession spark, Broadcast<Atlas<T>> atlas, List<Integer> slots, @Nullable String where) {
        List<Integer> list = new ArrayList<>(slots);
        Dataset<Row> places =
                spark.range(0, list.size(), 1, Math.max(1, list.size())).toDF();
        return mapPartitions(
                places,
                OBJECTS,
                partition ->
                        flatMap(partition, place -> entries(atlas.value(), list.get((int) place.getLong(0)), where)));
    }

    private static <T> Iterator<Row> entries(Atlas<T> atlas, int slot, @Nullable String where) {
        Stream<Entry<T>> entries =
                where == null ? atlas.open(slot).entries() : atlas.open(slot).entries(Filter.parse(where));
        TaskContext.get().addTaskCompletionListener((TaskCompletionListener) _ -> entries.close());
        return entries.map(entry -> RowFactory.create(
                        entry.key(), atlas.space().encode(entry.value()), Json.write(entry.attributes()), slot))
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
    private static Column named(String name) {
        return col("`" + name.replace("`", "``") + "`");
    }

    static <V> Broadcast<V> broadcast(SparkSession spark, V value) {
        return JavaSparkContext.fromSparkContext(spark.sparkContext()).broadcast(value);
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
