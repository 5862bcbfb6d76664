package io.nigh.spark;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.apache.spark.util.LongAccumulator;
import org.jspecify.annotations.Nullable;

/**
 * What a join asks for.
 *
 * @param k how many matches to keep for each left object, or 0 for all
 * @param radius how far they may be; infinite if that was not said
 * @param same the attributes and fields on which a pair must agree
 * @param isSelf whether the left objects are the shards' own
 */
record JoinTerms(
        int k,
        double radius,
        @Nullable String where,
        List<String> same,
        Map<String, Double> weights,
        boolean isSelf,
        @Nullable LongAccumulator visits)
        implements Serializable {
    JoinTerms withReach(int otherK, double otherRadius) {
        return new JoinTerms(otherK, otherRadius, where, same, weights, isSelf, visits);
    }

    JoinTerms withWhere(@Nullable String other) {
        return new JoinTerms(k, radius, other, same, weights, isSelf, visits);
    }

    JoinTerms withSame(List<String> other) {
        return new JoinTerms(k, radius, where, other, weights, isSelf, visits);
    }

    JoinTerms withWeights(Map<String, Double> other) {
        return new JoinTerms(k, radius, where, same, other, isSelf, visits);
    }

    JoinTerms withVisits(LongAccumulator other) {
        return new JoinTerms(k, radius, where, same, weights, isSelf, other);
    }

    /** Returns true if pairs must agree on something of that name, in any letter case. */
    boolean agreesOn(String name) {
        return same.stream().anyMatch(name::equalsIgnoreCase);
    }
}
