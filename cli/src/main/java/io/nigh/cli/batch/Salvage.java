package io.nigh.cli.batch;

import io.nigh.Entry;
import io.nigh.View;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** What a damaged database still holds, as a stream. Salvaging pushes and an export pulls, so a queue joins them. */
public final class Salvage<T> {
    private static final int QUEUED = 64;

    /** An empty element marks the end. */
    private final BlockingQueue<Optional<Entry<T>>> queue = new ArrayBlockingQueue<>(QUEUED);

    private Salvage() {}

    /** Streams the entries, and hands over the losses at their end. The stream must be closed. */
    public static <T> Stream<Entry<T>> of(View<T> damaged, Consumer<List<String>> losses) {
        Salvage<T> salvage = new Salvage<>();
        ExecutorService thread = Executors.newSingleThreadExecutor();
        CompletableFuture<List<String>> lost = CompletableFuture.supplyAsync(() -> salvage.fill(damaged), thread);
        return Stream.generate(salvage::take)
                .takeWhile(next -> {
                    if (next.isEmpty()) {
                        losses.accept(OrderedTasks.await(lost));
                    }
                    return next.isPresent();
                })
                .map(Optional::orElseThrow)
                .onClose(thread::shutdownNow);
    }

    private List<String> fill(View<T> damaged) {
        try {
            return damaged.salvage(entry -> put(Optional.of(entry)));
        } finally {
            put(Optional.empty());
        }
    }

    private void put(Optional<Entry<T>> next) {
        try {
            queue.put(next);
        } catch (InterruptedException e) {
            throw cancelled();
        }
    }

    private Optional<Entry<T>> take() {
        try {
            return queue.take();
        } catch (InterruptedException e) {
            throw cancelled();
        }
    }

    private static CancellationException cancelled() {
        Thread.currentThread().interrupt();
        return new CancellationException("salvaging was stopped");
    }
}
