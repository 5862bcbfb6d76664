package io.nigh.engine.commit;

import io.nigh.util.Lifetime;
import java.lang.ref.Cleaner;
import java.lang.ref.Reference;

/**
 * A hold on a commit that a user keeps, in a snapshot or a stream. One that is never closed ends once it is unreachable,
 * so that the file gets the commit's space back.
 */
public final class Lease<T> implements AutoCloseable {
    private static final Cleaner CLEANER = Cleaner.create();

    private static final long VERIFY_NANOS = 1_000_000;

    private final Commit<T> commit;
    private final Lifetime lifetime;
    private final Cleaner.Cleanable release;
    private long verifiedAt = System.nanoTime();

    /** Takes over one hold on a commit, for something that errors call by a name. */
    public Lease(Commit<T> commit, String name) {
        this.commit = commit;
        this.lifetime = new Lifetime(name);
        this.release = CLEANER.register(this, commit::close);
    }

    /** Returns the commit with one more hold, which keeps it for the caller whatever becomes of this lease. */
    public Commit<T> hold() {
        return share().verified();
    }

    /** Does as {@link #hold} for the next step of a stream, and so looks at the file only once in a millisecond. */
    public Commit<T> resume() {
        long now = System.nanoTime();
        if (now - verifiedAt < VERIFY_NANOS) {
            return share();
        }
        Commit<T> held = hold();
        verifiedAt = now;
        return held;
    }

    private Commit<T> share() {
        try {
            lifetime.requireOpen();
            commit.lifetime().requireOpen();
            return commit.share();
        } finally {
            Reference.reachabilityFence(this);
        }
    }

    /** Returns the commit's catalog, which needs no hold. */
    public Catalog catalog() {
        return commit.catalog();
    }

    @Override
    public void close() {
        lifetime.end();
        release.clean();
    }
}
