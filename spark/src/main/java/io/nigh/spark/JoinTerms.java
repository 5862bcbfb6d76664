package io.nigh.spark;

import java.io.Serializable;
import java.util.Map;
import org.apache.spark.util.LongAccumulator;
import org.jspecify.annotations.Nullable;

/**
 * What a join asks for.
 *
 * @param k how many matches to keep for each left object, or 0 for all
 * @param radius how far they may be; infinite if that was not said
 * @param isSelf whether the left objects are the shards' own
 */
record JoinTerms(
        int k,
        double radius,
        @Nullable String where,
        Map<String, Double> weights,
        boolean isSelf,
        @Nullable LongAccumulator visits)
        implements Serializable {

    JoinTerms withWhere(@Nullable String other) {
        return new JoinTerms(k, radius, other, weights, isSelf, visits);
    }
}
