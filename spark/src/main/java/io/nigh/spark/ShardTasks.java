package io.nigh.spark;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.apache.spark.Dependency;
import org.apache.spark.OneToOneDependency;
import org.apache.spark.Partition;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.rdd.RDD;
import org.apache.spark.scheduler.ExecutorCacheTaskLocation;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.storage.BlockManagerId;
import org.jspecify.annotations.Nullable;
import scala.collection.Iterator;
import scala.collection.immutable.Seq;
import scala.jdk.javaapi.CollectionConverters;
import scala.reflect.ClassTag;

/**
 * Rows whose partitions each need one shard. Every shard has a home among the executors, which its tasks prefer, so an
 * executor copies its own share of the shards and finds them there the next time. Only an RDD can state a preference.
 */
final class ShardTasks extends RDD<Row> {
    private static final ClassTag<Row> ROW = ClassTag.apply(Row.class);

    private final transient Dataset<Row> rows;
    private final transient List<Integer> slots;
    private final int slotCount;
    private transient @Nullable List<String> homes;

    ShardTasks(Dataset<Row> rows, List<Integer> slots, int slotCount) {
        super(rows.sparkSession().sparkContext(), seq(List.<Dependency<?>>of()), ROW);
        this.rows = rows;
        this.slots = slots;
        this.slotCount = slotCount;
    }

    /** Maps the partitions of a frame, the nth of which needs the shard in the nth of some slots. */
    static Dataset<Row> map(
            Dataset<Row> rows,
            List<Integer> slots,
            int slotCount,
            StructType result,
            MapPartitionsFunction<Row, Row> function) {
        return rows.sparkSession()
                .createDataFrame(
                        new ShardTasks(rows, slots, slotCount).toJavaRDD().mapPartitions(function::call), result);
    }

    /** Spark asks only when a job starts. Asking a frame for its RDD any sooner would run its shuffles then. */
    @Override
    public Seq<Dependency<?>> getDependencies() {
        return seq(List.<Dependency<?>>of(new OneToOneDependency<>(rows.rdd())));
    }

    @Override
    public Partition[] getPartitions() {
        return firstParent(ROW).partitions();
    }

    @Override
    public Iterator<Row> compute(Partition partition, TaskContext task) {
        return firstParent(ROW).iterator(partition, task);
    }

    @Override
    public synchronized Seq<String> getPreferredLocations(Partition partition) {
        if (homes == null) {
            homes = homes(slotCount, executors());
        }
        boolean hasHome = !homes.isEmpty() && partition.index() < slots.size();
        return seq(hasHome ? List.of(homes.get(slots.get(partition.index()))) : List.of());
    }

    private List<String> executors() {
        Map<BlockManagerId, ?> managers = CollectionConverters.asJava(
                context().env().blockManager().master().getMemoryStatus());
        return managers.keySet().stream()
                .filter(manager -> !manager.isDriver() || context().isLocal())
                .map(manager -> new ExecutorCacheTaskLocation(manager.host(), manager.executorId()).toString())
                .sorted()
                .toList();
    }

    /**
     * Gives each slot the executor that hashes highest with it and is not full. So the shares are even, and few shards
     * move when an executor comes or goes.
     */
    static List<String> homes(int slotCount, List<String> executors) {
        List<String> homes = new ArrayList<>();
        Map<String, Integer> shares = new HashMap<>();
        for (int slot = 0; slot < slotCount && !executors.isEmpty(); slot++) {
            long salt = (long) slot << 32;
            String home = executors.stream()
                    .filter(executor -> shares.getOrDefault(executor, 0) < Math.ceilDiv(slotCount, executors.size()))
                    .max(Comparator.comparingLong(
                            executor -> new SplittableRandom(salt + executor.hashCode()).nextLong()))
                    .orElseThrow();
            shares.merge(home, 1, Integer::sum);
            homes.add(home);
        }
        return homes;
    }

    private static <A> Seq<A> seq(List<A> items) {
        return CollectionConverters.asScala(items).toList();
    }
}
