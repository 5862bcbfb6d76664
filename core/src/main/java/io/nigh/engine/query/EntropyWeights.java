package io.nigh.engine.query;

import io.nigh.Filter;
import io.nigh.engine.commit.Commit;
import io.nigh.metric.space.Target;
import io.nigh.search.Collector;
import io.nigh.search.Match;
import io.nigh.search.Search;
import io.nigh.util.Meter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The entropy-impurity weights of Bustos and Skopal, "Dynamic Similarity Search in Multi-Metric Spaces", §5.1.1. A
 * field is trusted as far as the classified objects nearest the query, by that field alone, agree on their class.
 */
final class EntropyWeights {
    /** How many nearest objects are looked at: the paper's t. */
    private static final int NEAREST = 3;

    private final Commit<?> commit;
    private final String classAttribute;
    private final Meter meter;
    private final Runnable checkpoint;

    EntropyWeights(Commit<?> commit, String classAttribute, Meter meter, Runnable checkpoint) {
        this.commit = commit;
        this.classAttribute = classAttribute;
        this.meter = meter;
        this.checkpoint = checkpoint;
    }

    /** Divides each of a query's weights by 1 + impurity. The reference set is whatever has a class and matches. */
    Target weigh(Target query, @Nullable Filter filter) {
        Filter classified = Filter.attribute(classAttribute).exists();
        if (commit.size() > 0) {
            classified.requireKnown(commit.records().attributeNames());
        }
        LongPredicate reference =
                commit.select(filter == null ? classified : classified.and(filter), meter, checkpoint);
        double[] weights = query.weights().clone();
        for (int field = 0; field < weights.length; field++) {
            if (weights[field] > 0) {
                double[] alone = new double[weights.length];
                alone[field] = 1;
                weights[field] /= 1 + impurity(nearest(new Target(query.object(), alone), reference));
            }
        }
        return new Target(query.object(), weights);
    }

    private List<Match> nearest(Target target, LongPredicate reference) {
        Collector collector = new Collector(NEAREST, Double.POSITIVE_INFINITY, null, reference);
        Search search = new Search(commit.space(), target, collector, meter, Search.NO_BUDGET, checkpoint);
        commit.run(search);
        return search.matches();
    }

    /** Returns −Σ P log₂ P, over the share P that each class has of the matches. */
    private double impurity(List<Match> matches) {
        Map<String, Integer> counts = new LinkedHashMap<>();
        for (Match match : matches) {
            Object label = commit.row(match.id(), meter).attributes().get(classAttribute);
            counts.merge(String.valueOf(label), 1, Integer::sum);
        }
        double impurity = 0;
        for (int count : counts.values()) {
            double share = (double) count / matches.size();
            impurity -= share * Math.log(share) / Math.log(2);
        }
        return impurity;
    }
}
