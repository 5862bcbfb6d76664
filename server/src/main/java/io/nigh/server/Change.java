package io.nigh.server;

import io.nigh.Transaction;
import java.util.Locale;
import java.util.Map;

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
        DELETED,
        MISSING;

        String spelt() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    record Outcome(String key, Effect effect) {}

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
            return Footprint.of(key) + Footprint.of(value) + Footprint.of(attributes);
        }
    }

    record Add<T>(T value, Map<String, Object> attributes) implements Change<T> {
        @Override
        public Outcome applyTo(Transaction<T> transaction) {
            return new Outcome(transaction.add(value, attributes), Effect.ADDED);
        }

        @Override
        public long footprint() {
            return Footprint.of(value) + Footprint.of(attributes);
        }
    }

    record Delete<T>(String key) implements Change<T> {
        @Override
        public Outcome applyTo(Transaction<T> transaction) {
            return new Outcome(key, transaction.delete(key) ? Effect.DELETED : Effect.MISSING);
        }

        @Override
        public long footprint() {
            return Footprint.of(key);
        }
    }
}
