package io.nigh.index;

import io.nigh.storage.Pages;
import org.jspecify.annotations.Nullable;

/**
 * Changes an index, from one thread at a time. It lives from commit to commit, so it may keep a directory in memory.
 * After a rollback or any exception it is dropped and opened anew, so it never has to undo anything.
 *
 * <p>A commit calls {@link #remove} for each deleted object, then {@link #add} once, then {@link #flush}.
 */
public interface IndexWriter {
    /** Adds objects, in the order given. Their ids are new to the index but need not ascend. */
    void add(Items items);

    /** Removes a live object from the page where it was last placed. */
    void remove(long id, long page);

    /**
     * Does the tightening that cannot be cut into short steps. It precedes those where there is no time limit.
     *
     * @return false if that has made things worse, and is to be rolled back
     */
    default boolean refit() {
        return true;
    }

    /**
     * Does a step of tightening, which is then flushed and committed. Other commits may come between steps.
     *
     * @param step how many steps this round of tightening has had
     * @return true if more steps are worth doing
     */
    default boolean optimize(int step) {
        return false;
    }

    /** Writes whatever it holds only in memory, the root page included. */
    void flush();

    /** Returns a reader of what was just committed if it can make one cheaply, or null to have one opened on demand. */
    default @Nullable IndexReader snapshot(Pages committed) {
        return null;
    }
}
