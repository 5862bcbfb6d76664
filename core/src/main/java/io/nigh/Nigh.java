package io.nigh;

import io.nigh.engine.Database;
import io.nigh.error.NighException;
import io.nigh.metric.Metric;
import io.nigh.storage.Disk;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * A database of objects that can be searched by distance, exactly.
 *
 * {@snippet :
 * try (Nigh<String> words = Nigh.open(Path.of("words.nigh"), Metrics.levenshtein())) {
 *     words.write(tx -> {
 *         tx.put("w1", "colour");
 *         tx.put("w2", "collar", Map.of("lang", "en"));
 *     });
 *     for (Hit<String> hit : words.near("color").within(2).limit(10).search()) {
 *         System.out.println(hit.key() + " " + hit.distance());
 *     }
 * }
 * }
 *
 * <p>It is safe to share between threads. Each read sees the latest commit. Writers take turns, and neither they nor
 * readers wait for the other.
 *
 * <p>Tests may mock this interface and {@link Transaction}, but later releases may add methods to both.
 *
 * @param <T> the type of the objects
 */
public non-sealed interface Nigh<T> extends View<T>, AutoCloseable {
    /** Opens a database, and creates it with the default index if the file is missing. */
    static <T> Nigh<T> open(Path file, Metric<T> metric) {
        return open(file, metric, IndexSpec.of(IndexKind.byDefault()));
    }

    /**
     * Opens a database for reading and writing, which no other handle or process may then do.
     *
     * @param index applies only if the file is missing and is created; {@link #rebuild} changes it later
     * @throws NighException if the file is locked or damaged, is no database, or has another metric
     */
    static <T> Nigh<T> open(Path file, Metric<T> metric, IndexSpec index) {
        return Database.open(Disk.LOCAL, file, metric, index);
    }

    /** Opens a database that exists, with the built-in metric that the file names. */
    static Nigh<?> open(Path file) {
        return Database.open(Disk.LOCAL, file, false);
    }

    /** Opens a database for reading. Other readers may have it open too, but no writer. */
    static <T> Nigh<T> openReadOnly(Path file, Metric<T> metric) {
        return Database.open(Disk.LOCAL, file, metric, true);
    }

    /** Opens a database for reading, with the built-in metric that the file names. */
    static Nigh<?> openReadOnly(Path file) {
        return Database.open(Disk.LOCAL, file, true);
    }

    /** Makes an empty database with the default index, in native memory. Nothing is left of it once it is closed. */
    static <T> Nigh<T> inMemory(Metric<T> metric) {
        return inMemory(metric, IndexSpec.of(IndexKind.byDefault()));
    }

    /** Makes an empty database in native memory. {@link #backup} writes it to a file. */
    static <T> Nigh<T> inMemory(Metric<T> metric, IndexSpec index) {
        return Database.inMemory(metric, index);
    }

    /** Runs changes in one transaction and commits it, or rolls it back if they throw. Returns what it cost. */
    Cost write(Consumer<? super Transaction<T>> changes);

    /** Starts a transaction, after waiting for any other to end. */
    Transaction<T> begin();

    /** Holds the latest commit still, for several reads that must agree. */
    Snapshot<T> snapshot();

    /** Tightens the index and gives free space back. It commits in steps, and searches go on meanwhile. */
    Cost optimize();

    /** Optimizes, but starts no further step once the time is up. */
    Cost optimize(Duration timeLimit);

    /** Builds the index anew as another kind or with other settings, in one commit. */
    Cost rebuild(IndexSpec index);

    /**
     * Trains the inverted cache on the queries that were {@linkplain Query#remember remembered} since the last call,
     * and commits it. {@link Order#LEARNED} uses it from then on, whatever becomes of the index.
     */
    void learn();

    /** Learns, and keeps new settings, which apply to what was learnt before too. */
    void learn(Learning settings);

    /** Empties the inverted cache, and sets its settings back. */
    void forget();

    /** Copies the latest commit to a new file while writes go on. The copy appears whole or not at all. */
    void backup(Path copy);

    /**
     * Returns what is wrong with this handle as of now, if anything: its file was removed, replaced, cut short or
     * written over, or a write has failed. Reopening is the cure. It is cheap and never waits, so it suits a health check.
     */
    default Optional<NighException> fault() {
        return Optional.empty();
    }

    /** Rolls back an open transaction and releases the file. A search under way finishes or fails cleanly. */
    @Override
    void close();
}
