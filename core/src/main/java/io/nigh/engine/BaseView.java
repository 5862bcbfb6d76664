package io.nigh.engine;

import io.nigh.DatabaseInfo;
import io.nigh.Distribution;
import io.nigh.Entry;
import io.nigh.Filter;
import io.nigh.IndexSpec;
import io.nigh.Join;
import io.nigh.Learning;
import io.nigh.Query;
import io.nigh.Result;
import io.nigh.View;
import io.nigh.engine.commit.Commit;
import io.nigh.engine.commit.CommitSource;
import io.nigh.engine.commit.EntryWalk;
import io.nigh.engine.commit.Sampler;
import io.nigh.engine.commit.StoredEntry;
import io.nigh.engine.join.SimilarityJoin;
import io.nigh.engine.query.QueryRun;
import io.nigh.engine.query.SearchQuery;
import io.nigh.engine.upkeep.CommitInfo;
import io.nigh.engine.upkeep.IntegrityCheck;
import io.nigh.engine.upkeep.Salvage;
import io.nigh.metric.Metric;
import io.nigh.records.Records;
import io.nigh.records.Row;
import io.nigh.search.Search;
import io.nigh.util.Lifetime;
import io.nigh.util.Meter;
import io.nigh.util.Streams;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** Every read, written once: each holds a commit for as long as it runs. */
public abstract sealed class BaseView<T> implements View<T>, CommitSource<T> permits Database, HeldSnapshot {
    /** How many queries search together. Each keeps its queue and its matches until the last of them is done. */
    private static final int QUERIES_TOGETHER = 1024;

    /** Each may also keep a bit for every id, if it has a filter. Together they have at most so many. */
    private static final long FILTER_BITS = 1L << 28;

    private final Metric<T> metric;
    private final List<String> warnings;

    BaseView(Metric<T> metric, List<String> warnings) {
        this.metric = metric;
        this.warnings = warnings;
    }

    private <R> R read(Function<Commit<T>, R> reading) {
        try (Commit<T> commit = hold()) {
            return reading.apply(commit);
        }
    }

    @Override
    public Metric<T> metric() {
        return metric;
    }

    @Override
    public IndexSpec index() {
        return read(commit -> commit.catalog().index().spec());
    }

    @Override
    public Learning learning() {
        return read(commit -> commit.learnt().learning());
    }

    @Override
    public long size() {
        return read(Commit::size);
    }

    @Override
    public Optional<Entry<T>> get(String key) {
        try (Commit<T> commit = hold()) {
            Meter meter = new Meter();
            long id = commit.records().id(key, meter);
            if (id == Records.ABSENT) {
                return Optional.empty();
            }
            Row row = commit.row(id, meter);
            return Optional.of(new StoredEntry<>(commit.space(), row, commit.object(row, meter)));
        }
    }

    @Override
    public Query<T> near(T object) {
        return SearchQuery.near(this, object);
    }

    @Override
    public List<Result<T>> searchAll(List<Query<T>> queries) {
        List<Result<T>> results = new ArrayList<>(queries.size());
        try (Commit<T> commit = hold()) {
            int together = Math.clamp(FILTER_BITS / (commit.catalog().nextId() + 1), 1, QUERIES_TOGETHER);
            for (int from = 0; from < queries.size(); from += together) {
                List<Query<T>> some = queries.subList(from, Math.min(queries.size(), from + together));
                searchTogether(commit, some, results);
            }
        }
        return Collections.unmodifiableList(results);
    }

    private void searchTogether(Commit<T> commit, List<Query<T>> queries, List<Result<T>> results) {
        List<QueryRun<T>> runs = new ArrayList<>(queries.size());
        for (Query<T> query : queries) {
            if (!(query instanceof SearchQuery<T> own && own.view() == this)) {
                throw new IllegalArgumentException(
                        "query " + (results.size() + runs.size()) + " was started on another database or snapshot");
            }
            runs.add(new QueryRun<>(own, commit));
        }
        List<Search> searches = runs.stream().map(QueryRun::search).toList();
        commit.runTogether(searches);
        for (int i = 0; i < runs.size(); i++) {
            results.add(runs.get(i).result(searches.get(i)));
        }
    }

    @Override
    public Join<T> join() {
        return SimilarityJoin.of(this, null);
    }

    @Override
    public Join<T> join(View<T> other) {
        if (!(other instanceof BaseView<T> right)) {
            throw new IllegalArgumentException("the other side of a join must be a database or a snapshot of one");
        }
        return SimilarityJoin.of(this, right);
    }

    @Override
    public Stream<Entry<T>> entries() {
        return entries(commit -> commit.records().rows(new Meter()));
    }

    @Override
    public Stream<Entry<T>> entries(Filter filter) {
        return entries(commit -> commit.select(filter, new Meter(), commit.lifetime()::requireOpen)
                .rows());
    }

    private Stream<Entry<T>> entries(Function<Commit<T>, Iterator<Row>> choice) {
        HeldEntries<T> entries = read(commit -> new HeldEntries<>(choice.apply(commit), commit.share()));
        return Streams.<Entry<T>>of(entries).onClose(entries::release);
    }

    /** Walks a commit, and lets go of it at the end. */
    private static final class HeldEntries<T> implements Iterator<Entry<T>> {
        private final Commit<T> commit;
        private final EntryWalk<T> walk;
        private final Lifetime lifetime = new Lifetime("the stream of entries");
        private boolean finished;

        HeldEntries(Iterator<Row> rows, Commit<T> commit) {
            this.commit = commit;
            this.walk = new EntryWalk<>(commit, rows, new Meter());
        }

        @Override
        public boolean hasNext() {
            if (!finished) {
                lifetime.requireOpen();
                finished = !walk.hasNext();
            }
            if (finished) {
                release();
            }
            return !finished;
        }

        @Override
        public Entry<T> next() {
            if (!hasNext()) {
                throw new NoSuchElementException();
            }
            return walk.next();
        }

        void release() {
            if (lifetime.end()) {
                commit.close();
            }
        }
    }

    @Override
    public List<Entry<T>> sample(int count, long seed) {
        if (count < 0) {
            throw new IllegalArgumentException("a sample cannot have " + count + " objects");
        }
        return read(commit ->
                Streams.<Entry<T>>of(Sampler.draw(commit, count, seed)).toList());
    }

    @Override
    public Set<String> attributeNames() {
        return read(commit ->
                Collections.unmodifiableSet(new LinkedHashSet<>(commit.records().attributeNames())));
    }

    @Override
    public Map<String, String> properties() {
        return read(commit -> commit.catalog().properties());
    }

    @Override
    public DatabaseInfo info() {
        return read(CommitInfo::of);
    }

    @Override
    public Distribution distribution(Map<String, Double> weights) {
        return read(commit -> Sampler.distribution(commit, commit.weights(weights)));
    }

    @Override
    public List<String> check() {
        return read(commit -> new IntegrityCheck(commit).run());
    }

    @Override
    public List<String> warnings() {
        return warnings;
    }

    @Override
    public List<String> salvage(Consumer<? super Entry<T>> recovered) {
        return read(commit -> new Salvage<>(commit, recovered).run());
    }
}
