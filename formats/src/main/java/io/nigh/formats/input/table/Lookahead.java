package io.nigh.formats.input.table;

import io.nigh.formats.input.BadRowException;
import io.nigh.formats.input.InputException;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads the first rows early, as a sample to guess from. They, and the faults among them, still come in their turn. */
public final class Lookahead implements RowFeed {
    private static final int MOST_ROWS = 200;
    private static final int FEWEST_ROWS = 2;
    private static final long MOST_BYTES = 4 << 20;

    private final RowFeed feed;
    private final Deque<RowFeed> early = new ArrayDeque<>();
    private final List<Cells> sample = new ArrayList<>();
    private boolean ended;

    public Lookahead(RowFeed feed) throws IOException {
        this.feed = feed;
        long bytes = 0;
        while (!ended && early.size() < MOST_ROWS && (sample.size() < FEWEST_ROWS || bytes < MOST_BYTES)) {
            try {
                Cells row = feed.next();
                ended = row == null;
                if (row != null) {
                    bytes += weight(row.values());
                    sample.add(row);
                    early.add(() -> row);
                }
            } catch (InputException fault) {
                ended = !(fault instanceof BadRowException);
                if (ended && sample.size() < FEWEST_ROWS) {
                    throw fault;
                }
                early.add(() -> {
                    throw fault;
                });
            }
        }
    }

    public List<Cells> sample() {
        return sample;
    }

    @Override
    public @Nullable Cells next() throws IOException {
        return !early.isEmpty() ? early.remove().next() : ended ? null : feed.next();
    }

    private static long weight(@Nullable Object value) {
        return 50
                + switch (value) {
                    case String text -> text.length();
                    case float[] floats -> 4L * floats.length;
                    case double[] doubles -> 8L * doubles.length;
                    case byte[] bytes -> bytes.length;
                    case Collection<?> items ->
                        items.stream().mapToLong(Lookahead::weight).sum();
                    case Map<?, ?> members -> weight(members.keySet()) + weight(members.values());
                    case null, default -> 0;
                };
    }
}
