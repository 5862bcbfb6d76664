package io.nigh.spark;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.row_number;

import io.nigh.Filter;
import io.nigh.Nigh;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.expressions.Window;
import org.apache.spark.util.LongAccumulator;

/**
 * A search or join of shards, described step by step. It needs a radius, a limit or both. It is immutable: each step
 * returns a new one.
 */
public final class ShardJoin {
    private final SparkSession spark;
    private final Shared<? extends ShardMap<?>> right;
    private final Function<JoinTerms, Dataset<Row>> left;
    private final JoinTerms terms;

    /** The left side is a frame of encoded objects, given the terms. */
    ShardJoin(
            SparkSession spark,
            Shared<? extends ShardMap<?>> right,
            Function<JoinTerms, Dataset<Row>> left,
            boolean isSelf) {
        this(spark, right, left, new JoinTerms(0, Double.POSITIVE_INFINITY, null, List.of(), Map.of(), isSelf, null));
    }

    private ShardJoin(
            SparkSession spark,
            Shared<? extends ShardMap<?>> right,
            Function<JoinTerms, Dataset<Row>> left,
            JoinTerms terms) {
        this.spark = spark;
        this.right = right;
        this.left = left;
        this.terms = terms;
    }

    /** Keeps each left object's k nearest. Among equal distances the lesser key wins, as Spark orders strings. */
    public ShardJoin limit(int k) {
        if (k < 1) {
            throw new IllegalArgumentException("k must be at least 1, not " + k);
        }
        return with(terms.withReach(k, terms.radius()));
    }

    /** Keeps pairs within a radius, its boundary included. A self-join by radius alone gives each pair once. */
    public ShardJoin within(double radius) {
        return with(terms.withReach(terms.k(), radius));
    }

    /**
     * Keeps stored objects whose attributes match, on both sides of a join. The limit counts only those. Against a
     * timestamp column, a time with no offset is in the session's zone, as in Spark's own filters.
     */
    public ShardJoin where(Filter filter) {
        Filter all =
                terms.where() == null ? filter : Filter.parse(terms.where()).and(filter);
        return with(terms.withWhere(all.toString()));
    }

    /**
     * Pairs only objects that agree on an attribute or a record's field, as {@link io.nigh.Join#same} does. A table of
     * queries needs a column of that name.
     */
    public ShardJoin same(String name) {
        return with(terms.withSame(
                Stream.concat(terms.same().stream(), Stream.of(name)).toList()));
    }

    /** Weighs a record's fields. A field that is not named has weight 1. */
    public ShardJoin weights(Map<String, Double> weights) {
        return with(terms.withWeights(Map.copyOf(weights)));
    }

    /** Adds 1 to a counter each time a left object is looked up in a shard. */
    public ShardJoin countVisits(LongAccumulator visits) {
        return with(terms.withVisits(visits));
    }

    /**
     * Returns the pairs, lazily and in no order, as the columns {@code left}, {@code right} and {@code distance}. In a
     * self-join by radius alone the lesser key is on the left.
     */
    public Dataset<Row> pairs() {
        if (terms.k() == 0 && terms.radius() == Double.POSITIVE_INFINITY) {
            throw new IllegalStateException("a join needs a radius, a limit or both");
        }
        String onTheRight = SessionTimes.resolve(terms.where(), spark, right.value().manifest);
        Dataset<Row> mail = Rounds.run(left.apply(terms), right, terms.withWhere(onTheRight));
        Dataset<Row> pairs = mail.select("left", "right", "distance");
        if (terms.k() == 0) {
            return pairs;
        }
        return pairs.withColumn(
                        "rank", row_number().over(Window.partitionBy("left").orderBy("distance", "right")))
                .where(col("rank").leq(terms.k()))
                .drop("rank");
    }

    private ShardJoin with(JoinTerms changed) {
        tryOut(right.value(), changed);
        return new ShardJoin(spark, right, left, changed);
    }

    /** Has a database of one pivot refuse bad terms here and now, in its own words, and not later in every task. */
    private static <T> void tryOut(ShardMap<T> map, JoinTerms terms) {
        T pivot = map.decode(map.manifest.cells().getFirst().pivot());
        try (Nigh<T> trial = Nigh.inMemory(map.rows.metric())) {
            trial.write(tx -> ShardWriter.introduceAttributes(tx, "pivot", pivot, map.manifest));
            Rounds.query(trial, pivot, terms.radius(), terms, Rounds.filter(terms))
                    .search();
            if (!terms.same().isEmpty()) {
                BlockedRound.onTerms(trial.join(), terms).forEach(_ -> {});
            }
        }
    }
}
