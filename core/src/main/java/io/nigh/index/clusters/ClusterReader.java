package io.nigh.index.clusters;

import io.nigh.index.Footprint;
import io.nigh.index.IndexReader;
import io.nigh.index.IndexSetup;
import io.nigh.index.Item;
import io.nigh.index.Ruler;
import io.nigh.search.Search;
import io.nigh.storage.Pages;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.function.LongPredicate;
import java.util.function.ToDoubleFunction;

/** The clusters of a DLC or DSC in one snapshot. The two differ only in how a search goes through the centres. */
abstract sealed class ClusterReader implements IndexReader permits DlcReader, DscReader {
    final IndexSetup setup;
    private final Pages pages;
    private final ClusterFormat format;

    ClusterReader(IndexSetup setup, Pages pages) {
        this.setup = setup;
        this.pages = pages;
        this.format = new ClusterFormat(setup.pageSize(), setup.space().isIntegral());
    }

    /** Hands the visits every centre whose zone might meet the query ball. */
    abstract void searchCentres(Search search, ClusterVisits visits);

    @Override
    public void start(Search search) {
        ClusterVisits visits = new ClusterVisits(search, setup, pages, format);
        search.offer(
                running -> {
                    searchCentres(running, visits);
                    visits.readCollected();
                },
                0,
                0);
    }

    @Override
    public void forEachItem(long page, LongPredicate wanted, Consumer<Item> action) {
        format.forEachItem(pages.map(page), wanted, action);
    }

    @Override
    public void forEachItemPage(LongConsumer action) {
        directory().zones().forEach(zone -> action.accept(zone.page()));
    }

    @Override
    public void forEachPage(LongConsumer action) {
        Directory directory = directory();
        directory.zones().forEach(zone -> action.accept(zone.page()));
        directory.ownPages().forEach(action::accept);
    }

    /** Counts the clusters, as the papers do. The stored copy of the directory is among the details. */
    @Override
    public Footprint footprint() {
        return Footprint.of(this::forEachItemPage, pages, setup.pageSize());
    }

    @Override
    public Map<String, Double> details() {
        Directory directory = directory();
        return Map.of(
                "clusters",
                (double) directory.zones().size(),
                "directoryBytes",
                directory.ownPages().stream().mapToDouble(pages::length).sum());
    }

    @Override
    public void check(Consumer<String> problems) {
        for (Zone zone : directory().zones()) {
            checkCluster(zone, problem -> problems.accept("page " + zone.page() + ": " + problem));
        }
    }

    final Directory directory() {
        return new Directory(setup.root(), pages, format);
    }

    final ClusterPage read(long page) {
        return new ClusterPage(format, pages.read(page));
    }

    private void checkCluster(Zone zone, Consumer<String> problems) {
        ClusterPage page = read(zone.page());
        Cluster cluster = page.decode();
        if (!zone.agreesWith(Zone.of(zone.page(), cluster))) {
            problems.accept("the directory disagrees with the cluster on its centre, radius or count");
        }
        if (format.overflows(cluster)) {
            problems.accept("the cluster is larger than a page");
        }
        Ruler ruler = Ruler.uncounted(setup.space());
        ToDoubleFunction<byte[]> fromCentre = ruler.from(cluster.centre().object());
        for (Member member : cluster.internal()) {
            double distance = fromCentre.applyAsDouble(member.object());
            if (ruler.exceeds(distance, zone.radius())) {
                problems.accept("object " + member.id() + " lies outside the covering radius");
            } else if (ruler.exceeds(distance, member.distance())
                    || ruler.exceeds(page.leastDistance(member), distance)) {
                problems.accept("object " + member.id() + " is not at its stored distance from the centre");
            }
        }
    }
}
