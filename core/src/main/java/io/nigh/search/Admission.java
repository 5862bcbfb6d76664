package io.nigh.search;

import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/** A filter on ids that can rule objects out before they are measured. Its {@link #test} has the last word. */
public interface Admission extends LongPredicate {
    /** Returns a set with every id that passes, and perhaps others; or null, so far, if none is worth making. */
    @Nullable
    IdSet allowed();
}
