package io.nigh.index.sieve;

import io.nigh.index.Footprint;
import io.nigh.index.IndexReader;
import io.nigh.index.IndexSetup;
import io.nigh.index.Item;
import io.nigh.search.Search;
import io.nigh.storage.Pages;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A sieve in one snapshot. */
final class SieveReader implements IndexReader {
    /** How many searches pass over the clusters together. Their queries and one cluster stay in the nearest caches. */
    private static final int TOGETHER = 128;

    /** Each of them holds a bound for every cluster; this limits the heap that they take. */
    private static final int MOST_BOUNDS = 1 << 20;

    private final IndexSetup setup;
    private final Pages pages;
    private final @Nullable Directory directory;

    SieveReader(IndexSetup setup, Pages pages, @Nullable Directory directory) {
        this.setup = setup;
        this.pages = pages;
        this.directory = directory;
    }

    @Override
    public void start(Search search) {
        if (directory == null) {
            return;
        }
        Sweep sweep = new Sweep(search, directory, pages, setup.pageSize());
        if (search.isStepwise()) {
            sweep.offerClusters();
        } else {
            search.offer(_ -> sweep.run(), 0, 0);
        }
    }

    @Override
    public void searchTogether(List<Search> searches) {
        if (directory == null || searches.size() == 1 || searches.stream().anyMatch(Search::isStepwise)) {
            IndexReader.super.searchTogether(searches);
            return;
        }
        int together = Math.clamp(MOST_BOUNDS / directory.clusters.capacity(), 1, TOGETHER);
        for (int first = 0; first < searches.size(); first += together) {
            List<Sweep> sweeps = new ArrayList<>();
            for (Search search : searches.subList(first, Math.min(first + together, searches.size()))) {
                sweeps.add(new Sweep(search, directory, pages, setup.pageSize()));
            }
            Sweep.runTogether(sweeps);
        }
    }

    @Override
    public List<Item> items(long page) {
        ClusterView cluster = new ClusterView(pages).open(page);
        return IntStream.range(0, cluster.count()).mapToObj(cluster::item).toList();
    }

    @Override
    public void forEachItem(long page, LongPredicate wanted, Consumer<Item> action) {
        ClusterView cluster = new ClusterView(pages).open(page);
        for (int member = 0; member < cluster.count(); member++) {
            if (wanted.test(cluster.id(member))) {
                action.accept(cluster.item(member));
            }
        }
    }

    @Override
    public void forEachItemPage(LongConsumer action) {
        if (directory != null) {
            Clusters clusters = directory.clusters;
            directory.tree.forEachCluster(directory.tree.top(), slot -> action.accept(clusters.page(slot)));
        }
    }

    @Override
    public void forEachPage(LongConsumer action) {
        if (directory != null) {
            directory.forEachPage(action);
            ClusterView cluster = new ClusterView(pages);
            forEachItemPage(page -> {
                cluster.open(page);
                for (int run = 0; run < cluster.runs(); run++) {
                    action.accept(cluster.runPage(run));
                }
                action.accept(page);
            });
        }
    }

    @Override
    public Footprint footprint() {
        return Footprint.of(this::forEachPage, pages, setup.pageSize());
    }

    @Override
    public Map<String, Double> details() {
        if (directory == null) {
            return Map.of();
        }
        CutTree tree = directory.tree;
        DoubleSummaryStatistics depths = new DoubleSummaryStatistics();
        tree.forEachCluster(tree.top(), slot -> depths.accept(tree.depth(slot)));
        return new TreeMap<>(
                Map.of("clusters", (double) depths.getCount(), "depth", depths.getMax(), "sketchBytes", (double)
                        directory.rowBytes));
    }

    @Override
    public void check(Consumer<String> problems) {
        if (directory != null) {
            new SieveCheck(setup, pages, directory, problems).run();
        }
    }
}
