package io.nigh.spark.job;

import io.nigh.Filter;
import io.nigh.spark.ShardJoin;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that {@code search} and {@code join} share. */
final class Matching {
    @Option(names = "-k", paramLabel = "N", description = "Keep each left object's N nearest.")
    private @Nullable Integer k;

    @Option(names = "--radius", paramLabel = "R", description = "Keep pairs within R.")
    private @Nullable Double radius;

    @Option(names = "--where", paramLabel = "EXPR", description = "Keep objects whose attributes match.")
    private @Nullable String where;

    @Option(names = "--same", paramLabel = "COLUMN", description = "Pair only objects that agree on this.")
    private List<String> same = List.of();

    @Option(names = "--weights", split = ",", paramLabel = "FIELD=W", description = "Weigh a record's fields.")
    private Map<String, Double> weights = Map.of();

    @Option(names = "--output", required = true, description = "A new folder for the pairs; CSV if it ends in .csv.")
    private String output = "";

    void write(ShardJoin start) {
        if (k == null && radius == null) {
            throw new IllegalArgumentException("give -k, --radius or both");
        }
        ShardJoin join = start.weights(weights);
        join = k == null ? join : join.limit(k);
        join = radius == null ? join : join.within(radius);
        join = where == null ? join : join.where(Filter.parse(where));
        for (String name : same) {
            join = join.same(name);
        }
        Tables.write(join.pairs(), output);
    }
}
