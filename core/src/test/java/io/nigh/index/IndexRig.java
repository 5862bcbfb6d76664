package io.nigh.index;

import static org.assertj.core.api.Assertions.assertThat;

import io.nigh.metric.space.Space;
import io.nigh.search.Collector;
import io.nigh.search.Match;
import io.nigh.search.Search;
import io.nigh.storage.PageSnapshot;
import io.nigh.storage.PageStore;
import io.nigh.storage.Scratch;
import io.nigh.storage.WritablePages;
import io.nigh.util.Meter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Consumer;

/** Drives an index through its contract alone, so that a test can reach its pages, and compares it with a scan. */
public final class IndexRig<T> implements AutoCloseable {
    public final Meter meter = new Meter();
    public final Map<Long, T> objects = new TreeMap<>();
    public final PageStore store = PageStore.inMemory(WritablePages::allocate);
    public final IndexSetup setup;

    private final IndexFactory kind;
    private final Population<T> population;
    private final Map<Long, Long> places = new HashMap<>();
    private IndexWriter writer;
    private long nextId;

    /** Takes each setting as {@code name=value}. */
    public IndexRig(IndexFactory kind, Population<T> population, String... settings) {
        SettingValues values = kind.defaults();
        for (String setting : settings) {
            values = values.with(setting.replaceAll("=.*", ""), setting.replaceAll(".*=", ""));
        }
        this.kind = kind;
        this.population = population;
        this.setup = new IndexSetup(population.space(), values, 1);
        reopen();
    }

    public void reopen() {
        writer = kind.writer(setup, new Workspace(setup, store.writer(), meter, places::put));
    }

    /** Deletes and adds, in the order of a commit. */
    public IndexRig<T> change(List<Long> deleted, List<T> added) {
        for (long id : deleted) {
            objects.remove(id);
            writer.remove(id, places.remove(id));
        }
        try (Scratch scratch = store.writer().scratch()) {
            Spool batch = new Spool(scratch, 1 << 16);
            added.forEach(object -> {
                batch.add(new Item(nextId, population.space().encode(object)));
                objects.put(nextId++, object);
            });
            if (batch.size() > 0) {
                writer.add(batch);
            }
        }
        writer.flush();
        return this;
    }

    public IndexRig<T> add(List<T> added) {
        return change(List.of(), added);
    }

    public List<Long> someIds(double share, SplittableRandom random) {
        return objects.keySet().stream()
                .filter(_ -> random.nextDouble() < share)
                .toList();
    }

    public void optimize() {
        for (int step = 0; writer.optimize(step); step++) {
            writer.flush();
        }
        writer.flush();
    }

    /** Returns true if more steps are worth doing. */
    public boolean optimizeOneStep() {
        boolean more = writer.optimize(0);
        writer.flush();
        return more;
    }

    /** Returns a reader that knows only the pages. */
    public IndexReader opened() {
        return kind.reader(setup, store.writer());
    }

    /** Returns the reader that the writer hands over, if it does. */
    public IndexReader current() {
        return Objects.requireNonNullElseGet(writer.snapshot(store.writer()), this::opened);
    }

    public List<String> problems() {
        List<String> problems = new ArrayList<>();
        opened().check(problems::add);
        return problems;
    }

    /** Goes through rounds of deleting, adding, reopening and optimizing, and checks everything after each. */
    public void assertSurvivesChurn(int batch, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        for (double share : new double[] {0, 0.2, 0.7, 0.1}) {
            change(someIds(share, random), population.draw(share < 0.5 ? batch : 0, random));
            assertSound();
            population.draw(4, random).forEach(query -> assertFinds(current(), query, 1 + random.nextInt(12)));
            if (random.nextBoolean()) {
                reopen();
            }
        }
        optimize();
        assertSound();
        population.draw(3, random).forEach(query -> assertFinds(opened(), query, 5));
    }

    /** Asserts the invariants, that each object is where it was last placed, and that every page is owned. */
    public void assertSound() {
        IndexReader reader = current();
        reader.check(problem -> assertThat(problem).isNull());
        Map<Long, Long> found = new HashMap<>();
        reader.forEachItemPage(page -> reader.items(page).forEach(item -> found.put(item.id(), page)));
        assertThat(found.equals(places)).as("objects are in their places").isTrue();
        List<Long> owned = new ArrayList<>(List.of(setup.root()));
        reader.forEachPage(owned::add);
        store.commit();
        try (PageSnapshot snapshot = store.snapshot()) {
            List<Long> existing = new ArrayList<>();
            snapshot.forEachPage(existing::add);
            assertThat(owned.stream().sorted().toList()).isEqualTo(existing);
        }
    }

    public Meter assertFinds(IndexReader reader, T query, int k) {
        return assertFinds(population, objects, reader::start, query, k);
    }

    /** Asserts a scan's k nearest, and its range up to the k-th. Returns what the two searches cost. */
    public static <T> Meter assertFinds(
            Population<T> population, Map<Long, T> objects, Consumer<Search> index, T query, int k) {
        List<Match> scan = objects.entrySet().stream()
                .map(entry ->
                        new Match(population.oracle().applyAsDouble(query, entry.getValue()), entry.getKey(), null))
                .sorted()
                .toList();
        List<Match> nearest = scan.stream().limit(k).toList();
        double radius = nearest.isEmpty() ? 0 : nearest.getLast().distance();
        Meter cost = new Meter();
        Space<T> space = population.space();
        assertThat(search(space, index, query, k, Double.POSITIVE_INFINITY, cost))
                .isEqualTo(nearest);
        assertThat(search(space, index, query, Collector.ALL, radius, cost))
                .isEqualTo(scan.stream().filter(hit -> hit.distance() <= radius).toList());
        return cost;
    }

    private static <T> List<Match> search(
            Space<T> space, Consumer<Search> index, T query, int k, double radius, Meter cost) {
        Collector collector = new Collector(k, radius, null, _ -> true);
        Search search = new Search(space, space.target(query, Map.of()), collector, cost, Search.NO_BUDGET, () -> {});
        index.accept(search);
        search.run();
        return search.matches().stream()
                .map(match -> new Match(match.distance(), match.id(), null))
                .toList();
    }

    @Override
    public void close() {
        store.close();
    }
}
