package io.nigh.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.nigh.Filter;
import io.nigh.Nigh;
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
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Spark's types, as objects and as attributes. */
class ColumnsTest {
    private final SparkSession spark = LocalSpark.session().newSession();

    @TempDir
    Path folder;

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

    @Test
    void aNullIsAMissingValueWhereTheFieldTakesOne() {
        Dataset<Row> table =
                spark.sql("select * from values ('a', 'Ann', '123'), ('b', 'Anna', null) as t(id, name, phone)");
        Shards<?> shards = build(table, RowMetric.ofFields("name:levenshtein", "phone:levenshtein(missing=2)"));
        assertThat(pairs(shards.join().within(9))).containsExactly("[a,b,3.0]");
    }
}
