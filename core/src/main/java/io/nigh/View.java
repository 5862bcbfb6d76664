package io.nigh;

import io.nigh.engine.BaseView;
import io.nigh.metric.Metric;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Everything that reads a database: on a {@link Nigh} the latest commit, on a {@link Snapshot} always the same one.
 *
 * @param <T> the type of the objects
 */
public sealed interface View<T> permits Nigh, Snapshot, BaseView {
    /** Returns the metric that the database was created with. */
    Metric<T> metric();

    /** Returns the kind of its index, with every setting. */
    IndexSpec index();

    /** Returns the settings of its inverted cache. */
    Learning learning();

    /** Returns how many objects there are. */
    long size();

    /** Returns the object with a key, or nothing if there is none. */
    Optional<Entry<T>> get(String key);

    /** Starts a query for the objects near one. A record may leave out fields, which then count for nothing. */
    Query<T> near(T object);

    /**
     * Runs queries of this view on one commit and on the calling thread, sharing work. Results keep their order. If
     * one query fails, all do, and the time spent on the others counts towards a query's timeout.
     */
    List<Result<T>> searchAll(List<Query<T>> queries);

    /** Starts a join of the objects with each other. None is paired with itself. */
    Join<T> join();

    /** Starts a join of these objects, on the left, with those of a database that has the same metric. */
    Join<T> join(View<T> other);

    /** Streams every object in the order of insertion. Close the stream unless it is read to its end. */
    Stream<Entry<T>> entries();

    /** Streams the objects that match a filter, as {@link #entries()} does, and reads no others. */
    default Stream<Entry<T>> entries(Filter filter) {
        Filter resolved = size() == 0 ? filter : filter.resolvedIn(this);
        return entries().filter(entry -> resolved.matches(entry.key(), entry.attributes()));
    }

    /** Returns up to so many different objects, chosen at random. */
    List<Entry<T>> sample(int count, long seed);

    /** Returns the name of every attribute that an object has had. */
    Set<String> attributeNames();

    /** Returns the notes that an application keeps with {@link Transaction#setProperty}. */
    Map<String, String> properties();

    /** Describes the file and the index. It may read the whole index. */
    DatabaseInfo info();

    /** Estimates how distances are distributed, from a repeatable sample of pairs, under a record's weights if any. */
    Distribution distribution(Map<String, Double> weights);

    /** Verifies every checksum and invariant and samples the metric's axioms. Returns the problems: none if sound. */
    List<String> check();

    /** Returns what opening had to work around, such as a damaged header whose twin was used. */
    List<String> warnings();

    /** Hands over every object that can still be read from a damaged database, and describes what cannot. */
    List<String> salvage(Consumer<? super Entry<T>> recovered);
}
