package io.nigh.formats.input.table;

import io.nigh.formats.input.source.ReadAhead;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Rows of cells, the first of which were read early as a sample to guess from. */
public final class Lookahead implements RowFeed {
    private final ReadAhead<Cells> rows;
    private final List<Cells> sample;

    public Lookahead(RowFeed feed) throws IOException {
        rows = new ReadAhead<>(feed::next, Cells::values);
        sample = rows.sample();
    }

    public List<Cells> sample() {
        return sample;
    }

    @Override
    public @Nullable Cells next() throws IOException {
        return rows.next();
    }
}
