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
import io.nigh.engine.commit.EntryStream;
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
import io.nigh.util.Checkpoint;
import io.nigh.util.Heap;
import io.nigh.util.Meter;
import io.nigh.util.Streams;
import io.nigh.util.Watchdog;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** Every read, written once: each holds a commit for as long as it runs. */
public abstract sealed class BaseView<T> implements View<T>, CommitSource<T> permits Database, HeldSnapshot {
    /** How many queries search together. Each keeps its queue and its matches until the last of them is done. */
    private static final int QUERIES_TOGETHER = 256;

    /** Each may also keep a bit for every id, if it has a filter. Together they have at most so many. */
    private static final long FILTER_BITS = 1L << 28;

    /** Each also has a probe, which may take several times the room of its query. */
    private static final long QUERY_BYTES = Heap.READ_AHEAD_BYTES / 4;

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

    /** Reads in a way that an interrupt or closing can stop. */
    private <R> R readLong(Function<Commit<T>, R> reading) {
        return read(commit ->
                Checkpoint.computing(new Watchdog(commit.lifetime(), null, null), () -> reading.apply(commit)));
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
            List<QueryRun<T>> runs = new ArrayList<>();
            long bytes = 0;
            for (Query<T> query : queries) {
                if (!(query instanceof SearchQuery<T> own && own.view() == this)) {
                    throw new IllegalArgumentException(
                            "query " + (results.size() + runs.size()) + " was started on another database or snapshot");
                }
                runs.add(new QueryRun<>(own, commit));
                bytes += own.target().object().length;
                if (runs.size() == together || bytes > QUERY_BYTES) {
                    results.addAll(QueryRun.together(commit, runs));
                    runs.clear();
                    bytes = 0;
                }
            }
            results.addAll(QueryRun.together(commit, runs));
        }
        return Collections.unmodifiableList(results);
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
        return read(commit -> EntryStream.of(commit, choice.apply(commit)));
    }

    @Override
    public List<Entry<T>> sample(int count, long seed) {
        if (count < 0) {
            throw new IllegalArgumentException("a sample cannot have " + count + " objects");
        }
        return readLong(commit ->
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
        return readLong(CommitInfo::of);
    }

    @Override
    public Distribution distribution(Map<String, Double> weights) {
        return readLong(commit -> Sampler.distribution(commit, commit.weights(weights)));
    }

    @Override
    public List<String> check() {
        return readLong(commit -> new IntegrityCheck(commit).run());
    }

    @Override
    public List<String> warnings() {
        return warnings;
    }

    @Override
    public List<String> salvage(Consumer<? super Entry<T>> recovered) {
        return readLong(commit -> new Salvage<>(commit, recovered).run());
    }
}
