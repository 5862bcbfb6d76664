package io.nigh.formats.input.source;

import io.nigh.formats.input.Row;
import io.nigh.metric.Metric;
import io.nigh.metric.ObjectType;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rows of one format, with loose values that a {@code Converter} has yet to make into objects. */
public interface Source {
    /** Says what the format is and what was guessed about it. */
    String description();

    /** Returns the metric that follows from the file. It is asked only if none was named. */
    Metric<?> metric();

    /** Returns the next row, or null at the end. After a {@link BadRowException} it has moved past that row. */
    @Nullable
    Row<Object> next() throws IOException;

    /** Returns false if the values could never be, or would be misread as, objects of this sort. */
    default boolean suits(ObjectType type) {
        return true;
    }

    /** Returns true if it has acted on {@code --field} and {@code --key}. */
    default boolean hasColumns() {
        return false;
    }

    /** Returns true if the format itself says that bits in text are hex digits. */
    default boolean spellsBitsInHex() {
        return false;
    }

    /** Names the column behind a field ("" if there is no record), or behind one of its items unless that is -1. */
    default @Nullable String column(String field, int item) {
        return null;
    }

    default SavedColumns mapping() {
        return SavedColumns.NONE;
    }

    /** Returns how much has been read, from 0 to 1, or NaN if the bytes taken from the input tell that. */
    default double progress() {
        return Double.NaN;
    }

    /** Returns what the user should know once the rows are read. */
    default List<String> notes() {
        return List.of();
    }
}
