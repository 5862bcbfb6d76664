package io.nigh.cli.batch;

import io.nigh.Cost;
import io.nigh.Query;
import io.nigh.Result;
import io.nigh.View;
import io.nigh.cli.options.ReadOptions;
import io.nigh.cli.terminal.Console;
import io.nigh.formats.input.Input;
import io.nigh.formats.input.InputOptions;
import io.nigh.formats.input.Row;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;

/**
 * Answers a stream of queries on several threads, in input order and in bounded memory. Queries go to the library in
 * chunks, which share work. A chunk starts at one query and doubles while its answers stay small.
 */
public final class SearchBatch<T> implements AutoCloseable {
    private static final int MOST_QUERIES = 256;
    private static final int MOST_HITS = 8192;

    private record Chunk<T>(List<NumberedQuery<T>> queries, List<Result<T>> results) {}

    private final View<T> database;
    private final BiConsumer<NumberedQuery<T>, Result<T>> receiver;
    private final OrderedTasks<Chunk<T>> chunks;
    private final List<NumberedQuery<T>> waiting = new ArrayList<>();
    private int chunkSize = 1;
    private long answered;
    private Cost cost = Cost.ZERO;

    public SearchBatch(View<T> database, int threads, BiConsumer<NumberedQuery<T>, Result<T>> receiver) {
        this.database = database;
        this.receiver = receiver;
        this.chunks = new OrderedTasks<>(threads, this::receive);
    }

    public void add(NumberedQuery<T> numbered) {
        waiting.add(numbered);
        if (waiting.size() >= chunkSize) {
            submit();
        }
    }

    /** Adds a query for each row of a file, after some further steps. */
    public void addAll(Console console, Path file, ReadOptions read, RowReader reader, UnaryOperator<Query<T>> steps) {
        InputOptions options = read.options().queriesFor(database.metric(), database.properties());
        try (Input input = ReadOptions.open(console, file, options)) {
            reader.read(file, input, database.metric(), row -> {
                Query<T> query = steps.apply(near(row));
                add(new NumberedQuery<>(reader.position(), Optional.ofNullable(row.key()), row.value(), query));
            });
        }
    }

    private Query<T> near(Row<T> row) {
        try {
            return database.near(row.value());
        } catch (IllegalArgumentException bad) {
            throw row.refuse(bad.getMessage());
        }
    }

    private void submit() {
        List<NumberedQuery<T>> queries = List.copyOf(waiting);
        waiting.clear();
        chunks.submit(() -> new Chunk<>(
                queries,
                database.searchAll(queries.stream().map(NumberedQuery::query).toList())));
    }

    private void receive(Chunk<T> chunk) {
        int largest = 1;
        for (int i = 0; i < chunk.results().size(); i++) {
            Result<T> result = chunk.results().get(i);
            receiver.accept(chunk.queries().get(i), result);
            largest = Math.max(largest, result.hits().size());
            cost = cost.plus(result.cost());
            answered++;
        }
        chunkSize = Math.clamp(MOST_HITS / largest, 1, Math.min(MOST_QUERIES, 2 * chunkSize));
    }

    /** Answers what is left. */
    public void finish() {
        if (!waiting.isEmpty()) {
            submit();
        }
        chunks.drain();
    }

    public long answered() {
        return answered;
    }

    public Cost cost() {
        return cost;
    }

    @Override
    public void close() {
        chunks.close();
    }
}
