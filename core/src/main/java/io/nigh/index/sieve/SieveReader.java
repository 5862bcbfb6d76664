package io.nigh.index.sieve;

import io.nigh.index.Addressable;
import io.nigh.index.Footprint;
import io.nigh.index.IndexReader;
import io.nigh.index.IndexSetup;
import io.nigh.index.Item;
import io.nigh.search.Collector;
import io.nigh.search.Search;
import io.nigh.sketch.SketchProbe;
import io.nigh.storage.Pages;
import io.nigh.util.Bytes;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/** A sieve in one snapshot. */
final class SieveReader implements IndexReader, Addressable {
    /** How many searches pass over the clusters together. Their queries and one cluster stay in the nearest caches. */
    private static final int TOGETHER = 256;

    /** Each of them holds a bound for every cluster; this limits the heap that they take. */
    private static final int MOST_BOUNDS = 1 << 20;

    private final IndexSetup setup;
    private final Pages pages;

    /** None if the sieve is empty, and two amid a refit. */
    private final List<Directory> directories;

    SieveReader(IndexSetup setup, Pages pages, List<Directory> directories) {
        this.setup = setup;
        this.pages = pages;
        this.directories = directories;
    }

    @Override
    public void start(Search search) {
        List<Sweep> sweeps = new ArrayList<>(directories.size());
        for (Directory directory : directories) {
            SketchProbe probe = directory.sketch.probe(search.target(), search.meter());
            sweeps.add(new Sweep(search, probe, directory, pages, setup.pageSize()));
        }
        if (search.isStepwise()) {
            sweeps.forEach(Sweep::offerClusters);
        } else if (!sweeps.isEmpty()) {
            search.offer(_ -> run(sweeps, search), 0, 0);
        }
    }

    private static void run(List<Sweep> sweeps, Search search) {
        // The nearest objects may be in either directory, and the first is swept with the radius that both can give.
        if (sweeps.size() > 1 && search.k() != Collector.ALL) {
            sweeps.getLast().visitFirst();
        }
        for (Sweep sweep : sweeps) {
            sweep.run();
        }
    }

    @Override
    public void searchTogether(List<Search> searches) {
        if (searches.size() == 1 || searches.stream().anyMatch(Search::isStepwise)) {
            IndexReader.super.searchTogether(searches);
            return;
        }
        for (Directory directory : directories) {
            int together = Math.clamp(MOST_BOUNDS / directory.clusters.capacity(), 1, TOGETHER);
            for (int first = 0; first < searches.size(); first += together) {
                List<Search> some = searches.subList(first, Math.min(first + together, searches.size()));
                List<SketchProbe> probes = directory.sketch.probeAll(
                        some.stream().map(Search::target).toList(),
                        some.stream().map(Search::meter).toList());
                List<Sweep> sweeps = new ArrayList<>();
                for (int i = 0; i < some.size(); i++) {
                    sweeps.add(new Sweep(some.get(i), probes.get(i), directory, pages, setup.pageSize()));
                }
                Sweep.runTogether(sweeps);
            }
        }
    }

    @Override
    public void forEachItem(long page, LongPredicate wanted, Consumer<Item> action) {
        ClusterView cluster = open(page);
        for (int member = 0; member < cluster.count(); member++) {
            if (!cluster.isDeleted(member) && wanted.test(cluster.id(member))) {
                action.accept(cluster.item(member));
            }
        }
    }

    @Override
    public byte @Nullable [] find(long page, long id) {
        ClusterView cluster = open(page);
        int member = cluster.indexOf(id);
        return member < 0 ? null : cluster.item(member).object();
    }

    @Override
    public void forEachAddress(Visitor visitor) {
        forEachItemPage(page -> open(page).forEachAddress(page, visitor));
    }

    /** Opens a cluster with its marks. Salvage may have no directory, and goes by the keys to tell what is deleted. */
    private ClusterView open(long page) {
        MemorySegment content = pages.map(page);
        for (Directory directory : directories) {
            if (directory.clusters.isAt(content.get(Bytes.INT, ClusterLayout.SLOT), page)) {
                return new ClusterView(pages, directory.marks).open(content);
            }
        }
        return new ClusterView(pages).open(content);
    }

    @Override
    public void forEachItemPage(LongConsumer action) {
        directories.forEach(directory -> directory.forEachClusterPage(action));
    }

    @Override
    public void forEachPage(LongConsumer action) {
        directories.forEach(directory -> directory.forEachPage(action));
        ClusterView cluster = new ClusterView(pages);
        forEachItemPage(page -> {
            cluster.open(page);
            for (int run = 0; run < cluster.runs(); run++) {
                action.accept(cluster.runPage(run));
            }
            action.accept(page);
        });
    }

    @Override
    public Footprint footprint() {
        return Footprint.of(this::forEachPage, pages, setup.pageSize());
    }

    @Override
    public Map<String, Double> details() {
        if (directories.isEmpty()) {
            return Map.of();
        }
        DoubleSummaryStatistics depths = new DoubleSummaryStatistics();
        for (Directory directory : directories) {
            CutTree tree = directory.tree;
            tree.forEachCluster(tree.top(), slot -> depths.accept(tree.depth(slot)));
        }
        double rowBytes = directories.getFirst().rowBytes;
        return new TreeMap<>(Map.of(
                "clusters",
                (double) depths.getCount(),
                "depth",
                depths.getMax(),
                "sketchBytes",
                rowBytes,
                "scannedBytes",
                (double) directories.getFirst().scannedBytes));
    }

    @Override
    public void check(Consumer<String> problems) {
        directories.forEach(directory -> new SieveCheck(setup, pages, directory, problems).run());
    }
}
