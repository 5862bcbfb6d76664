package io.nigh.bench.navarro;

import io.nigh.bench.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * An index at one point of an experiment.
 *
 * @param update the mean work of the inserts or deletes that led to it
 * @param searches the mean work of a search at each radius; empty if none was run
 */
record Outcome(double pages, double fill, Work update, List<Work> searches) {
    static Outcome of(Subject<?> subject, Work update, List<Work> searches) {
        return new Outcome((double) subject.pages(), subject.fill(), update, searches);
    }

    static Outcome mean(List<Outcome> all) {
        return new Outcome(
                all.stream().mapToDouble(Outcome::pages).average().orElseThrow(),
                all.stream().mapToDouble(Outcome::fill).average().orElseThrow(),
                Work.mean(all.stream().map(Outcome::update).toList()),
                IntStream.range(0, all.getFirst().searches.size())
                        .mapToObj(r -> Work.mean(
                                all.stream().map(one -> one.searches.get(r)).toList()))
                        .toList());
    }

    /** Adds a row of some labels, the pages, the fill, the update and the searches. */
    void addTo(Table table, Object... labels) {
        List<Object> cells = new ArrayList<>(Arrays.asList(labels));
        cells.addAll(List.of(Math.round(pages), Math.round(100 * fill) + "%", update));
        cells.addAll(searches);
        table.row(cells.toArray());
    }
}
