package io.nigh.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.nigh.Filter;
import io.nigh.Join;
import io.nigh.Join.Pair;
import io.nigh.Nigh;
import io.nigh.metric.Codec;
import io.nigh.metric.Metric;
import io.nigh.metric.Metrics;
import io.nigh.testing.Oracles;
import java.io.IOException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.spark.TaskContext;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.util.LongAccumulator;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("jobs")
class ShardsTest {
    private static final SparkSession SPARK = LocalSpark.session();
    private static final RowMetric<?> WORDS = RowMetric.of("levenshtein", "word");

    private final SplittableRandom random = new SplittableRandom(5);

    @TempDir
    Path folder;

    @Test
    void vectorsGiveASingleDatabasesAnswersAndVisitFewShards() {
        IntFunction<Row> point = i -> RowFactory.create("p" + i, new float[] {random.nextInt(60), random.nextInt(60)});
        Dataset<Row> table = table("id string, v array<float>", 1500, point);
        Dataset<Row> queries = table("id string, v array<float>", 60, point);
        RowMetric<?> metric = RowMetric.of("l2", "v");
        Shards<?> shards = build(table, metric, 6);
        LongAccumulator visits = SPARK.sparkContext().longAccumulator();

        assertSame(
                shards.near(queries, "id").limit(7).countVisits(visits), metric, queries, table, join -> join.limit(7));
        assertThatThrownBy(() -> shards.near(queries.union(queries), "id")).hasMessageContaining("2 rows have the key");
        assertThat(visits.sum()).isBetween(60L, 180L);
        assertSame(shards.near(queries, "id").within(5), metric, queries, table, join -> join.within(5));
        assertSame(shards.join().within(1), metric, table, null, join -> join.within(1));
    }

    @Test
    void innerProductsGiveASingleDatabasesAnswers() {
        Dataset<Row> table = table(
                "id string, v array<float>",
                200,
                i -> RowFactory.create("p" + i, new float[] {random.nextInt(-5, 6), random.nextInt(-5, 6)}));
        RowMetric<?> metric = RowMetric.of("dot", "v");
        Shards<?> shards = build(table, metric, 3);
        assertSame(shards.join().limit(3), metric, table, null, join -> join.limit(3));
        assertSame(shards.join().within(-30), metric, table, null, join -> join.within(-30));
    }

    @Test
    void wordsJoinByRadiusAndByKWithTiesInTheOrderOfKeys() {
        Dataset<Row> table = words(500);
        Shards<?> shards = build(table, WORDS, 4);
        assertSame(shards.join().limit(3), WORDS, table, null, join -> join.limit(3));

        List<Row> rows = table.collectAsList();
        List<Pair> expected = new ArrayList<>();
        for (Row a : rows) {
            for (Row b : rows) {
                double distance = Oracles.levenshtein(a.getString(1), b.getString(1));
                if (distance <= 1 && a.getString(0).compareTo(b.getString(0)) < 0) {
                    expected.add(new Pair(a.getString(0), b.getString(0), distance));
                }
            }
        }
        assertThat(pairs(shards.join().within(1))).isNotEmpty().isEqualTo(sorted(expected));
    }

    @Test
    void weightedRecordsAndFiltersGiveASingleDatabasesAnswers() {
        // The rank is null in most of the world, and so in whole shards.
        Dataset<Row> table = table("id string, name string, lat double, lon double, rank int", 400, i -> {
            double latitude = random.nextDouble(-60, 60);
            double longitude = random.nextDouble(-170, 170);
            return RowFactory.create("c" + i, word(), latitude, longitude, longitude > 100 ? i % 5 : null);
        });
        RowMetric<?> metric = RowMetric.ofFields("name:levenshtein", "place:haversine:lat,lon");
        build(table, metric, 5);
        Shards<?> shards = Shards.open(SPARK, folder.toString());
        Map<String, Double> mostlyName = Map.of("name", 3.0, "place", 0.001);
        Map<String, Double> placeAlone = Map.of("name", 0.0);
        Filter filter = Filter.parse("rank >= 2");

        assertSame(
                shards.join().limit(2).weights(mostlyName).where(filter),
                metric,
                table,
                null,
                join -> join.limit(2).weights(mostlyName).where(filter));
        assertSame(
                shards.join().within(9).weights(mostlyName).where(filter),
                metric,
                table,
                null,
                join -> join.within(9).weights(mostlyName).where(filter));
        assertSame(
                shards.join(shards).within(500).weights(placeAlone),
                metric,
                table,
                table,
                join -> join.within(500).weights(placeAlone));
        assertThatThrownBy(() -> shards.join().where(Filter.parse("rnak = 1"))).hasMessageContaining("rank");
        assertThatThrownBy(() -> shards.join().weights(Map.of("nmae", 1.0))).hasMessageContaining("name");
    }

    @Test
    void pairsThatMustAgreeAreASingleDatabases() {
        String columns = "id string, name string, lat double, lon double, rank int";
        IntFunction<Row> town = i -> RowFactory.create(
                "c" + i, word(), (double) random.nextInt(9), (double) random.nextInt(9), i % 7 == 0 ? null : i % 3);
        Dataset<Row> table = table(columns, 300, town);
        Dataset<Row> queries = table(columns, 30, town);
        RowMetric<?> metric = RowMetric.ofFields("name:levenshtein", "place:haversine:lat,lon");
        Shards<?> shards = build(table, metric, 3);

        assertSame(
                shards.join().within(120).same("rank"),
                metric,
                table,
                null,
                join -> join.within(120).same("rank"));
        assertSame(
                shards.join().limit(2).same("Rank").same("place"),
                metric,
                table,
                null,
                join -> join.limit(2).same("rank").same("place"));
        assertSame(
                shards.near(queries, "id").same("rank").limit(3),
                metric,
                queries,
                table,
                join -> join.limit(3).same("rank"));
        assertThatThrownBy(() -> shards.join().same("rnak")).hasMessageContaining("rank");
        assertThatThrownBy(() -> shards.near(queries.drop("rank"), "id")
                        .same("rank")
                        .limit(1)
                        .pairs())
                .hasMessageContaining("there is no column 'rank'");
    }

    @Test
    void duplicatesAndSkewLeaveShardsEvenAndEachIsAnOrdinaryDatabase() {
        Dataset<Row> table =
                table("id string, word string", 2000, i -> RowFactory.create("w" + i, i % 10 < 7 ? "same" : word()));
        for (String file : build(table, WORDS, 5).files()) {
            try (Nigh<?> shard = Nigh.openReadOnly(Path.of(URI.create(file)))) {
                assertThat(shard.size()).isBetween(340L, 460L);
                assertThat(shard.check()).isEmpty();
            }
        }
    }

    @Test
    void aRequestWithMoreHitsThanABatchHoldsGetsThemAll() {
        Dataset<Row> table =
                table("id string, word string", 330, i -> RowFactory.create("w" + i, i < 300 ? "same" : word()));
        Shards<?> shards = build(table, WORDS, 2);
        assertSame(shards.join().within(0), WORDS, table, null, join -> join.within(0));
    }

    @Test
    void theTasksThatNeedAShardPreferItsHome() {
        Dataset<Row> pairs = build(words(20), WORDS, 2).join().within(1).pairs();
        RDD<?> tasks = pairs.queryExecution().toRdd();
        // Spark's scheduler takes the first preference that it finds among a task's ancestors in the stage.
        assertThat(SPARK.sparkContext().getPreferredLocs(tasks, 1).mkString(","))
                .isEqualTo("executor_127.0.0.1_driver");
    }

    @Test
    void appendAndDeleteRewriteOnlyTheShardsTouched() {
        Dataset<Row> table = words(300);
        Shards<?> first = build(table, WORDS, 6);
        Dataset<Row> more = table("id string, word string", 2, i -> RowFactory.create(i == 0 ? "w7" : "new", "abcab"));
        Shards<?> second = first.append(more);
        Shards<?> third = second.delete(table.where("id = 'w8'"), "id");

        assertThat(second.files()).filteredOn(first.files()::contains).hasSizeBetween(3, 5);
        assertThat(third.files()).filteredOn(second.files()::contains).hasSize(5);
        Dataset<Row> left = table.where("id not in ('w7', 'w8')").union(more);
        assertSame(Shards.open(SPARK, folder.toString()).join().limit(2), WORDS, left, null, join -> join.limit(2));
        assertThatThrownBy(() -> second.append(more)).hasMessageContaining("has changed since it was opened");
    }

    @Test
    void aStrayRowNeverReplacesAShardThatWasNotToChange() {
        Manifest.Shard whole = new Manifest.Shard(0, "whole", 0, 1000, List.of());
        Manifest manifest = new Manifest(
                1, 1, "l2", List.of(), "id", List.of(), List.of(), new double[] {1}, 2, List.of(), List.of(whole));
        assertThatThrownBy(() -> manifest.next(List.of(1), List.of(new Manifest.Shard(0, "stray", 0, 1, List.of()))))
                .hasMessageContaining("shard 0, which was not to change");
    }

    /** Hours on a clock face. */
    record Clock() implements RowMetric<Integer>, Codec<Integer> {
        @Override
        public Metric<Integer> metric() {
            return Metrics.custom(
                    "clock", (a, b) -> Math.min(Math.floorMod(a - b, 97), Math.floorMod(b - a, 97)), this);
        }

        @Override
        public List<String> columns() {
            return List.of("hour");
        }

        @Override
        public Integer read(Row row) {
            return row.getAs("hour");
        }

        @Override
        public byte[] encode(Integer hour) {
            return ByteBuffer.allocate(4).putInt(hour).array();
        }

        @Override
        public Integer decode(byte[] bytes) {
            return ByteBuffer.wrap(bytes).getInt();
        }
    }

    /** The local disk, on which a task's first attempt fails just after it has written its shard whole. */
    public static final class Flaky extends RawLocalFileSystem {
        @Override
        public URI getUri() {
            return URI.create("flaky:///");
        }

        @Override
        public FSDataOutputStream create(org.apache.hadoop.fs.Path path, boolean overwrite) throws IOException {
            TaskContext task = TaskContext.get();
            return new FSDataOutputStream(super.create(path, overwrite), null) {
                @Override
                public void close() throws IOException {
                    super.close();
                    if (task != null
                            && (task.attemptNumber() == 0 || path.toString().contains("/doomed/shard-00002"))) {
                        throw new IOException("the disk is flaky");
                    }
                }
            };
        }
    }

    @Test
    void retriedTasksDuplicateNothingUnderAUsersOwnMetric() throws IOException {
        Dataset<Row> table = table("id string, hour int", 200, i -> RowFactory.create("h" + i, random.nextInt(97)));
        Shards<Integer> shards = Shards.build(table, "id", new Clock(), 3, flaky(folder));

        assertThat(shards.size()).isEqualTo(200);
        assertThat(names(folder)).hasSize(4);
        assertSame(shards.join().limit(4), new Clock(), table, null, join -> join.limit(4));
        assertThatThrownBy(() -> Shards.open(SPARK, folder.toString())).hasMessageContaining("clock");
    }

    @Test
    void aFailedJobLeavesNoManifest() throws IOException {
        Path doomed = folder.resolve("doomed");
        assertThatThrownBy(() -> Shards.build(words(100), "id", WORDS, 3, flaky(doomed)))
                .hasMessageContaining("flaky");
        assertThat(names(doomed)).isNotEmpty().noneMatch(name -> name.startsWith("manifest"));
        assertThatThrownBy(() -> Shards.open(SPARK, doomed.toString())).hasMessageContaining("no manifest");
        assertThatThrownBy(() -> build(words(3).union(words(1)), WORDS, 2)).hasMessage("2 rows have the key 'w0'");
    }

    /** The file system is made known to the session alone, as a job's credentials often are. */
    private static String flaky(Path folder) {
        SPARK.conf().set("fs.flaky.impl", Flaky.class.getName());
        return "flaky://" + folder;
    }

    private static List<String> names(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> file.getFileName().toString()).toList();
        }
    }

    private Shards<?> build(Dataset<Row> table, RowMetric<?> metric, int shards) {
        return Shards.build(table, "id", metric, shards, folder.toString());
    }

    private String word() {
        return random.ints(random.nextInt(3, 8), 'a', 'e')
                .mapToObj(Character::toString)
                .collect(Collectors.joining());
    }

    private Dataset<Row> words(int count) {
        return table("id string, word string", count, i -> RowFactory.create("w" + i, word()));
    }

    private static Dataset<Row> table(String schema, int count, IntFunction<Row> rows) {
        return SPARK.createDataFrame(IntStream.range(0, count).mapToObj(rows).toList(), StructType.fromDDL(schema));
    }

    /** Compares with the same join of single databases, loaded in the order of keys. Without a right, it is a self-join. */
    private static <T> void assertSame(
            ShardJoin sharded,
            RowMetric<T> metric,
            Dataset<Row> left,
            Dataset<Row> right,
            UnaryOperator<Join<?>> terms) {
        List<Pair> expected = new ArrayList<>();
        try (Nigh<T> one = single(left, metric);
                Nigh<T> other = right == null ? null : single(right, metric)) {
            terms.apply(other == null ? one.join() : one.join(other)).forEach(expected::add);
        }
        assertThat(pairs(sharded)).isNotEmpty().isEqualTo(sorted(expected));
    }

    private static <T> Nigh<T> single(Dataset<Row> table, RowMetric<T> metric) {
        List<Row> rows = new ArrayList<>(table.collectAsList());
        rows.sort(Comparator.comparing(row -> row.getString(0)));
        Nigh<T> database = Nigh.inMemory(metric.metric());
        database.write(tx -> rows.forEach(row -> {
            Map<String, Object> attributes = new HashMap<>();
            if (row.size() == 5 && !row.isNullAt(4)) {
                attributes.put("rank", row.getInt(4));
            }
            tx.put(row.getString(0), metric.read(row), attributes);
        }));
        return database;
    }

    private static List<Pair> pairs(ShardJoin join) {
        return sorted(join.pairs().collectAsList().stream()
                .map(row -> new Pair(row.getString(0), row.getString(1), row.getDouble(2)))
                .toList());
    }

    private static List<Pair> sorted(List<Pair> pairs) {
        return pairs.stream()
                .sorted(Comparator.comparing(Pair::left).thenComparing(Pair::right))
                .toList();
    }
}
