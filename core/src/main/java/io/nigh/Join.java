package io.nigh;

import io.nigh.engine.join.SimilarityJoin;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * A similarity join, described step by step like a {@link Query}. It needs a radius, a limit or both. A self-join by
 * radius alone gives each pair once, with the earlier object on the left.
 *
 * {@snippet :
 * words.join().within(1).forEach(pair -> System.out.println(pair.left() + " " + pair.right()));
 * typos.join(words).limit(1).forEach(pair -> System.out.println(pair.left() + " may be " + pair.right()));
 * }
 *
 * @param <T> the type of the objects
 */
public sealed interface Join<T> permits SimilarityJoin {
    /**
     * Two objects that are near each other.
     *
     * @param left the key of the one
     * @param right the key of the other
     * @param distance how far apart they are
     */
    record Pair(String left, String right, double distance) {}

    /** Pairs each left object with its k nearest. */
    Join<T> limit(int k);

    /** Pairs objects within a radius, its boundary included. */
    Join<T> within(double radius);

    /** Pairs only objects whose attributes match, on both sides. */
    Join<T> where(Filter filter);

    /**
     * Pairs only objects that agree on an attribute or a record's field, and on any that was named before. Attributes
     * agree as {@code =} in a filter has it, and fields if they are stored alike. What is missing or blank agrees with
     * nothing. The limit counts only those that agree.
     */
    Join<T> same(String name);

    /** Weighs a record's fields, as {@link Query#weights} does. */
    Join<T> weights(Map<String, Double> weights);

    /** Works on so many threads, but on at most one for each 32 MB of heap. The default is one per core. */
    Join<T> threads(int threads);

    /** Gives up with an error after so long, the time spent on the pairs that were handed over included. */
    Join<T> timeout(Duration timeout);

    /** Gives up with an error once a condition holds. It is polled often, from each of the join's threads. */
    Join<T> cancelWhen(BooleanSupplier cancelled);

    /** Hands over the pairs as they are found, on the calling thread, in an order that no thread count changes. */
    Cost forEach(Consumer<? super Pair> action);

    /** As {@link #forEach}, with the unweighted distance of each field of a record; of none for other objects. */
    Cost forEachWithFields(BiConsumer<? super Pair, ? super Map<String, Double>> action);

    /** Hands over the keys of each connected group of two or more, in the order of insertion. For self-joins only. */
    Cost forEachGroup(Consumer<? super List<String>> action);
}
