package io.nigh.engine.join;

import io.nigh.util.Checkpoint;
import io.nigh.util.Watchdog;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs tasks on several threads, only a few ahead, and hands their results to the submitting thread in order. */
final class OrderedWork<R> implements AutoCloseable {
    private static final int AHEAD_PER_THREAD = 4;

    private final Runnable checkpoint;
    private final Consumer<R> receiver;
    private final @Nullable ExecutorService pool;
    private final int window;
    private final Queue<Future<R>> pending = new ArrayDeque<>();

    OrderedWork(int threads, Runnable checkpoint, Consumer<R> receiver) {
        this.checkpoint = checkpoint;
        this.receiver = receiver;
        this.window = threads * AHEAD_PER_THREAD;
        this.pool = threads == 1
                ? null
                : Executors.newFixedThreadPool(
                        threads,
                        Thread.ofPlatform().daemon().name("nigh-join-", 0).factory());
    }

    void submit(Supplier<R> task) {
        if (pool == null) {
            receiver.accept(Checkpoint.computing(checkpoint, task));
            return;
        }
        pending.add(pool.submit(() -> Checkpoint.computing(checkpoint, task)));
        if (pending.size() >= window) {
            deliverOldest();
        }
    }

    /** Delivers every result that is still due. */
    void finish() {
        while (!pending.isEmpty()) {
            deliverOldest();
        }
    }

    private void deliverOldest() {
        try {
            receiver.accept(pending.remove().get());
        } catch (InterruptedException e) {
            throw Watchdog.interrupted();
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e.getCause());
        }
    }

    /** Drops the tasks that have not started, and waits for the others: they read a commit that is about to go. */
    @Override
    public void close() {
        pending.forEach(task -> task.cancel(false));
        if (pool != null) {
            pool.close();
        }
    }
}
