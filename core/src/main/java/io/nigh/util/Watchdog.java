package io.nigh.util;

import io.nigh.error.NighException;
import io.nigh.error.NighException.Reason;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The checkpoint of a long read. It throws once the read should stop, and its clock starts when it is made. */
public final class Watchdog implements Runnable {
    private final Lifetime lifetime;
    private final @Nullable Duration timeout;
    private final @Nullable BooleanSupplier cancelled;
    private final long start;
    private final long allowedNanos;

    public Watchdog(Lifetime lifetime, @Nullable Duration timeout, @Nullable BooleanSupplier cancelled) {
        this.lifetime = lifetime;
        this.timeout = timeout;
        this.cancelled = cancelled;
        this.start = timeout == null ? 0 : System.nanoTime();
        this.allowedNanos = timeout == null ? 0 : TimeUnit.NANOSECONDS.convert(timeout);
    }

    @Override
    public void run() {
        lifetime.requireOpen();
        if (Thread.currentThread().isInterrupted()) {
            throw interrupted();
        }
        if (cancelled != null && cancelled.getAsBoolean()) {
            throw new NighException(Reason.CANCELLED, "the search was cancelled");
        }
        if (timeout != null && System.nanoTime() - start >= allowedNanos) {
            throw new NighException(Reason.TIMED_OUT, "the search took longer than " + timeout.toMillis() + " ms");
        }
    }

    /** Returns the error for an interrupt, and leaves the thread's flag set for its caller to see. */
    public static NighException interrupted() {
        Thread.currentThread().interrupt();
        return new NighException(Reason.CANCELLED, "the thread was interrupted");
    }
}
