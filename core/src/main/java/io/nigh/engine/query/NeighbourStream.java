package io.nigh.engine.query;

import io.nigh.Cost;
import io.nigh.Hit;
import io.nigh.Neighbours;
import io.nigh.engine.commit.Commit;
import io.nigh.engine.commit.Lease;
import io.nigh.search.Match;
import java.util.Collections;
import java.util.Iterator;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/**
 * Finds neighbours by one k-NN search after another, each going on after the last hit of the one before. As k grows
 * at least fourfold, the earlier searches add little to the cost of the last, and every index prunes as it does for any k-NN.
 */
public final class NeighbourStream<T> implements Neighbours<T> {
    private static final int FIRST_BATCH = 16;

    private final QueryRun<T> run;
    private final Lease<T> lease;
    private Iterator<Match> batch = Collections.emptyIterator();
    private @Nullable Match last;
    private int batchSize = FIRST_BATCH;
    private int wanted;

    /** Takes over one hold on the commit. */
    NeighbourStream(QueryRun<T> run, Commit<T> commit, int limit, @Nullable Match after) {
        this.run = run;
        this.lease = new Lease<>(commit, "the stream of neighbours");
        this.wanted = limit;
        this.last = after;
    }

    @Override
    public boolean hasNext() {
        if (!batch.hasNext() && wanted > 0) {
            findMore();
        }
        if (!batch.hasNext()) {
            close();
        }
        return batch.hasNext();
    }

    private void findMore() {
        int k = Math.min(batchSize, wanted);
        // The batch before is not needed any more, and may be as large as this one.
        batch = Collections.emptyIterator();
        try (Commit<T> _ = lease.resume()) {
            QueryRun.Batch found = run.batch(k, last);
            batch = found.matches().iterator();
            batchSize = found.nextLength();
            wanted = batchSize == 0 ? 0 : wanted - k;
            if (wanted > 0) {
                last = found.matches().getLast();
            }
        }
    }

    @Override
    public Hit<T> next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        try (Commit<T> _ = lease.resume()) {
            return run.hit(batch.next());
        }
    }

    @Override
    public Cost cost() {
        return run.cost();
    }

    @Override
    public void close() {
        lease.close();
    }
}
