package io.nigh.formats.input.array;

import io.nigh.formats.input.InputException;
import io.nigh.formats.input.Location;
import io.nigh.formats.input.Row;
import io.nigh.formats.input.source.InputBytes;
import io.nigh.formats.input.source.ReadSettings;
import io.nigh.formats.input.source.Source;
import io.nigh.formats.values.Limits;
import io.nigh.metric.Metric;
import io.nigh.metric.ObjectType;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * An array of numbers in row-major order. Its first axis counts the vectors, and any further axes are flattened. An
 * array with one axis is a single vector, except under a metric of numbers, or where each integer is a hash.
 */
final class ArraySource implements Source {
    private final String name;
    private final String description;
    private final ElementType element;
    private final Metric<?> metric;
    private final InputStream data;
    private final long count;
    private final byte[] row;
    private final ReadSettings options;
    private final boolean packed;
    private long rows;

    /**
     * @param title what to call the array
     * @param data the numbers, after which nothing may follow
     */
    ArraySource(
            String name,
            String title,
            ElementType element,
            long[] shape,
            InputStream data,
            Metric<?> metric,
            ReadSettings options)
            throws IOException {
        this.options = options;
        this.name = name;
        this.element = element;
        this.metric = metric;
        this.data = new BufferedInputStream(data);
        if (shape.length == 0) {
            throw new InputException(name, "it holds a single number, not an array of vectors");
        }
        boolean single = shape.length == 1 && shape[0] > 0 && !options.wants(ObjectType.NUMBER) && !isListOfHashes();
        count = single ? 1 : shape[0];
        double dimension = 1;
        for (int axis = single ? 0 : 1; axis < shape.length; axis++) {
            dimension *= (double) shape[axis];
        }
        String sizes = Arrays.stream(shape).mapToObj(Long::toString).collect(Collectors.joining(" x "));
        if ((dimension < 1 && count > 0) || dimension > Limits.DIMENSION) {
            throw new InputException(
                    name,
                    "its shape " + sizes + " is outside the limit of 1 to " + Limits.DIMENSION + " dimensions"
                            + (single ? "; for an array of single numbers give --metric number" : ""));
        }
        row = new byte[element.size() * (int) dimension];
        packed = element.isPacked(start(), (long) dimension, options);
        description = title + " of " + sizes + " " + element
                + (single ? ", as one vector" : shape.length > 2 ? ", flattened to vectors of " + (int) dimension : "");
    }

    private boolean isListOfHashes() throws IOException {
        return element.size() >= Integer.BYTES
                && element.isPacked(start(), 1, options)
                && (options.bits() != null || !element.isZerosAndOnes(start()));
    }

    /** Returns the first elements under a metric of bits. No other needs them, and the shape may be unchecked yet. */
    private byte[] start() throws IOException {
        if (!options.wants(ObjectType.BITS)) {
            return new byte[0];
        }
        data.mark(InputBytes.BUFFER);
        byte[] start = data.readNBytes(InputBytes.BUFFER);
        data.reset();
        return start;
    }

    static InputException truncated(Location location) {
        return new InputException(location, "the file is truncated in the middle of its data; copy it again");
    }

    /** Reads to the end, which also has a gzip or zip verify its checksum. */
    static void requireEnd(InputStream data, String name) throws IOException {
        if (data.read() >= 0) {
            throw new InputException(name, "more bytes follow its array; save each array in a file of its own");
        }
    }

    @Override
    public String description() {
        return description;
    }

    @Override
    public Metric<?> metric() {
        return metric;
    }

    @Override
    public boolean suits(ObjectType type) {
        return element.suits(type);
    }

    @Override
    public double progress() {
        return count == 0 ? 1 : (double) rows / (double) count;
    }

    @Override
    public @Nullable Row<Object> next() throws IOException {
        if (rows == count) {
            requireEnd(data, name);
            return null;
        }
        Location location = Location.row(name, ++rows);
        if (data.readNBytes(row, 0, row.length) < row.length) {
            throw truncated(location);
        }
        return new Row<>(null, element.decode(row, packed, options), Map.of(), location);
    }
}
