package io.nigh.engine.write;

import io.nigh.util.Watchdog;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/** The right to write, which goes round in the order it was asked for. It may be given back from another thread. */
final class WriteTurn {
    private final Semaphore permit = new Semaphore(1, true);
    private volatile @Nullable Thread user;

    /** Waits for the turn. An interrupt ends the wait, but does not keep a thread from a turn that is free. */
    void take() {
        if (Thread.currentThread().equals(user)) {
            throw new IllegalStateException("this thread has a transaction open, and would wait for itself for ever");
        }
        if (permit.hasQueuedThreads() || !permit.tryAcquire()) {
            try {
                permit.acquire();
            } catch (InterruptedException e) {
                throw Watchdog.interrupted();
            }
        }
        use();
    }

    /** Notes that the holder is now on this thread. */
    void use() {
        Thread thread = Thread.currentThread();
        if (!thread.equals(user)) {
            user = thread;
        }
    }

    void giveBack() {
        user = null;
        permit.release();
    }
}
