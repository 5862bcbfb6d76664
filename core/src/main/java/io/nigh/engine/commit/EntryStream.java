package io.nigh.engine.commit;

import io.nigh.Entry;
import io.nigh.records.Row;
import io.nigh.util.Meter;
import io.nigh.util.Streams;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.stream.Stream;

/** Walks a commit for a user, and lets go of it at the end. */
public final class EntryStream<T> implements Iterator<Entry<T>> {
    private final EntryWalk<T> walk;
    private final Lease<T> lease;
    private boolean finished;

    private EntryStream(Commit<T> commit, Iterator<Row> rows) {
        this.walk = new EntryWalk<>(commit, rows, new Meter());
        this.lease = new Lease<>(commit.share(), "the stream of entries");
    }

    /** Streams the entries of some rows of a commit, with a hold of its own. */
    public static <T> Stream<Entry<T>> of(Commit<T> commit, Iterator<Row> rows) {
        EntryStream<T> entries = new EntryStream<>(commit, rows);
        return Streams.<Entry<T>>of(entries).onClose(entries.lease::close);
    }

    @Override
    public boolean hasNext() {
        if (!finished) {
            try (Commit<T> _ = lease.resume()) {
                finished = !walk.hasNext();
            }
        }
        if (finished) {
            lease.close();
        }
        return !finished;
    }

    @Override
    public Entry<T> next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        try (Commit<T> _ = lease.resume()) {
            return walk.next();
        }
    }
}
