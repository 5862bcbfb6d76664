package io.nigh.bench.navarro;

import io.nigh.IndexKind;
import io.nigh.IndexSpec;
import io.nigh.Nigh;
import io.nigh.Result;
import io.nigh.Transaction;
import io.nigh.metric.Metric;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;

/** An index kind in an in-memory database. An object's key is its place in the workload. */
final class Database<T> implements Subject<T> {
    /** How many of the sieve's changes are committed one by one. */
    private static final int SAMPLE = 200;

    private final Nigh<T> database;
    private final UnaryOperator<T> padding;

    Database(Metric<T> metric, IndexSpec index) {
        this(metric, index, UnaryOperator.identity());
    }

    /** Opens a database that pads every object and query, in a way that must change no distance. */
    Database(Metric<T> metric, IndexSpec index, UnaryOperator<T> padding) {
        this.database = Nigh.inMemory(metric, index);
        this.padding = padding;
    }

    @Override
    public Work add(List<T> objects, List<Integer> places) {
        return change(places, (tx, place) -> tx.put(place.toString(), padding.apply(objects.get(place))));
    }

    Work delete(List<Integer> places) {
        return change(places, (tx, place) -> tx.delete(place.toString()));
    }

    /**
     * The papers' kinds count the accesses of each change, however many share a commit. The sieve shares its work among
     * them, so its last few changes get a commit each, and stand for all.
     */
    private Work change(List<Integer> places, BiConsumer<Transaction<T>, Integer> change) {
        boolean sampled = database.index().kind() == IndexKind.SIEVE;
        int together = sampled ? Math.max(0, places.size() - SAMPLE) : places.size();
        Work batch =
                Work.of(database.write(tx -> places.subList(0, together).forEach(place -> change.accept(tx, place))));
        if (!sampled) {
            return batch;
        }
        List<Work> alone = new ArrayList<>();
        for (int place : places.subList(together, places.size())) {
            alone.add(Work.of(database.write(tx -> change.accept(tx, place))));
        }
        return Work.mean(alone).times(places.size());
    }

    @Override
    public Found search(T query, double radius) {
        Result<T> result = database.near(padding.apply(query)).within(radius).search();
        return new Found(
                Work.of(result.cost()),
                result.hits().stream().map(hit -> Integer.valueOf(hit.key())).toList());
    }

    @Override
    public long pages() {
        return database.info().indexPages();
    }

    @Override
    public double fill() {
        return database.info().fill();
    }

    @Override
    public void close() {
        database.close();
    }
}
