package io.nigh.engine.join;

import io.nigh.Cost;
import io.nigh.Filter;
import io.nigh.Join;
import io.nigh.engine.commit.Commit;
import io.nigh.engine.commit.CommitSource;
import io.nigh.engine.join.JoinTerms.Means;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The steps of a join. {@link JoinRun} carries it out. */
public final class SimilarityJoin<T> implements Join<T> {
    private final CommitSource<T> left;

    /** The other side, or null for a self-join. */
    private final @Nullable CommitSource<T> right;

    private final JoinTerms terms;

    private SimilarityJoin(CommitSource<T> left, @Nullable CommitSource<T> right, JoinTerms terms) {
        this.left = left;
        this.right = right;
        this.terms = terms;
    }

    public static <T> Join<T> of(CommitSource<T> left, @Nullable CommitSource<T> right) {
        if (right != null && !left.metric().name().equals(right.metric().name())) {
            throw new IllegalArgumentException("a join needs one metric on both sides, but the left has "
                    + left.metric().name() + " and the right " + right.metric().name());
        }
        return new SimilarityJoin<>(left, right, JoinTerms.initial());
    }

    private Join<T> with(JoinTerms changed) {
        return new SimilarityJoin<>(left, right, changed);
    }

    @Override
    public Join<T> limit(int k) {
        return with(terms.with(terms.criteria().limit(k)));
    }

    @Override
    public Join<T> within(double radius) {
        return with(terms.with(terms.criteria().within(radius, left.metric())));
    }

    @Override
    public Join<T> where(Filter filter) {
        return with(terms.with(terms.criteria().where(Objects.requireNonNull(filter, "filter"))));
    }

    /** Leaves the left side unfiltered, for a left side that holds only queries. */
    public Join<T> filteringOnlyTheRight() {
        return with(new JoinTerms(terms.criteria(), terms.weights(), terms.same(), false, terms.means()));
    }

    @Override
    public Join<T> same(String name) {
        List<String> all = Stream.concat(terms.same().stream(), Stream.of(Objects.requireNonNull(name, "name")))
                .toList();
        return with(new JoinTerms(terms.criteria(), terms.weights(), all, terms.filtersLeft(), terms.means()));
    }

    @Override
    public Join<T> weights(Map<String, Double> weights) {
        try (Commit<T> commit = left.hold()) {
            commit.weights(weights);
        }
        return with(
                new JoinTerms(terms.criteria(), Map.copyOf(weights), terms.same(), terms.filtersLeft(), terms.means()));
    }

    @Override
    public Join<T> threads(int count) {
        if (count < 1) {
            throw new IllegalArgumentException("a join needs at least 1 thread, not " + count);
        }
        Means means = terms.means();
        return with(terms.with(new Means(count, means.timeout(), means.cancelled(), means.planner())));
    }

    @Override
    public Join<T> timeout(Duration timeout) {
        if (timeout.isNegative()) {
            throw new IllegalArgumentException("a timeout cannot be negative, but it is " + timeout);
        }
        Means means = terms.means();
        return with(terms.with(new Means(means.threads(), timeout, means.cancelled(), means.planner())));
    }

    @Override
    public Join<T> cancelWhen(BooleanSupplier cancelled) {
        Objects.requireNonNull(cancelled, "cancelled");
        Means means = terms.means();
        return with(terms.with(new Means(means.threads(), means.timeout(), cancelled, means.planner())));
    }

    /** Takes the choice of a plan from the planner, so that tests can try each. */
    Join<T> plannedBy(Function<Sides, JoinPlan> planner) {
        Means means = terms.means();
        return with(terms.with(new Means(means.threads(), means.timeout(), means.cancelled(), planner)));
    }

    @Override
    public Cost forEach(Consumer<? super Pair> action) {
        return run(run -> run.pairs(action));
    }

    @Override
    public Cost forEachWithFields(BiConsumer<? super Pair, ? super Map<String, Double>> action) {
        return run(run -> run.pairsWithFields(action));
    }

    @Override
    public Cost forEachGroup(Consumer<? super List<String>> action) {
        if (right != null) {
            throw new IllegalArgumentException("groups need a self-join, but this join is between two databases");
        }
        return run(run -> run.groups(action));
    }

    private Cost run(Function<JoinRun, Cost> work) {
        if (terms.criteria().isUnbounded()) {
            throw new IllegalArgumentException("a join needs a radius, a limit or both");
        }
        try (Commit<T> own = left.hold();
                Commit<T> other = right == null ? own.share() : right.hold();
                Sides sides = new Sides(terms, own, other, right == null)) {
            // Blocking takes no distance to be below 0, and so would exclude every pair at a negative radius.
            JoinPlan plan = terms.criteria().radius() < 0
                    ? new SearchPlan(sides)
                    : terms.means().planner().apply(sides);
            return work.apply(new JoinRun(sides, plan));
        }
    }
}
