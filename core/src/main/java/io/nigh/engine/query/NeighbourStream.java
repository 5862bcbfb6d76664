package io.nigh.engine.query;

import io.nigh.Cost;
import io.nigh.Hit;
import io.nigh.Neighbours;
import io.nigh.engine.commit.Commit;
import io.nigh.search.Match;
import io.nigh.search.Search;
import io.nigh.util.Lifetime;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/**
 * Finds neighbours by one k-NN search after another, each going on after the last hit of the one before. As k grows
 * fourfold, the earlier searches add little to the cost of the last, and every index prunes as it does for any k-NN.
 */
public final class NeighbourStream<T> implements Neighbours<T> {
    private static final int FIRST_BATCH = 16;
    private static final int BATCH_BYTES = 16 << 20;
    private static final int BYTES_PER_MATCH = 64;

    private final QueryRun<T> run;
    private final Commit<T> commit;
    private final Lifetime lifetime = new Lifetime("the stream of neighbours");
    private Iterator<Match> batch = Collections.emptyIterator();
    private @Nullable Match last;
    private int batchSize = FIRST_BATCH;
    private int wanted;

    /** Takes over one hold on the commit. */
    NeighbourStream(QueryRun<T> run, Commit<T> commit, int limit, @Nullable Match after) {
        this.run = run;
        this.commit = commit;
        this.wanted = limit;
        this.last = after;
    }

    @Override
    public boolean hasNext() {
        if (!batch.hasNext() && wanted > 0) {
            lifetime.requireOpen();
            findMore();
        }
        if (!batch.hasNext()) {
            close();
        }
        return batch.hasNext();
    }

    private void findMore() {
        int k = Math.min(batchSize, wanted);
        Search search = run.search(k, last);
        commit.run(search);
        List<Match> matches = search.matches();
        batch = matches.iterator();
        wanted = matches.size() < k ? 0 : wanted - k;
        if (wanted > 0) {
            last = matches.getLast();
            batchSize = Math.max(1, Math.min(4 * k, BATCH_BYTES / (last.object().length + BYTES_PER_MATCH)));
        }
    }

    @Override
    public Hit<T> next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        lifetime.requireOpen();
        return run.hit(batch.next());
    }

    @Override
    public Cost cost() {
        return run.cost();
    }

    @Override
    public void close() {
        if (lifetime.end()) {
            commit.close();
        }
    }
}
