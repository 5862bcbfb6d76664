package io.nigh;

import io.nigh.engine.HeldSnapshot;

/**
 * One commit, held still while writes go on. Threads may share it. Close it soon: the pages that it holds cannot be
 * used again until then.
 *
 * {@snippet :
 * try (Snapshot<String> now = words.snapshot()) {
 *     System.out.println(now.near("color").within(2).search().hits().size() + " of " + now.size());
 * }
 * }
 *
 * @param <T> the type of the objects
 */
public sealed interface Snapshot<T> extends View<T>, AutoCloseable permits HeldSnapshot {
    /** Releases the commit. Results that were read from it stay valid. */
    @Override
    void close();
}
