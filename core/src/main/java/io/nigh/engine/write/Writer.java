package io.nigh.engine.write;

import io.nigh.Cost;
import io.nigh.IndexSpec;
import io.nigh.Learning;
import io.nigh.engine.cache.AnswerIds;
import io.nigh.engine.cache.LearntAnswers;
import io.nigh.engine.cache.RegionCounts;
import io.nigh.engine.commit.ApiAccess;
import io.nigh.engine.commit.Catalog;
import io.nigh.engine.commit.Commit;
import io.nigh.engine.commit.EntryWalk;
import io.nigh.index.IndexReader;
import io.nigh.index.IndexSetup;
import io.nigh.index.IndexWriter;
import io.nigh.index.Item;
import io.nigh.index.Items;
import io.nigh.index.Spool;
import io.nigh.index.Workspace;
import io.nigh.records.RecordWriter;
import io.nigh.records.Row;
import io.nigh.storage.PageSnapshot;
import io.nigh.storage.PageStore;
import io.nigh.storage.Pages;
import io.nigh.storage.Scratch;
import io.nigh.storage.WritablePages;
import io.nigh.util.Checkpoint;
import io.nigh.util.Meter;
import io.nigh.util.Streams;
import io.nigh.util.Watchdog;
import java.util.Iterator;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The one writer of a database. Work happens in a {@link Turn}, under this object's monitor, which is how closing waits
 * for a step under way. The writers of the index and the records live from commit to commit; after any failure they
 * are dropped with the pages that they changed, so neither has to undo anything.
 */
public final class Writer<T> {
    private static final int SPOOL_BYTES = 64 << 10;

    /** The inverted cache's counts are worked out anew once one object in so many was placed or removed. */
    private static final int MOVES_PER_RECOUNT = 64;

    private final PageStore store;
    private final Commit.Home<T> home;
    private final WriteTurn writeTurn = new WriteTurn();
    private final Meter meter = new Meter();
    private @Nullable Turn turn;
    private @Nullable RecordWriter records;
    private @Nullable IndexWriter index;
    private @Nullable ObjectPostings postings;
    private RegionCounts counts = new RegionCounts();
    private long movesSinceCount;
    private boolean uncommitted;
    private boolean indexChanged;
    private volatile Commit<T> latest;

    public Writer(PageStore store, Commit.Home<T> home, Catalog catalog) {
        this.store = store;
        this.home = home;
        this.latest = new Commit<>(home, store.snapshot(), catalog, counts, null);
    }

    /** One transaction's hold on the writer. Closing it drops whatever was not committed. */
    final class Turn implements AutoCloseable {
        private final Scratch scratch;

        private Turn(Scratch scratch) {
            this.scratch = scratch;
        }

        /** Throws if the turn is over. Call it under the writer's monitor. */
        void enter() {
            home.lifetime().requireOpen();
            if (turn != this) {
                throw new IllegalStateException("the transaction is over");
            }
            writeTurn.use();
        }

        Spool newSpool() {
            return new Spool(scratch, SPOOL_BYTES);
        }

        @Override
        public void close() {
            synchronized (Writer.this) {
                if (turn == this) {
                    turn = null;
                    try (scratch) {
                        rollBack();
                    } finally {
                        writeTurn.giveBack();
                    }
                }
            }
        }
    }

    /** Returns the latest commit. It stays the latest, and held, throughout a turn or until that commits. */
    public Commit<T> latest() {
        return latest;
    }

    Meter meter() {
        return meter;
    }

    /** Waits for the turn, and starts the meter from zero. */
    Turn begin() {
        home.lifetime().requireOpen();
        writeTurn.take();
        synchronized (this) {
            try {
                home.lifetime().requireOpen();
                store.requireWritable();
                meter.reset();
                Turn begun = new Turn(store.writer().scratch());
                turn = begun;
                return begun;
            } catch (RuntimeException | Error e) {
                writeTurn.giveBack();
                throw e;
            }
        }
    }

    /** Runs work that commits by itself, and returns its cost. An interrupt or a close stops it. */
    public Cost inOwnTurn(Runnable work) {
        try (Turn own = begin()) {
            synchronized (this) {
                own.enter();
                Checkpoint.during(new Watchdog(home.lifetime(), null, null), work);
                return ApiAccess.get().cost(meter);
            }
        }
    }

    /** Returns the records, for change. */
    public RecordWriter records() {
        if (records == null) {
            records = new RecordWriter(store.writer(), latest.catalog().records(), meter);
        }
        uncommitted = true;
        return records;
    }

    /** Returns the postings of the objects' own tokens, for change. */
    public ObjectPostings postings() {
        if (postings == null) {
            postings = new ObjectPostings(this, store.writer());
        }
        uncommitted = true;
        return postings;
    }

    /** Returns the index of the latest commit, for change. */
    public IndexWriter index() {
        uncommitted = true;
        indexChanged = true;
        return index != null ? index : openIndex(latest.catalog().index());
    }

    private IndexWriter openIndex(Catalog.Index build) {
        IndexSetup setup = home.setup(build);
        Workspace workspace = new Workspace(setup, store.writer(), meter, (id, page) -> {
            Checkpoint.poll();
            records().place(id, page);
            movesSinceCount++;
        });
        index = build.factory().writer(setup, workspace);
        return index;
    }

    /** Commits a transaction's changes, which the records have already. Only a close stops it, not an interrupt. */
    void apply(Catalog catalog, Items removed, Items added) {
        store.requireWritable();
        Checkpoint.during(home.lifetime()::requireOpen, () -> change(catalog, removed, added));
    }

    private void change(Catalog catalog, Items removed, Items added) {
        movesSinceCount += removed.size();
        Catalog.Index build = catalog.index();
        FieldScales.Review review = FieldScales.atCommit(latest, records().size(), added);
        // With nothing left of the old index, a new one is cheaper than taking its objects out one by one.
        if (review.changed() || (removed.size() > 0 && removed.size() == latest.size())) {
            removed.forEach(item -> records().unplace(item.id()));
            commit(catalog.withIndex(build(build.spec(), review.scales(), added)));
            return;
        }
        if (removed.size() > 0 || added.size() > 0) {
            postings().change(removed, added);
            IndexWriter writer = index();
            for (Item item : removed) {
                // Removing one object may move others, so each is looked up only now.
                writer.remove(item.id(), records().page(item.id(), meter));
                records().unplace(item.id());
            }
            if (added.size() > 0) {
                writer.add(added);
            }
        }
        commit(catalog.withIndex(new Catalog.Index(
                build.spec(), build.root(), build.scales(), review.fittedTo(), build.removed() + removed.size())));
    }

    /** Builds the index anew and commits it. */
    public void rebuild(IndexSpec spec) {
        commit(latest.catalog().withIndex(build(spec, FieldScales.fit(latest), Items.NONE)));
    }

    /** Replaces the index with one of the latest commit's objects that still have a row, and some new ones. */
    private Catalog.Index build(IndexSpec spec, double[] scales, Items added) {
        WritablePages pages = store.writer();
        try (Scratch scratch = pages.scratch()) {
            Items all = added;
            if (latest.size() > 0) {
                all = spoolSurvivors(new Spool(scratch, SPOOL_BYTES), added);
            }
            long root = latest.setup().root();
            uncommitted = true;
            indexChanged = true;
            latest.index().forEachPage(pages::free);
            pages.write(root, new byte[0]);
            Catalog.Index build = new Catalog.Index(spec, root, scales, all.size(), 0);
            postings().replace(spec, all);
            IndexWriter writer = openIndex(build);
            if (all.size() > 0) {
                writer.add(all);
            }
            return build;
        }
    }

    private Spool spoolSurvivors(Spool spool, Items added) {
        long firstNewId = latest.catalog().nextId();
        Iterator<Row> kept = Streams.<Row>of(records().rows(meter))
                .takeWhile(row -> row.id() < firstNewId)
                .iterator();
        new EntryWalk<>(latest, kept, meter).forEachRemaining(old -> spool.add(new Item(old.row.id(), old.object)));
        added.forEach(spool::add);
        return spool;
    }

    /** Adds the waiting answers to the learnt ones, under new settings if there are any, and commits. */
    public void learn(@Nullable Learning settings) {
        List<AnswerIds> answers = home.pending().drain();
        if (answers.isEmpty() && settings == null) {
            return;
        }
        LearntAnswers learnt = latest.learnt();
        learnt.use(settings == null ? learnt.learning() : settings);
        answers.forEach(learnt::add);
        uncommitted = true;
        long present = latest.catalog().learnt();
        long page = present == Pages.NONE ? store.writer().allocate() : present;
        store.writer().write(page, learnt.encode());
        commitLearnt(page);
    }

    public void forget() {
        home.pending().drain();
        if (latest.catalog().learnt() != Pages.NONE) {
            uncommitted = true;
            store.writer().free(latest.catalog().learnt());
            commitLearnt(Pages.NONE);
        }
    }

    private void commitLearnt(long page) {
        counts = new RegionCounts();
        commit(latest.catalog().withLearnt(page));
    }

    /** Makes everything written so far durable, and shows it to readers. */
    public void commit(Catalog catalog) {
        if (indexChanged) {
            index().flush();
        }
        Catalog flushed =
                catalog.withPostings(postings().flush()).withRecords(records().flush());
        store.writer().write(Catalog.PAGE, flushed.encode());
        home.lifetime().requireOpen();
        store.commit();
        uncommitted = false;
        indexChanged = false;
        // The commit is durable, so nothing may stop it from being shown.
        Checkpoint.during(Checkpoint.NEVER, () -> publish(flushed));
    }

    /** Gives free space back, in several commits, for as long as it helps and a condition holds. It tries harder above a length. */
    public void compact(long mostBytes, BooleanSupplier goOn) {
        uncommitted = true;
        store.compact(mostBytes, () -> {
            Checkpoint.during(Checkpoint.NEVER, () -> publish(latest.catalog()));
            return goOn.getAsBoolean();
        });
    }

    private void publish(Catalog catalog) {
        if (movesSinceCount > latest.size() / MOVES_PER_RECOUNT) {
            counts = new RegionCounts();
            movesSinceCount = 0;
        }
        PageSnapshot pages = store.snapshot();
        IndexReader reader = null;
        try {
            reader = index == null ? null : index.snapshot(pages);
        } finally {
            Commit<T> previous = latest;
            latest = new Commit<>(home, pages, catalog, counts, reader);
            previous.close();
        }
    }

    private void rollBack() {
        if (uncommitted) {
            records = null;
            postings = null;
            index = indexChanged ? null : index;
            uncommitted = false;
            indexChanged = false;
            store.rollback();
        }
    }

    /** Ends an open transaction, once any step of it that is under way has stopped. */
    public synchronized void close() {
        try (Commit<T> _ = latest) {
            if (turn != null) {
                turn.close();
            }
        }
    }
}
