package io.nigh.engine.join;

import io.nigh.engine.query.Criteria;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What a join asks for.
 *
 * @param same the attributes and fields on which the two objects of a pair must agree
 * @param filtersLeft whether the filter holds for the left side too, and not only for the right
 */
record JoinTerms(Criteria criteria, Map<String, Double> weights, List<String> same, boolean filtersLeft, Means means) {

    /** How the join is run, on which its pairs do not depend. */
    record Means(
            int threads,
            @Nullable Duration timeout,
            @Nullable BooleanSupplier cancelled,
            Function<Sides, JoinPlan> planner) {}

    static JoinTerms initial() {
        Means means = new Means(Runtime.getRuntime().availableProcessors(), null, null, JoinPlanner::cheapest);
        return new JoinTerms(Criteria.NONE, Map.of(), List.of(), true, means);
    }

    JoinTerms with(Criteria changed) {
        return new JoinTerms(changed, weights, same, filtersLeft, means);
    }

    JoinTerms with(Means changed) {
        return new JoinTerms(criteria, weights, same, filtersLeft, changed);
    }
}
