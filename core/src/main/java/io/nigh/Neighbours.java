package io.nigh;

import io.nigh.engine.query.NeighbourStream;
import java.util.Iterator;

/**
 * Hits in order of distance, found as they are asked for, all from one commit.
 *
 * {@snippet :
 * try (Neighbours<String> nearest = words.near("color").neighbours()) {
 *     while (nearest.hasNext() && nearest.cost().distances() < 1000) {
 *         System.out.println(nearest.next().value());
 *     }
 * }
 * }
 *
 * @param <T> the type of the objects
 */
public sealed interface Neighbours<T> extends Iterator<Hit<T>>, AutoCloseable permits NeighbourStream {
    /** Returns the work done so far. */
    Cost cost();

    /** Releases the commit. Reading to the end does so too. */
    @Override
    void close();
}
