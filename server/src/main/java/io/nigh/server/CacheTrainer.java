package io.nigh.server;

import io.nigh.Nigh;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/** Has a database learn from the searches that it remembered: now and then, and once more when the server stops. */
final class CacheTrainer implements AutoCloseable {
    private static final long PAUSE_SECONDS = 30;

    private final Nigh<?> database;
    private final ScheduledExecutorService clock = Executors.newSingleThreadScheduledExecutor(
            Thread.ofPlatform().daemon().name("nigh-learn").factory());

    CacheTrainer(Nigh<?> database) {
        this.database = database;
        var _ = clock.scheduleWithFixedDelay(this::train, PAUSE_SECONDS, PAUSE_SECONDS, TimeUnit.SECONDS);
    }

    /** Training that is lost costs no answer, so its failure is only logged. */
    private void train() {
        try {
            database.learn();
        } catch (RuntimeException e) {
            Failures.LOG.log(System.Logger.Level.WARNING, "could not store what the searches taught", e);
        }
    }

    @Override
    public void close() {
        clock.close();
        train();
    }
}
