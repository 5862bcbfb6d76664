package io.nigh.bench.navarro;

import io.nigh.Cost;
import io.nigh.bench.Table;
import java.util.List;

/**
 * What an operation took.
 *
 * @param pages reads and writes together
 * @param bounds objects whose sketch was looked at, which only the sieve does
 */
record Work(double distances, double pages, double bounds) {
    static final Work NONE = new Work(0, 0, 0);

    static Work of(Cost cost) {
        return new Work((double) cost.distances(), (double) (cost.pagesRead() + cost.pagesWritten()), (double)
                cost.sketchBounds());
    }

    static Work mean(List<Work> all) {
        return all.stream().reduce(NONE, Work::plus).per(all.size());
    }

    Work plus(Work other) {
        return new Work(distances + other.distances, pages + other.pages, bounds + other.bounds);
    }

    Work times(double factor) {
        return new Work(distances * factor, pages * factor, bounds * factor);
    }

    Work per(int operations) {
        return operations == 0 ? NONE : times(1.0 / operations);
    }

    @Override
    public String toString() {
        String counts = Table.format(distances) + " / " + Table.format(pages);
        return bounds == 0 ? counts : counts + " (" + Table.format(bounds) + ")";
    }
}
