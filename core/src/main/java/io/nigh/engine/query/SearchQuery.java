package io.nigh.engine.query;

import io.nigh.Filter;
import io.nigh.Hit;
import io.nigh.Neighbours;
import io.nigh.Order;
import io.nigh.Query;
import io.nigh.Result;
import io.nigh.engine.commit.Commit;
import io.nigh.engine.commit.CommitSource;
import io.nigh.engine.commit.Dimensions;
import io.nigh.metric.space.Space;
import io.nigh.metric.space.Target;
import io.nigh.search.Match;
import io.nigh.search.Search;
import io.nigh.util.Streams;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The steps of a query. {@link QueryRun} carries it out. */
public record SearchQuery<T>(
        CommitSource<T> view, T object, Target target, Criteria criteria, Extras extras, Patience patience)
        implements Query<T> {

    /** What shapes an answer besides its criteria. */
    record Extras(@Nullable String entropyClass, @Nullable Match after, long budget, Order order, boolean remember) {
        static final Extras NONE = new Extras(null, null, Search.NO_BUDGET, Order.BOUND, false);
    }

    /** When to give up. */
    record Patience(@Nullable Duration timeout, @Nullable BooleanSupplier cancelled) {
        static final Patience ENDLESS = new Patience(null, null);
    }

    public static <T> SearchQuery<T> near(CommitSource<T> view, T object) {
        Space<T> space = Space.of(view.metric());
        Target target = space.target(Objects.requireNonNull(object, "query"), Map.of());
        Dimensions.require(space, view.catalog().shape(), space.shape(target.object()), "the query");
        return new SearchQuery<>(view, object, target, Criteria.NONE, Extras.NONE, Patience.ENDLESS);
    }

    @Override
    public Query<T> limit(int k) {
        return with(criteria.limit(k));
    }

    @Override
    public Query<T> within(double radius) {
        return with(criteria.within(radius, view.metric()));
    }

    @Override
    public Query<T> where(Filter filter) {
        return with(criteria.where(Objects.requireNonNull(filter, "filter")));
    }

    @Override
    public Query<T> weights(Map<String, Double> weights) {
        Target weighted = new Target(
                target.object(), Space.of(view.metric()).target(object, weights).weights());
        return new SearchQuery<>(view, object, weighted, criteria, extras, patience);
    }

    @Override
    public Query<T> weightsByEntropy(String classAttribute) {
        if (view.metric().fields().isEmpty()) {
            throw new IllegalArgumentException("weights need records with fields, but the metric is "
                    + view.metric().name());
        }
        return with(new Extras(
                Objects.requireNonNull(classAttribute, "attribute"),
                extras.after,
                extras.budget,
                extras.order,
                extras.remember));
    }

    @Override
    public Query<T> after(String cursor) {
        return with(new Extras(
                extras.entropyClass,
                Cursor.parse(cursor, Space.of(view.metric()).isSigned()),
                extras.budget,
                extras.order,
                extras.remember));
    }

    @Override
    public Query<T> budget(long pages) {
        if (pages < 1) {
            throw new IllegalArgumentException("a budget must be at least 1 page, not " + pages);
        }
        return with(new Extras(extras.entropyClass, extras.after, pages, extras.order, extras.remember));
    }

    @Override
    public Query<T> order(Order order) {
        Objects.requireNonNull(order, "order");
        return with(new Extras(extras.entropyClass, extras.after, extras.budget, order, extras.remember));
    }

    @Override
    public Query<T> remember() {
        return with(new Extras(extras.entropyClass, extras.after, extras.budget, extras.order, true));
    }

    @Override
    public Query<T> timeout(Duration timeout) {
        if (timeout.isNegative()) {
            throw new IllegalArgumentException("a timeout cannot be negative, but it is " + timeout);
        }
        return with(new Patience(timeout, patience.cancelled));
    }

    @Override
    public Query<T> cancelWhen(BooleanSupplier cancelled) {
        return with(new Patience(patience.timeout, Objects.requireNonNull(cancelled, "condition")));
    }

    @Override
    public Result<T> search() {
        try (Commit<T> commit = view.hold()) {
            return new QueryRun<>(this, commit).alone();
        }
    }

    @Override
    public Neighbours<T> neighbours() {
        if (extras.budget != Search.NO_BUDGET) {
            throw new IllegalArgumentException("a stream of neighbours is always exact, so it cannot have a budget");
        }
        try (Commit<T> commit = view.hold()) {
            return new NeighbourStream<>(new QueryRun<>(this, commit), commit.share(), criteria.kOrAll(), extras.after);
        }
    }

    @Override
    public Stream<Hit<T>> stream() {
        Neighbours<T> neighbours = neighbours();
        return Streams.of(neighbours).onClose(neighbours::close);
    }

    private Query<T> with(Criteria changed) {
        return new SearchQuery<>(view, object, target, changed, extras, patience);
    }

    private Query<T> with(Extras changed) {
        return new SearchQuery<>(view, object, target, criteria, changed, patience);
    }

    private Query<T> with(Patience changed) {
        return new SearchQuery<>(view, object, target, criteria, extras, changed);
    }
}
