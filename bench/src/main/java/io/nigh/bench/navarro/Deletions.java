package io.nigh.bench.navarro;

import io.nigh.IndexKind;
import io.nigh.IndexSpec;
import io.nigh.bench.Chart;
import io.nigh.bench.Table;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * The cost of deleting, and of searching afterwards (section 7.2). More objects are inserted than are to stay, in random
 * order, so that the same ones are left whatever share is deleted. The paper does this for the DSC alone, and up to
 * 40%, which leaves hardly a cluster empty enough to be dissolved and reinserted. Other kinds join it at the first page
 * size.
 */
final class Deletions<T> {
    /** The index after the deletes, and the pages that it had before them. */
    private record Trial(long pagesBefore, Outcome outcome) {}

    private final Dataset<T> data;
    private final List<Integer> percentages;
    private final int left;
    private final List<Scan<T>> scans;

    /** Leaves so many objects, or fewer if the largest share of deletes would need more than there are. */
    Deletions(Dataset<T> data, int mostLeft, List<Integer> percentages) {
        this.data = data;
        this.percentages = percentages;
        this.left = Math.min(mostLeft, (int) (data.size() * (100L - Collections.max(percentages)) / 100));
        this.scans = data.scans(left);
    }

    void run(List<Integer> pageSizes) {
        Table table = data.searchTable(
                "deletions",
                "Index",
                "Page size",
                "Left",
                "Deleted",
                "Pages before",
                "Pages",
                "Fill",
                "Delete: distances / pages");
        String title = "Search at r = " + Table.format(data.radii().get(1)) + " after deletions, " + data.name();
        Chart chart = new Chart(title, "percent deleted", "pages read per query").fromZero();
        for (int pageSize : pageSizes) {
            List<IndexKind> kinds = pageSize == pageSizes.getFirst()
                    ? List.of(IndexKind.DSC, IndexKind.DLC, IndexKind.DSAT_PLUS, IndexKind.SIEVE)
                    : List.of(IndexKind.DSC);
            for (IndexKind kind : kinds) {
                List<Double> reads = new ArrayList<>();
                for (int percent : percentages) {
                    List<Trial> trials = IntStream.range(0, scans.size())
                            .mapToObj(permutation -> measure(permutation, data.spec(kind, pageSize), percent))
                            .toList();
                    long before = trials.stream().mapToLong(Trial::pagesBefore).sum() / trials.size();
                    Outcome mean =
                            Outcome.mean(trials.stream().map(Trial::outcome).toList());
                    mean.addTo(table, kind, pageSize, left, percent + "%", before);
                    reads.add(mean.searches().get(1).pages());
                }
                chart.line(kind + ", " + pageSize + " bytes", percentages, reads);
            }
        }
        chart.save(data.result("deletions"));
    }

    private Trial measure(int permutation, IndexSpec spec, int percent) {
        List<Integer> order = new ArrayList<>(Subject.places(0, (int) (left * 100L / (100 - percent))));
        Collections.shuffle(order, new Random(1));
        List<Integer> doomed =
                new ArrayList<>(order.stream().filter(place -> place >= left).toList());
        Collections.shuffle(doomed, new Random(2));
        try (Database<T> database = new Database<>(data.metric(), spec)) {
            database.add(data.permutations().get(permutation).objects(), order);
            long before = database.pages();
            Work deleting = database.delete(doomed).per(doomed.size());
            return new Trial(
                    before,
                    Outcome.of(database, deleting, scans.get(permutation).check(database)));
        }
    }
}
