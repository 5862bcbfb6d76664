package io.nigh.formats.input.source;

import io.nigh.formats.input.BadRowException;
import io.nigh.formats.input.InputException;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Reads rows early, to learn from them. They, and the faults among them, still come in their turn.
 *
 * @param <T> the type of the rows
 */
public final class ReadAhead<T> {
    /** The rows that are enough to guess from. */
    public static final int SAMPLE_ROWS = 200;

    /** The most heap that a sample may take. */
    public static final long SAMPLE_BYTES = 4 << 20;

    private static final int FAULT_BYTES = 2000;

    /** Rows one after another. */
    @FunctionalInterface
    public interface Rows<T> {
        /** Returns the next row, or null at the end. After a {@link BadRowException} it has moved past that row. */
        @Nullable
        T next() throws IOException;
    }

    private record Held<T>(Rows<T> outcome, long bytes) {}

    private final Rows<T> rows;
    private final Function<T, Object> content;
    private final Deque<Held<T>> held = new ArrayDeque<>();
    private long bytes;
    private boolean ended;
    private @Nullable InputException failure;

    /** The function gives the values of a row, by which it is weighed. */
    public ReadAhead(Rows<T> rows, Function<T, Object> content) {
        this.rows = rows;
        this.content = content;
    }

    /** Reads one more row early and shows it to an observer, unless it is bad. Returns false at the end. */
    public boolean advance(Consumer<T> observer) throws IOException {
        try {
            T row = ended ? null : rows.next();
            ended = row == null;
            if (row != null) {
                hold(() -> row, weight(content.apply(row)));
                observer.accept(row);
            }
        } catch (InputException fault) {
            ended = !(fault instanceof BadRowException);
            failure = ended ? fault : null;
            hold(
                    () -> {
                        throw fault;
                    },
                    FAULT_BYTES);
        }
        return !ended;
    }

    /** Reads the first rows early and returns the good ones: at least two, if there are two. */
    public List<T> sample() throws IOException {
        List<T> sample = new ArrayList<>();
        boolean more = true;
        while (more && held.size() < SAMPLE_ROWS && (sample.size() < 2 || bytes < SAMPLE_BYTES)) {
            more = advance(sample::add);
        }
        if (failure != null && sample.size() < 2) {
            throw failure;
        }
        return sample;
    }

    /** Returns roughly how much heap the rows take that wait for their turn. */
    public long bytes() {
        return bytes;
    }

    /** See {@link Rows#next}. */
    public @Nullable T next() throws IOException {
        Held<T> first = held.poll();
        if (first == null) {
            return ended ? null : rows.next();
        }
        bytes -= first.bytes();
        return first.outcome().next();
    }

    private void hold(Rows<T> outcome, long weight) {
        held.add(new Held<>(outcome, weight));
        bytes += weight;
    }

    /** Returns roughly how many bytes of heap a loose value takes. */
    public static long weight(@Nullable Object value) {
        return 50
                + switch (value) {
                    case String text -> text.length();
                    case float[] floats -> 4L * floats.length;
                    case double[] doubles -> 8L * doubles.length;
                    case byte[] bytes -> bytes.length;
                    case Collection<?> items ->
                        items.stream().mapToLong(ReadAhead::weight).sum();
                    case Map<?, ?> members -> weight(members.keySet()) + weight(members.values());
                    case null, default -> 0;
                };
    }
}
