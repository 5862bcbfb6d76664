package io.nigh.formats.input.array;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import io.nigh.formats.input.BadRowException;
import io.nigh.formats.input.InputException;
import io.nigh.formats.input.InputFormat;
import io.nigh.formats.input.Location;
import io.nigh.formats.input.Row;
import io.nigh.formats.input.source.InputBytes;
import io.nigh.formats.input.source.ReadSettings;
import io.nigh.formats.input.source.Source;
import io.nigh.formats.values.Limits;
import io.nigh.metric.Metric;
import io.nigh.metric.ObjectType;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The TEXMEX formats, in which each vector is its dimension as an int32 and then its numbers. */
public final class VecsSource implements Source {
    private final InputBytes input;
    private final InputFormat format;
    private final ElementType element;
    private final int dimension;
    private final byte[] prefix = new byte[Integer.BYTES];
    private final ReadSettings options;
    private final boolean packed;
    private long rows;

    public VecsSource(InputBytes input, InputFormat format, ReadSettings options) throws IOException {
        this.input = input;
        this.options = options;
        this.format = format;
        this.element = switch (format) {
            case BVECS -> new ElementType(ElementType.Kind.UINT, 1, LITTLE_ENDIAN);
            case IVECS -> new ElementType(ElementType.Kind.INT, 4, LITTLE_ENDIAN);
            default -> new ElementType(ElementType.Kind.FLOAT, 4, LITTLE_ENDIAN);
        };
        byte[] start = input.peek(Integer.BYTES);
        this.dimension = start.length < Integer.BYTES ? 0 : intAt(start, 0);
        byte[] first = input.peek(Integer.BYTES + Math.clamp(dimension, 0, Limits.DIMENSION) * element.size());
        this.packed = element.isPacked(Arrays.copyOfRange(first, start.length, first.length), dimension, options);
    }

    /** Returns the format in which the dimension recurs at the right places, or null if there is none. */
    public static @Nullable InputFormat detect(InputBytes input) throws IOException {
        byte[] start = input.peek(Integer.BYTES);
        int dimension = start.length < Integer.BYTES ? 0 : intAt(start, 0);
        if (dimension < 1 || dimension > Limits.DIMENSION) {
            return null;
        }
        int wanted = 16 * (dimension + 1) + InputBytes.BUFFER;
        byte[] bytes = input.peek(wanted);
        if (recurs(bytes, dimension, 4 + dimension, bytes.length < wanted)) {
            return InputFormat.BVECS;
        }
        if (!recurs(bytes, dimension, 4 + 4 * dimension, bytes.length < wanted)) {
            return null;
        }
        // Whole numbers of a usual size, taken for floats, are all vanishingly small or not numbers.
        boolean whole = false;
        for (int i = 1; 4 * i + 4 <= bytes.length; i++) {
            int bits = i % (dimension + 1) == 0 ? 0 : intAt(bytes, 4 * i);
            if (Math.abs(Float.intBitsToFloat(bits)) > 1e-30) {
                return InputFormat.FVECS;
            }
            whole |= bits != 0;
        }
        return whole ? InputFormat.IVECS : InputFormat.FVECS;
    }

    private static boolean recurs(byte[] bytes, int dimension, int stride, boolean whole) {
        for (int at = 0; at + 4 <= bytes.length; at += stride) {
            if (intAt(bytes, at) != dimension) {
                return false;
            }
        }
        return !whole || bytes.length % stride == 0 || bytes.length > 2 * stride;
    }

    @Override
    public String description() {
        return format + ", vectors of " + dimension + " " + element;
    }

    @Override
    public Metric<?> metric() {

        return element.metric();
    }

    @Override
    public boolean suits(ObjectType type) {
        return element.suits(type);
    }

    @Override
    public @Nullable Row<Object> next() throws IOException {
        int count = input.stream().readNBytes(prefix, 0, prefix.length);
        if (count == 0) {
            return null;
        }
        Location location = Location.row(input.name(), ++rows);
        if (count < prefix.length) {
            throw ArraySource.truncated(location);
        }
        int length = intAt(prefix, 0);
        if (length < 1 || length > Limits.DIMENSION) {
            throw new InputException(
                    location,
                    "it claims " + length + " dimensions, and the limit is 1 to " + Limits.DIMENSION
                            + "; the file is damaged, or is not " + format);
        }
        byte[] row = new byte[length * element.size()];
        if (input.stream().readNBytes(row, 0, row.length) < row.length) {
            throw ArraySource.truncated(location);
        }
        if (length != dimension) {
            throw new BadRowException(location, "it has " + length + " dimensions where the first has " + dimension);
        }
        return new Row<>(null, element.decode(row, packed, options), Map.of(), location);
    }

    private static int intAt(byte[] bytes, int at) {
        return ByteBuffer.wrap(bytes).order(LITTLE_ENDIAN).getInt(at);
    }
}
