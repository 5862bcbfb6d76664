package io.nigh.engine;

import io.nigh.Cost;
import io.nigh.IndexSpec;
import io.nigh.Learning;
import io.nigh.Nigh;
import io.nigh.Snapshot;
import io.nigh.Transaction;
import io.nigh.engine.cache.PendingAnswers;
import io.nigh.engine.commit.ApiAccess;
import io.nigh.engine.commit.Catalog;
import io.nigh.engine.commit.Commit;
import io.nigh.engine.commit.Rankings;
import io.nigh.engine.upkeep.Optimizer;
import io.nigh.engine.write.WriteTransaction;
import io.nigh.engine.write.Writer;
import io.nigh.error.NighException;
import io.nigh.error.NighException.Reason;
import io.nigh.metric.Metric;
import io.nigh.metric.Metrics;
import io.nigh.metric.space.Space;
import io.nigh.storage.Disk;
import io.nigh.storage.PageSnapshot;
import io.nigh.storage.PageStore;
import io.nigh.util.Checkpoint;
import io.nigh.util.Lifetime;
import io.nigh.util.Watchdog;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;

/** An open database: a store of pages, its latest commit, and its one writer. Tests open it on a disk of their own. */
public final class Database<T> extends BaseView<T> implements Nigh<T> {
    private final PageStore store;
    private final Lifetime lifetime;
    private final Writer<T> writer;

    private Database(PageStore store, String name, Metric<T> metric, Catalog catalog) {
        super(metric, store.warnings());
        this.store = store;
        this.lifetime = new Lifetime(name);
        this.writer = new Writer<>(
                store,
                new Commit.Home<>(name, Space.of(metric), lifetime, new PendingAnswers(), new Rankings()),
                catalog);
    }

    /** Opens a file for reading and writing, after creating it with an index if it is missing. */
    public static <T> Nigh<T> open(Disk disk, Path path, Metric<T> metric, IndexSpec index) {
        if (disk.exists(path)) {
            return open(disk, path, metric, false);
        }
        Space<T> space = validated(metric, index);
        PageStore store = PageStore.create(disk, path, pages -> Catalog.create(pages, space, index));
        return adopt(store, path.toString(), metric);
    }

    /** Opens a file that exists. */
    public static <T> Nigh<T> open(Disk disk, Path path, Metric<T> metric, boolean readOnly) {
        return adopt(PageStore.open(disk, path, readOnly), path.toString(), metric);
    }

    /** Opens a file that exists, with the built-in metric that it names. */
    public static Nigh<?> open(Disk disk, Path path, boolean readOnly) {
        PageStore store = PageStore.open(disk, path, readOnly);
        String name = path.toString();
        return adopt(store, name, catalog -> new Database<>(store, name, builtIn(catalog.metric(), name), catalog));
    }

    public static <T> Nigh<T> inMemory(Metric<T> metric, IndexSpec index) {
        Space<T> space = validated(metric, index);
        PageStore store = PageStore.inMemory(pages -> Catalog.create(pages, space, index));
        return adopt(store, "the in-memory database", metric);
    }

    private static <T> Space<T> validated(Metric<T> metric, IndexSpec index) {
        Space<T> space = Space.of(metric);
        ApiAccess api = ApiAccess.get();
        api.factory(index.kind()).validate(space, api.settings(index));
        return space;
    }

    private static Metric<?> builtIn(String metric, String name) {
        try {
            return Metrics.parse(metric);
        } catch (IllegalArgumentException e) {
            throw new NighException(
                    Reason.WRONG_METRIC,
                    name + " has the metric " + metric + ", which is not built in; open it from Java with that metric",
                    e);
        }
    }

    private static <T> Nigh<T> adopt(PageStore store, String name, Metric<T> metric) {
        Function<Catalog, Nigh<T>> opening = catalog -> {
            if (!catalog.metric().equals(metric.name())) {
                throw new NighException(
                        Reason.WRONG_METRIC,
                        name + " was created with the metric " + catalog.metric() + ", not " + metric.name());
            }
            return new Database<>(store, name, metric, catalog);
        };
        return adopt(store, name, opening);
    }

    /** Reads the catalog and makes a database of the store, or else closes the store. */
    private static <D> D adopt(PageStore store, String name, Function<Catalog, D> opening) {
        try (PageSnapshot pages = store.snapshot()) {
            return opening.apply(Catalog.read(pages, name));
        } catch (RuntimeException | Error e) {
            store.close();
            throw e;
        }
    }

    @Override
    public Commit<T> hold() {
        while (true) {
            lifetime.requireOpen();
            Commit<T> commit = writer.latest();
            if (commit.tryHold()) {
                return commit.verified();
            }
        }
    }

    @Override
    public Catalog catalog() {
        return writer.latest().catalog();
    }

    @Override
    public Cost write(Consumer<? super Transaction<T>> changes) {
        try (WriteTransaction<T> transaction = new WriteTransaction<>(writer)) {
            changes.accept(transaction);
            return transaction.commitUnlessDone();
        }
    }

    @Override
    public Transaction<T> begin() {
        return new WriteTransaction<>(writer);
    }

    @Override
    public Snapshot<T> snapshot() {
        return new HeldSnapshot<>(this);
    }

    @Override
    public Cost optimize() {
        return new Optimizer<>(writer, null).run();
    }

    @Override
    public Cost optimize(Duration timeLimit) {
        if (timeLimit.isNegative()) {
            throw new IllegalArgumentException("a time limit cannot be negative, but it is " + timeLimit);
        }
        return new Optimizer<>(writer, timeLimit).run();
    }

    @Override
    public Cost rebuild(IndexSpec index) {
        validated(metric(), index);
        return writer.inOwnTurn(() -> writer.rebuild(index));
    }

    @Override
    public void learn() {
        writer.inOwnTurn(() -> writer.learn(null));
    }

    @Override
    public void learn(Learning settings) {
        Objects.requireNonNull(settings, "settings");
        writer.inOwnTurn(() -> writer.learn(settings));
    }

    @Override
    public void forget() {
        writer.inOwnTurn(writer::forget);
    }

    @Override
    public void backup(Path copy) {
        try (Commit<T> commit = hold()) {
            Checkpoint.during(
                    new Watchdog(lifetime, null, null), () -> commit.pages().copyTo(copy));
        }
    }

    @Override
    public Optional<NighException> fault() {
        lifetime.requireOpen();
        return store.fault();
    }

    @Override
    public void close() {
        if (lifetime.end()) {
            try (store) {
                writer.close();
            }
        }
    }
}
