package io.nigh.python;

import io.nigh.Hit;
import io.nigh.Query;
import io.nigh.Result;
import io.nigh.View;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.UnaryOperator;

/** Runs a stream of queries in groups on several threads, and hands their hits on in the order of the queries. */
final class ParallelSearch<T> {
    /** Enough for the index to share its reads among them. A group also ends with its batch, which bounds its bytes. */
    private static final int GROUP = 256;

    /** A hit without its object, which may be far larger. */
    private record Found(long query, String key, double distance) {}

    private final View<T> view;
    private final UnaryOperator<Query<T>> steps;
    private final int threads;

    ParallelSearch(View<T> view, Options options) {
        this.view = view;
        this.steps = options.forQueries();
        this.threads = options.threads();
    }

    void run(Decoder in, Encoder out) {
        Queue<Future<List<Found>>> running = new ArrayDeque<>();
        try (ExecutorService pool = Executors.newFixedThreadPool(threads)) {
            try {
                long read = 0;
                while (in.hasNext()) {
                    long first = read;
                    List<Query<T>> group = readGroup(in, first);
                    read += group.size();
                    if (first == 0 && !in.hasNext()) {
                        // One group alone is not worth the start of a thread.
                        running.add(CompletableFuture.completedFuture(search(group, first)));
                    } else {
                        running.add(pool.submit(() -> search(group, first)));
                    }
                    if (running.size() > 2 * threads) {
                        send(running.remove(), out);
                    }
                }
                running.forEach(group -> send(group, out));
            } finally {
                pool.shutdownNow();
            }
        }
        out.flush();
    }

    private List<Query<T>> readGroup(Decoder in, long first) {
        List<Query<T>> group = new ArrayList<>();
        while (group.size() < GROUP && in.isWithinBatch()) {
            Query<T> query;
            try {
                query = view.near(view.metric().cast(in.next()));
            } catch (IllegalArgumentException e) {
                throw DatabaseBridge.inRow(first + group.size(), e);
            }
            group.add(steps.apply(query));
        }
        return group;
    }

    private List<Found> search(List<Query<T>> group, long first) {
        List<Found> found = new ArrayList<>();
        long query = first;
        for (Result<T> result : view.searchAll(group)) {
            for (Hit<T> hit : result) {
                found.add(new Found(query, hit.key(), hit.distance()));
            }
            query++;
        }
        return found;
    }

    private static void send(Future<List<Found>> group, Encoder out) {
        try {
            group.get().forEach(hit -> out.row(hit.query(), hit.key(), hit.distance()));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("the search was interrupted");
        } catch (ExecutionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e.getCause());
        }
    }
}
