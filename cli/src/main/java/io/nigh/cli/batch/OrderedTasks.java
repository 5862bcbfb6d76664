package io.nigh.cli.batch;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Runs tasks on several threads and hands over their results in order, on the caller's. Only a few are ever held. */
final class OrderedTasks<R> implements AutoCloseable {
    private final ExecutorService pool;
    private final int window;
    private final Consumer<R> receiver;
    private final Deque<CompletableFuture<R>> running = new ArrayDeque<>();

    OrderedTasks(int threads, Consumer<R> receiver) {
        this.pool = Executors.newFixedThreadPool(threads);
        this.window = threads == 1 ? 1 : 2 * threads;
        this.receiver = receiver;
    }

    /** Starts a task, after waiting for the oldest if enough are under way. */
    void submit(Supplier<R> task) {
        while (running.size() >= window) {
            receiveOldest();
        }
        running.add(CompletableFuture.supplyAsync(task, pool));
    }

    /** Waits for every task so far and hands over its result. */
    void drain() {
        while (!running.isEmpty()) {
            receiveOldest();
        }
    }

    private void receiveOldest() {
        receiver.accept(await(running.remove()));
    }

    /** Returns a task's result, or throws what it threw. */
    static <R> R await(CompletableFuture<R> task) {
        try {
            return task.join();
        } catch (CompletionException e) {
            switch (e.getCause()) {
                case RuntimeException failure -> throw failure;
                case Error error -> throw error;
                case null, default -> throw e;
            }
        }
    }

    /** Abandons the tasks whose results were not handed over. */
    @Override
    public void close() {
        pool.shutdownNow();
        pool.close();
    }
}
