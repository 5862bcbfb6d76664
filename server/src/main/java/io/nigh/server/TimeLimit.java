package io.nigh.server;

import io.nigh.error.NighException;
import java.time.Duration;
import java.util.function.BooleanSupplier;
import java.util.function.Function;

/** Ends searches and joins when their request's time is up, or when the server stops. */
final class TimeLimit {
    private final Duration limit;
    private volatile boolean stopping;

    TimeLimit(Duration limit) {
        this.limit = limit;
    }

    /** Ends the work under way, and any that follows. */
    void cancelAll() {
        stopping = true;
    }

    /** Runs work that polls the condition which it is given. The remedy is for a client whose time runs out. */
    <R> R run(String what, String remedy, Function<BooleanSupplier, R> work) {
        long deadline = System.nanoTime() + limit.toNanos();
        try {
            return work.apply(() -> stopping || System.nanoTime() - deadline > 0);
        } catch (NighException e) {
            if (e.reason() != NighException.Reason.CANCELLED) {
                throw e;
            }
            throw stopping
                    ? Problem.stopping()
                    : new Problem(
                            Status.GATEWAY_TIMEOUT,
                            "the " + what + " passed the limit of " + limit.toMillis() + " ms; " + remedy);
        }
    }
}
