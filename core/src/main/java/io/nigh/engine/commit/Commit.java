package io.nigh.engine.commit;

import io.nigh.Filter;
import io.nigh.engine.cache.LearntAnswers;
import io.nigh.engine.cache.PendingAnswers;
import io.nigh.engine.cache.RegionCounts;
import io.nigh.engine.select.Selection;
import io.nigh.error.NighException;
import io.nigh.error.NighException.Reason;
import io.nigh.filter.Condition;
import io.nigh.filter.Names;
import io.nigh.index.IndexReader;
import io.nigh.index.IndexSetup;
import io.nigh.metric.space.Space;
import io.nigh.records.Records;
import io.nigh.records.Row;
import io.nigh.search.InvertedCache;
import io.nigh.search.Search;
import io.nigh.storage.PageSnapshot;
import io.nigh.storage.Pages;
import io.nigh.util.Checkpoint;
import io.nigh.util.Lifetime;
import io.nigh.util.Meter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One commit, open for reading by any number of threads. Its holders share the one instance: each {@link #share} and
 * each successful {@link #tryHold} is matched by one {@link #close}.
 */
public final class Commit<T> implements RegionCounts.Source, AutoCloseable {
    private final Home<T> home;
    private final PageSnapshot pages;
    private final Catalog catalog;
    private final Space<T> space;
    private final IndexSetup setup;
    private final Records records;
    private final RegionCounts counts;
    private final TokenSearch tokens;
    private final DirectSearch direct = new DirectSearch(this);
    private volatile @Nullable IndexReader index;

    /**
     * What all commits of one open database have in common.
     *
     * @param name what errors call it
     */
    public record Home<T>(String name, Space<T> space, Lifetime lifetime, PendingAnswers pending, Rankings rankings) {
        public IndexSetup setup(Catalog.Index index) {
            return new IndexSetup(
                    space.withScales(index.scales()), ApiAccess.get().settings(index.spec()), index.root());
        }
    }

    /** Takes over one hold on the pages. Without a reader of the index, one is opened when it is first needed. */
    public Commit(Home<T> home, PageSnapshot pages, Catalog catalog, RegionCounts counts, @Nullable IndexReader index) {
        this.home = home;
        this.pages = pages;
        this.catalog = catalog;
        this.space = home.space.withScales(catalog.index().scales());
        this.setup = home.setup(catalog.index());
        this.records = new Records(pages, catalog.records());
        this.counts = counts;
        this.index = index;
        this.tokens = new TokenSearch(this);
    }

    public boolean tryHold() {
        return pages.tryRetain();
    }

    /** Adds a holder, on behalf of one that there is already. */
    public Commit<T> share() {
        pages.retain();
        return this;
    }

    /** Returns this, or gives up the caller's hold and throws if another program has harmed the file. */
    public Commit<T> verified() {
        try {
            pages.requireIntact();
            return this;
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    @Override
    public void close() {
        pages.close();
    }

    public Lifetime lifetime() {
        return home.lifetime;
    }

    public PageSnapshot pages() {
        return pages;
    }

    public Catalog catalog() {
        return catalog;
    }

    /** Returns the metric with the scales that the index was built for. */
    public Space<T> space() {
        return space;
    }

    public IndexSetup setup() {
        return setup;
    }

    @Override
    public Records records() {
        return records;
    }

    public long size() {
        return records.size();
    }

    @Override
    public IndexReader index() {
        IndexReader reader = index;
        return reader != null ? reader : openIndex();
    }

    private synchronized IndexReader openIndex() {
        IndexReader reader = index;
        if (reader == null) {
            reader = catalog.index().factory().reader(setup, pages);
            index = reader;
        }
        return reader;
    }

    public Rankings rankings() {
        return home.rankings;
    }

    public PendingAnswers pending() {
        return home.pending;
    }

    @Override
    public double largestDistance() {
        return Sampler.largestDistance(this);
    }

    @Override
    public LearntAnswers learnt() {
        return LearntAnswers.read(pages, catalog.learnt());
    }

    public InvertedCache invertedCache() {
        return counts.cache(this);
    }

    public void run(Search search) {
        Checkpoint.during(search::checkpoint, () -> {
            if (!runsWithoutIndex(search)) {
                index().start(search);
                search.run();
            }
        });
    }

    /** Runs searches to their ends. If one of them must stop in the middle of a distance, all do. */
    public void runTogether(List<Search> searches) {
        Checkpoint.during(Checkpoint.throttled(() -> searches.forEach(Search::checkpoint)), () -> {
            List<Search> left = new ArrayList<>(searches);
            left.removeIf(this::runsWithoutIndex);
            if (!left.isEmpty()) {
                index().searchTogether(left);
            }
        });
    }

    private boolean runsWithoutIndex(Search search) {
        return direct.run(search) || tokens.run(search);
    }

    public TokenSearch tokens() {
        return tokens;
    }

    /** Fetches an object by its id and hands it to a search. An id with no place belongs to one that was deleted. */
    void measure(long id, Search search) {
        Meter meter = search.meter();
        long page = records.page(id, meter);
        if (page != Pages.NONE) {
            byte[] object = index().find(page, id);
            if (object == null) {
                throw misplaced(row(id, meter), page);
            }
            meter.pagesRead += Meter.pages(object.length, setup.pageSize());
            search.consider(id, object, 0, object.length);
        }
    }

    /** Returns the row of an object that the index holds. */
    public Row row(long id, Meter meter) {
        Row row = records.row(id, meter);
        if (row == null) {
            throw damaged("the index holds object " + id + ", which has no key");
        }
        return row;
    }

    /** Returns the object of a row. */
    public byte[] object(Row row, Meter meter) {
        long page = records.page(row.id(), meter);
        byte[] object = page == Pages.NONE ? null : index().find(page, row.id());
        if (object == null) {
            throw misplaced(row, page);
        }
        return object;
    }

    /** Counts a read of the objects in an index page. */
    public void countRead(long page, Meter meter) {
        meter.pagesRead += Meter.pages(pages.length(page), setup.pageSize());
    }

    NighException misplaced(Row row, long page) {
        return damaged("the object with key '" + row.key() + "' is not in page " + page);
    }

    private NighException damaged(String fault) {
        return new NighException(Reason.DAMAGED, home.name + " is damaged: " + fault);
    }

    /** Returns the objects that pass a filter, for one thread. A name that this commit does not know is refused. */
    public Selection select(Filter filter, Meter meter, Runnable checkpoint) {
        return select(filter, this, meter, checkpoint);
    }

    /** Selects for one side of a join, for which it is enough that the other side knows a name. */
    public Selection select(Filter filter, Commit<?> otherSide, Meter meter, Runnable checkpoint) {
        Condition condition = ApiAccess.get().condition(filter);
        // In an empty database it is too early to tell whether a name is misspelt.
        if (size() > 0 && otherSide.size() > 0) {
            condition = names().resolve(condition, otherSide.names());
        }
        return new Selection(records, catalog.nextId(), condition, meter, checkpoint);
    }

    private Names names() {
        return Names.of(records.attributeNames(), catalog.properties());
    }

    /** Checks weights by name, and returns them by component, as they apply between stored objects. */
    public double[] weights(Map<String, Double> byName) {
        if (byName.isEmpty() || size() == 0) {
            double[] ones = new double[catalog.index().scales().length];
            Arrays.fill(ones, 1);
            return ones;
        }
        Meter meter = new Meter();
        byte[] any = object(records.rowAt(0, meter), meter);
        return space.target(space.decode(any, 0, any.length), byName).weights();
    }

    public void requireShape(int[] shape, String noun) {
        Dimensions.require(space, catalog.shape(), shape, noun);
    }
}
