package io.nigh.index;

import io.nigh.metric.space.Space;
import io.nigh.storage.Pages;

/** An index kind. Its whole state hangs from one root page, which is empty while the index is new. */
public interface IndexFactory {
    /** Returns the settings it knows, with their defaults; page size and load among them. */
    SettingValues defaults();

    /** Throws {@link IllegalArgumentException} if this kind cannot index the space with these settings. */
    default void validate(Space<?> space, SettingValues settings) {
        if (space.isSigned()) {
            throw new IllegalArgumentException(
                    "this index kind needs the triangle inequality, which dot does not obey; use sieve or scan");
        }
        if (space.takesMissing()) {
            throw new IllegalArgumentException("this index kind cannot take a missing value, which is not at distance 0"
                    + " from itself; use sieve or scan, or leave out missing=");
        }
        if (!space.obeysTriangle()) {
            throw new IllegalArgumentException(
                    "this index kind cannot bound a cosine field, which is no true metric; use angular for it");
        }
    }

    /** Returns true if deletes leave no trace that the writer's own {@link IndexWriter#refit} would not remove. */
    default boolean shedsDeletes() {
        return false;
    }

    /** Opens the index in a snapshot. It may read a directory, but not the objects. */
    IndexReader reader(IndexSetup setup, Pages pages);

    /** Opens the index for change. */
    IndexWriter writer(IndexSetup setup, Workspace workspace);
}
