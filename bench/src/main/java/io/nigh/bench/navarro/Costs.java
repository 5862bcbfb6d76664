package io.nigh.bench.navarro;

import io.nigh.IndexKind;
import io.nigh.bench.Chart;
import io.nigh.bench.Table;
import io.nigh.bench.Workload;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Space, insertion and search costs as an index grows (sections 7.1, 7.3 and 7.5). Charts show the first page size. */
final class Costs<T> {
    private record Contender<T>(String name, int mostObjects, Supplier<Subject<T>> maker) {}

    private final Dataset<T> data;
    /** The sizes at which figures are taken. Each is twice the one before. */
    private final List<Integer> sizes;
    /** The largest of them that all kinds reach. */
    private final int commonSize;

    private final int dscSize;

    private final Map<Integer, List<Scan<T>>> scansAtSize = new TreeMap<>();

    Costs(Dataset<T> data, int mostForLists, int mostForDsc) {
        this.data = data;
        this.sizes = IntStream.of(32, 16, 8, 4, 2, 1)
                .mapToObj(part -> Math.ceilDiv(data.size(), part))
                .toList();
        this.dscSize = largestSizeWithin(mostForDsc);
        this.commonSize = largestSizeWithin(Math.min(mostForLists, mostForDsc));
    }

    private int largestSizeWithin(int most) {
        return sizes.stream().filter(size -> size <= most).reduce(sizes.getFirst(), Math::max);
    }

    void run(List<Integer> pageSizes) {
        Table table = data.searchTable(
                "costs", "Index", "Page size", "Objects", "Pages", "Fill", "Insert: distances / pages");
        Chart inserts = new Chart("Building, " + data.name(), "objects", "distances per insert, on average")
                .logX()
                .logY();
        String searching = "Range search, " + data.name() + ", " + Table.format(commonSize) + " objects";
        Chart distances = new Chart(searching, "radius", "distances per query").fromZero();
        Chart reads = new Chart(searching, "radius", "pages read per query").fromZero();
        for (int pageSize : pageSizes) {
            for (Contender<T> contender : contenders(pageSize)) {
                List<Outcome> stages = grow(contender);
                report(stages, table, contender.name, pageSize);
                if (pageSize == pageSizes.getFirst()) {
                    List<Work> searches = stages.get(sizes.indexOf(commonSize)).searches();
                    if (stages.stream().allMatch(s -> s.update().distances() > 0)) {
                        // A logarithmic axis has no place for 0.
                        inserts.line(
                                contender.name,
                                sizes.subList(0, stages.size()),
                                stages.stream().map(s -> s.update().distances()).toList());
                    }
                    distances.line(
                            contender.name,
                            data.radii(),
                            searches.stream().map(Work::distances).toList());
                    reads.line(
                            contender.name,
                            data.radii(),
                            searches.stream().map(Work::pages).toList());
                }
            }
        }
        inserts.save(data.result("insert-distances"));
        distances.save(data.result("search-distances"));
        reads.save(data.result("search-pages"));
        scansAtSize.forEach((size, scans) -> {
            List<String> hits =
                    scans.getFirst().hits().stream().map(Table::format).toList();
            System.out.println("hits per query among " + Table.format(size) + " objects: " + hits);
        });
    }

    private List<Contender<T>> contenders(int pageSize) {
        return List.of(
                new Contender<>("LC", commonSize, () -> new StaticList<>(data.metric(), pageSize)),
                new Contender<>("DLC", commonSize, database(IndexKind.DLC, pageSize)),
                new Contender<>("DSC", dscSize, database(IndexKind.DSC, pageSize)),
                new Contender<>("DSAT*", data.size(), database(IndexKind.DSAT_STAR, pageSize)),
                new Contender<>("DSAT+", data.size(), database(IndexKind.DSAT_PLUS, pageSize)),
                new Contender<>("sieve", data.size(), database(IndexKind.SIEVE, pageSize)));
    }

    private Supplier<Subject<T>> database(IndexKind kind, int pageSize) {
        return () -> new Database<>(data.metric(), data.spec(kind, pageSize));
    }

    private void report(List<Outcome> stages, Table table, String name, int pageSize) {
        for (int i = 0; i < stages.size(); i++) {
            Outcome stage = stages.get(i);
            if (!stage.searches().isEmpty()) {
                stage.addTo(table, name, pageSize, sizes.get(i));
            }
        }
    }

    private List<Outcome> grow(Contender<T> contender) {
        List<List<Outcome>> runs = IntStream.range(0, data.permutations().size())
                .mapToObj(permutation -> grow(contender, permutation))
                .toList();
        return IntStream.range(0, runs.getFirst().size())
                .mapToObj(i -> Outcome.mean(runs.stream().map(run -> run.get(i)).toList()))
                .toList();
    }

    private List<Outcome> grow(Contender<T> contender, int permutation) {
        Workload<T> workload = data.permutations().get(permutation);
        List<Outcome> stages = new ArrayList<>();
        try (Subject<T> subject = contender.maker.get()) {
            Work building = Work.NONE;
            int held = 0;
            for (int size : sizes.subList(0, sizes.indexOf(contender.mostObjects) + 1)) {
                building = building.plus(subject.add(workload.objects(), Subject.places(held, size)));
                held = size;
                boolean searched = size == commonSize || size == dscSize || size == data.size();
                List<Work> searches = searched
                        ? scansAtSize
                                .computeIfAbsent(size, data::scans)
                                .get(permutation)
                                .check(subject)
                        : List.of();
                stages.add(Outcome.of(subject, building.per(size), searches));
            }
        }
        return stages;
    }
}
