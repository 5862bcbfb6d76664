package io.nigh.formats.input.table;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Rows of cells, one after another. */
@FunctionalInterface
public interface RowFeed {
    /** Returns the next row, or null at the end. After a {@link BadRowException} it has moved past that row. */
    @Nullable
    Cells next() throws IOException;
}
