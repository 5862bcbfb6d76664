package io.nigh.formats.input.source;

import io.nigh.formats.input.InputException;
import io.nigh.formats.input.Row;
import io.nigh.metric.Metric;
import org.jspecify.annotations.Nullable;

/** A file with no rows, which fits any metric, any fields and any key. */
public record EmptySource(String file) implements Source {
    @Override
    public String description() {
        return "an empty file";
    }

    @Override
    public Metric<?> metric() {
        throw new InputException(file, "it holds no objects; to make an empty database, name a --metric");
    }

    @Override
    public boolean hasColumns() {
        return true;
    }

    @Override
    public @Nullable Row<Object> next() {
        return null;
    }
}
