package io.nigh.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.nigh.Filter;
import io.nigh.Nigh;
import io.nigh.testing.Oracles;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.util.LongAccumulator;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Spark's types, as objects and as attributes. */
class ColumnsTest {
    private final SparkSession spark = LocalSpark.session().newSession();

    @TempDir
    Path folder;

    /** The other tests save time without it. It runs a frame's shuffles as soon as the frame is asked for its RDD. */
    @BeforeEach
    void planAdaptivelyAsSparkDoesByDefault() {
        spark.conf().set("spark.sql.adaptive.enabled", true);
    }

    private Shards<?> build(Dataset<Row> table, RowMetric<?> metric) {
        return Shards.build(table, "id", metric, 1, folder.toString());
    }

    private static List<String> pairs(ShardJoin join) {
        return join.pairs().collectAsList().stream().map(Row::toString).toList();
    }

    @Test
    void filtersOnTimesAndWideDecimalsPassTheRowsThatSparksOwnDo() {
        // No JVM runs in this zone. Its clocks go back at 03:45 on 7 April, so b and c show the same time.
        spark.conf().set("spark.sql.session.timeZone", "Pacific/Chatham");
        Dataset<Row> table = spark.sql("""
                select id, 'x' as word, timestamp(at) as at, to_timestamp_ntz(left(at, 19)) as wall, date(left(at, 10)) as day,
                       cast(wide as decimal(25, 2)) as wide
                from values ('a', '2024-04-06T09:00:00Z', '18446744073709551615'),
                            ('b', '2024-04-06T13:30:00Z', '18446744073709551614'),
                            ('c', '2024-04-06T14:30:00Z', '9007199254740993'),
                            ('d', '2024-04-07T12:00:00.000001Z', '2.5') as t(id, at, wide)""");
        build(table, RowMetric.of("levenshtein", "word"));
        Shards<?> shards = Shards.open(spark, folder.toString());
        ShardJoin search = shards.near(table.limit(1), "id").within(0);
        for (String where : List.of(
                "at >= '2024-04-07' and AT < '2024-04-07 03:15:01'",
                "at in ('2024-04-06T14:30:00Z', '2024-04-08 00:45:00.000001')",
                "wall > '2024-04-06 13:30:00' and day = '2024-04-06'",
                "wide = 18446744073709551615 or wide = 9007199254740992 or wide < 3")) {
            List<String> expected =
                    table.where(where).select("id").as(Encoders.STRING()).collectAsList();
            assertThat(search.where(Filter.parse(where))
                            .pairs()
                            .select("right")
                            .as(Encoders.STRING())
                            .collectAsList())
                    .as(where)
                    .hasSizeBetween(1, 2)
                    .containsExactlyInAnyOrderElementsOf(expected);
        }
        assertThat(pairs(shards.join().within(0).where(Filter.parse("at between '2024-04-06 23:00' and '2024-04-08'"))))
                .containsExactly("[b,c,0.0]");
        assertThatThrownBy(() -> search.where(Filter.parse("at > 5")).pairs()).hasMessageContaining("timestamps");
    }

    @Test
    void anMlVectorIsAVectorWhetherDenseOrSparseAndIsNoAttribute() {
        StructType schema = StructType.fromDDL("id string")
                .add("v", SQLDataTypes.VectorType())
                .add("other", SQLDataTypes.VectorType());
        List<Row> rows = List.of(
                RowFactory.create("a", Vectors.dense(3, 0, 0), Vectors.dense(1)),
                RowFactory.create("b", Vectors.sparse(3, new int[] {2}, new double[] {4}), Vectors.dense(1)));
        Shards<?> shards = build(spark.createDataFrame(rows, schema), RowMetric.of("l2", "v"));
        try (Nigh<?> shard = Nigh.openReadOnly(Path.of(URI.create(shards.files().getFirst())))) {
            assertThat((float[]) shard.get("a").orElseThrow().value()).containsExactly(3, 0, 0);
            assertThat((float[]) shard.get("b").orElseThrow().value()).containsExactly(0, 0, 4);
            assertThat(shard.attributeNames()).isEmpty();
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            15L                                  | 16L                                  |         | 5
            -1L                                  | 0L                                   |         | 64
            -1                                   | 0                                    |         | 32
            -1S                                  | 0S                                   |         | 16
            18446744073709551615BD               | 18446744073709551614BD               |         | 1
            '-1'                                 | '18446744073709551614'               |         | 1
            '15'                                 | '16'                                 | decimal | 5
            '15'                                 | '16'                                 | hex     | 2
            '0f'                                 | '10'                                 |         | 5
            '00000001111'                        | '00000010000'                        |         | 5
            X'0f'                                | X'10'                                |         | 5
            array(-1Y, 0Y)                       | array(0Y, 2Y)                        |         | 9
            array(255, 0)                        | array(0, 2)                          |         | 9
            array(1, 0, 1)                       | array(0, 0, 0)                       |         | 2
            array(true, false)                   | array(false, false)                  |         | 1
            """)
    void bitsAreReadInEverySpelling(String a, String b, String spelling, int distance) {
        Dataset<Row> table = spark.sql("select * from values (" + a + "), (" + b + ") as t(hash)");
        RowMetric<?> metric = RowMetric.of("hamming", "hash");
        RowMetric<?> told = spelling == null ? metric : metric.withBits(spelling);
        RowMetric<?> reading = ColumnMetric.reading(table, told, null);
        List<byte[]> read = table.collectAsList().stream()
                .map(row -> (byte[]) reading.read(row))
                .toList();
        assertThat(Oracles.hamming(read.getFirst(), read.getLast())).isEqualTo(distance);
    }

    @Test
    void queriesSpellTheirBitsAsTheTableDid() {
        build(spark.sql("select * from values ('a', 15L), ('b', -1L) as t(id, hash)"), RowMetric.of("hamming", "hash"));
        Dataset<Row> query = spark.sql("select 'q' as id, '16' as hash");
        LongAccumulator visits = spark.sparkContext().longAccumulator();
        ShardJoin search =
                Shards.open(spark, folder.toString()).near(query, "id").limit(2).countVisits(visits);
        search.pairs();
        assertThat(visits.sum()).as("no round runs until the pairs are read").isZero();
        assertThat(pairs(search)).containsExactlyInAnyOrder("[q,a,5.0]", "[q,b,63.0]");
    }

    @Test
    void aNullIsAMissingValueWhereTheFieldTakesOne() {
        Dataset<Row> table =
                spark.sql("select * from values ('a', 'Ann', '123'), ('b', 'Anna', null) as t(id, name, phone)");
        Shards<?> shards = build(table, RowMetric.ofFields("name:levenshtein", "phone:levenshtein(missing=2)"));
        assertThat(pairs(shards.join().within(9))).containsExactly("[a,b,3.0]");
    }
}
