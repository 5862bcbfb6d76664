package io.nigh.bench.navarro;

import io.nigh.index.Footprint;
import io.nigh.index.Item;
import io.nigh.index.Ruler;
import io.nigh.index.clusters.ListOfClusters;
import io.nigh.metric.Metric;
import io.nigh.metric.space.Space;
import io.nigh.search.Collector;
import io.nigh.search.Search;
import io.nigh.util.Meter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The static List of Clusters. It can only be built anew, so an addition reports what that takes beyond the last. */
final class StaticList<T> implements Subject<T> {
    private final Space<T> space;
    private final int pageSize;
    private final List<Item> items = new ArrayList<>();
    private ListOfClusters list;
    private Work building = Work.NONE;

    StaticList(Metric<T> metric, int pageSize) {
        this.space = Space.of(metric);
        this.pageSize = pageSize;
        this.list = new ListOfClusters(items, pageSize, Ruler.uncounted(space));
    }

    @Override
    public Work add(List<T> objects, List<Integer> places) {
        places.forEach(place -> items.add(new Item(place, space.encode(objects.get(place)))));
        Meter meter = new Meter();
        list = new ListOfClusters(items, pageSize, new Ruler(space, meter));
        Work before = building;
        building = new Work((double) meter.distances, (double) pages(), 0);
        return building.plus(before.times(-1));
    }

    @Override
    public Found search(T query, double radius) {
        Meter meter = new Meter();
        Collector all = new Collector(Collector.ALL, radius, null, _ -> true);
        Search search = new Search(space, space.target(query, Map.of()), all, meter, Search.NO_BUDGET, () -> {});
        list.search(search);
        return new Found(
                new Work((double) meter.distances, (double) meter.pagesRead, 0),
                search.matches().stream().map(match -> (int) match.id()).toList());
    }

    @Override
    public long pages() {
        return list.footprint().pages();
    }

    @Override
    public double fill() {
        Footprint footprint = list.footprint();
        return (double) footprint.usedBytes() / (double) (footprint.pages() * pageSize);
    }
}
