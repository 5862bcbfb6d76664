package io.nigh.formats.input.table;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Rows of data under columns. */
public interface Table extends RowFeed {
    String file();

    String description();

    /** Returns the columns. A table of records may gain more as it is read. */
    Columns columns();

    /** Returns the first rows of data, which {@link #next} also gives. */
    List<Cells> sample();

    /** Returns what a cell that is absent stands for: empty text in a grid, nothing in a record. */
    @Nullable
    String blank();

    /** Returns what stands between the cells, or 0 if the table is not delimited text. */
    default char delimiter() {
        return 0;
    }

    /** Returns the column that holds the keys unless another is named, or -1. */
    default int ownKey() {
        return -1;
    }

    /** See {@link Source#progress}. */
    default double progress() {
        return Double.NaN;
    }

    default List<String> notes() {
        return List.of();
    }
}
