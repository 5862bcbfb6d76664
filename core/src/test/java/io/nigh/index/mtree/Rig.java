package io.nigh.index.mtree;

import static org.assertj.core.api.Assertions.assertThat;

import io.nigh.index.IndexReader;
import io.nigh.index.IndexSetup;
import io.nigh.index.IndexWriter;
import io.nigh.index.Item;
import io.nigh.index.SettingValues;
import io.nigh.index.Spool;
import io.nigh.index.Workspace;
import io.nigh.index.mtree.node.Node;
import io.nigh.index.mtree.node.NodeFormat;
import io.nigh.index.mtree.node.StoredTree;
import io.nigh.metric.Metric;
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
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;

/** A tree with no database around it, beside a plain map of what it should hold. */
final class Rig<T> implements AutoCloseable {
    final Meter meter = new Meter();
    final Map<Long, T> objects = new TreeMap<>();
    final PageStore store = PageStore.inMemory(WritablePages::allocate);
    final WritablePages pages = store.writer();
    final Space<T> space;
    final IndexSetup setup;
    final NodeFormat format;

    private final MTreeIndex kind;
    private final Map<Long, Long> places = new HashMap<>();
    private IndexWriter writer;
    private long nextId;

    /** Takes settings as {@code name=value}, with spaces between. */
    Rig(MTreeIndex kind, Metric<T> metric, String settings) {
        SettingValues values = kind.defaults();
        for (String setting : settings.isEmpty() ? new String[0] : settings.split(" ", -1)) {
            int sign = setting.indexOf('=');
            values = values.with(setting.substring(0, sign), setting.substring(sign + 1));
        }
        this.kind = kind;
        this.space = Space.of(metric);
        this.setup = new IndexSetup(space, values, 1);
        this.format = kind.format(setup);
        reopen(1 << 24);
    }

    /** Drops the writer, and opens one that may keep so many bytes of nodes. */
    void reopen(long cacheBytes) {
        writer = new MTreeWriter(setup, format, new Workspace(setup, pages, meter, places::put), cacheBytes);
    }

    Rig<T> add(List<T> batch) {
        try (Scratch scratch = pages.scratch()) {
            Spool spool = new Spool(scratch, 1 << 16);
            for (T object : batch) {
                objects.put(nextId, object);
                spool.add(new Item(nextId++, space.encode(object)));
            }
            writer.add(spool);
        }
        writer.flush();
        return this;
    }

    void remove(List<Long> ids) {
        for (long id : ids) {
            objects.remove(id);
            writer.remove(id, places.remove(id));
        }
        writer.flush();
    }

    void removeShare(double share, SplittableRandom random) {
        remove(objects.keySet().stream()
                .filter(_ -> random.nextDouble() < share)
                .toList());
    }

    boolean step(int step) {
        boolean more = writer.optimize(step);
        writer.flush();
        return more;
    }

    void optimize() {
        int step = 0;
        while (step(step)) {
            step++;
        }
    }

    IndexReader reader() {
        return kind.reader(setup, pages);
    }

    double detail(String name) {
        return reader().details().get(name);
    }

    StoredTree tree() {
        return new StoredTree(setup, format, pages);
    }

    List<Node> nodes() {
        List<Node> nodes = new ArrayList<>();
        StoredTree tree = tree();
        tree.forEachNode((page, _) -> nodes.add(tree.node(page)));
        return nodes;
    }

    List<String> problems() {
        List<String> problems = new ArrayList<>();
        reader().check(problems::add);
        return problems;
    }

    /** Asserts the invariants, that each object is where it was last placed, and that no page has leaked. */
    void assertSound() {
        assertThat(problems()).isEmpty();
        IndexReader reader = reader();
        Map<Long, Long> found = new HashMap<>();
        reader.forEachItemPage(page -> reader.items(page).forEach(item -> found.put(item.id(), page)));
        assertThat(found.equals(places)).as("each object is in its place").isTrue();
        Set<Long> owned = new HashSet<>(List.of(setup.root()));
        reader.forEachPage(owned::add);
        Set<Long> allocated = new HashSet<>();
        store.commit();
        try (PageSnapshot committed = store.snapshot()) {
            committed.forEachPage(allocated::add);
        }
        assertThat(allocated.equals(owned)).as("the tree owns each page").isTrue();
    }

    /** Asserts a scan's answer for the k nearest, and for the range that ends at the k-th. Returns the work. */
    Meter assertFinds(T query, Map<String, Double> weights, int k, ToDoubleFunction<T> distance) {
        record Hit(long id, double distance) {}
        List<Hit> all = objects.entrySet().stream()
                .map(entry -> new Hit(entry.getKey(), distance.applyAsDouble(entry.getValue())))
                .sorted(Comparator.comparingDouble(Hit::distance))
                .toList();
        List<Hit> nearest = all.subList(0, Math.min(k, all.size()));
        double radius = nearest.isEmpty() ? 0 : nearest.getLast().distance;
        Meter work = new Meter();
        assertThat(search(query, weights, k, Double.POSITIVE_INFINITY, work))
                .map(match -> new Hit(match.id(), match.distance()))
                .isEqualTo(nearest);
        assertThat(search(query, weights, Collector.ALL, radius, work))
                .map(match -> new Hit(match.id(), match.distance()))
                .isEqualTo(all.stream().takeWhile(hit -> hit.distance <= radius).toList());
        return work;
    }

    List<Match> search(T query, Map<String, Double> weights, int k, double radius, Meter work) {
        Collector collector = new Collector(k, radius, null, _ -> true);
        Search search = new Search(space, space.target(query, weights), collector, work, Search.NO_BUDGET, () -> {});
        reader().start(search);
        search.run();
        return search.matches();
    }

    @Override
    public void close() {
        store.close();
    }
}
