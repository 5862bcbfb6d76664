package io.nigh.server;

import io.nigh.Filter;
import io.nigh.Transaction;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One step of a write. If it throws {@link IllegalArgumentException}, it has left the transaction as it was.
 *
 * @param <T> the type of the objects
 */
sealed interface Change<T> {
    /** What became of a key. */
    enum Effect {
        ADDED,
        REPLACED,
        UPDATED,
        DELETED,
        MISSING;

        String spelt() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** The count is of the objects that a change with no key has deleted. */
    record Outcome(String key, Effect effect, long count) {
        Outcome(String key, Effect effect) {
            this(key, effect, 0);
        }
    }

    Outcome applyTo(Transaction<T> transaction);

    /** Returns the heap that its contents take. */
    long footprint();

    record Put<T>(String key, T value, Map<String, Object> attributes) implements Change<T> {
        @Override
        public Outcome applyTo(Transaction<T> transaction) {
            boolean added = transaction.put(key, value, attributes) == Transaction.Outcome.ADDED;
            return new Outcome(key, added ? Effect.ADDED : Effect.REPLACED);
        }

        @Override
        public long footprint() {
            return HeapEstimate.of(key) + HeapEstimate.of(value) + HeapEstimate.of(attributes);
        }
    }

    record Add<T>(T value, Map<String, Object> attributes) implements Change<T> {
        @Override
        public Outcome applyTo(Transaction<T> transaction) {
            return new Outcome(transaction.add(value, attributes), Effect.ADDED);
        }

        @Override
        public long footprint() {
            return HeapEstimate.of(value) + HeapEstimate.of(attributes);
        }
    }

    record Update<T>(String key, Map<String, Object> attributes, List<String> removed) implements Change<T> {
        @Override
        public Outcome applyTo(Transaction<T> transaction) {
            Map<String, @Nullable Object> changes = new LinkedHashMap<>(attributes);
            removed.forEach(name -> changes.put(name, null));
            return new Outcome(key, transaction.update(key, changes) ? Effect.UPDATED : Effect.MISSING);
        }

        @Override
        public long footprint() {
            return HeapEstimate.of(key) + HeapEstimate.of(attributes) + HeapEstimate.of(removed);
        }
    }

    /** Deletes what a filter matches, or with none everything. */
    record DeleteMany<T>(@Nullable Filter filter) implements Change<T> {
        @Override
        public Outcome applyTo(Transaction<T> transaction) {
            return new Outcome("", Effect.DELETED, filter == null ? transaction.clear() : transaction.delete(filter));
        }

        @Override
        public long footprint() {
            return HeapEstimate.of(String.valueOf(filter));
        }
    }

    record Delete<T>(String key) implements Change<T> {
        @Override
        public Outcome applyTo(Transaction<T> transaction) {
            return new Outcome(key, transaction.delete(key) ? Effect.DELETED : Effect.MISSING);
        }

        @Override
        public long footprint() {
            return HeapEstimate.of(key);
        }
    }
}
