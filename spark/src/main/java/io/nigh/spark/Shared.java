package io.nigh.spark;

import java.io.Serializable;
import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.Utils;
import org.jspecify.annotations.Nullable;

/**
 * A value that each executor gets once. It travels as the bytes of Java's serialization, because a broadcast goes through
 * {@code spark.serializer}, and Kryo takes neither records nor Hadoop's configuration.
 *
 * @param <V> the type of the value
 */
final class Shared<V extends Serializable> implements Serializable {
    /** By the identity of the broadcast's array, and so for as long as the executor keeps that. */
    private static final Map<byte[], Serializable> READ = Collections.synchronizedMap(new WeakHashMap<>());

    private final Broadcast<byte[]> bytes;
    private transient volatile @Nullable V value;

    Shared(SparkSession spark, V value) {
        this.bytes = JavaSparkContext.fromSparkContext(spark.sparkContext()).broadcast(Utils.serialize(value));
        this.value = value;
    }

    @SuppressWarnings("unchecked") // The bytes were made from a V.
    V value() {
        V known = value;
        if (known == null) {
            known = (V) READ.computeIfAbsent(
                    bytes.value(), all -> Utils.deserialize(all, Utils.getContextOrSparkClassLoader()));
            value = known;
        }
        return known;
    }
}
