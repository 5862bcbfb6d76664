package io.nigh.engine.join;

import io.nigh.Cost;
import io.nigh.Filter;
import io.nigh.Join;
import io.nigh.engine.commit.Commit;
import io.nigh.engine.commit.CommitSource;
import io.nigh.engine.query.Criteria;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The steps of a join. {@link JoinRun} carries it out.
 *
 * @param right the other side, or null for a self-join
 */
public record SimilarityJoin<T>(
        CommitSource<T> left,
        @Nullable CommitSource<T> right,
        Criteria criteria,
        Map<String, Double> weighting,
        int threads)
        implements Join<T> {

    public static <T> Join<T> of(CommitSource<T> left, @Nullable CommitSource<T> right) {
        if (right != null && !left.metric().name().equals(right.metric().name())) {
            throw new IllegalArgumentException("a join needs one metric on both sides, but the left has "
                    + left.metric().name() + " and the right " + right.metric().name());
        }
        return new SimilarityJoin<>(
                left, right, Criteria.NONE, Map.of(), Runtime.getRuntime().availableProcessors());
    }

    @Override
    public Join<T> limit(int k) {
        return new SimilarityJoin<>(left, right, criteria.limit(k), weighting, threads);
    }

    @Override
    public Join<T> within(double radius) {
        return new SimilarityJoin<>(left, right, criteria.within(radius), weighting, threads);
    }

    @Override
    public Join<T> where(Filter filter) {
        return new SimilarityJoin<>(
                left, right, criteria.where(Objects.requireNonNull(filter, "filter")), weighting, threads);
    }

    @Override
    public Join<T> weights(Map<String, Double> weights) {
        try (Commit<T> commit = left.hold()) {
            commit.weights(weights);
        }
        return new SimilarityJoin<>(left, right, criteria, Map.copyOf(weights), threads);
    }

    @Override
    public Join<T> threads(int count) {
        if (count < 1) {
            throw new IllegalArgumentException("a join needs at least 1 thread, not " + count);
        }
        return new SimilarityJoin<>(left, right, criteria, weighting, count);
    }

    @Override
    public Cost forEach(Consumer<? super Pair> action) {
        return run(run -> run.pairs(action));
    }

    @Override
    public Cost forEachGroup(Consumer<? super List<String>> action) {
        if (right != null) {
            throw new IllegalArgumentException("groups need a self-join, but this join is between two databases");
        }
        return run(run -> run.groups(action));
    }

    private Cost run(Function<JoinRun, Cost> work) {
        if (criteria.isUnbounded()) {
            throw new IllegalArgumentException("a join needs a radius, a limit or both");
        }
        try (Commit<T> own = left.hold();
                Commit<T> other = right == null ? own.share() : right.hold()) {
            return work.apply(new JoinRun(this, own, other));
        }
    }
}
