package io.nigh.formats.input.array;

import io.nigh.formats.input.InputFormat;
import io.nigh.formats.input.Location;
import io.nigh.formats.input.source.InputBytes;
import io.nigh.formats.input.source.ReadSettings;
import io.nigh.formats.input.source.Source;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** The files of big-ann-benchmarks and DiskANN: the count and the dimension as uint32, and then the numbers. */
public final class BigAnn {
    private BigAnn() {}

    public static Source open(InputBytes input, InputFormat format, ReadSettings options) throws IOException {
        ByteBuffer header =
                ByteBuffer.wrap(input.stream().readNBytes(Long.BYTES)).order(ByteOrder.LITTLE_ENDIAN);
        if (header.remaining() < Long.BYTES) {
            throw ArraySource.truncated(Location.row(input.name(), 1));
        }
        long[] shape = {Integer.toUnsignedLong(header.getInt()), Integer.toUnsignedLong(header.getInt())};
        ElementType element = switch (format) {
            case U8BIN -> new ElementType(ElementType.Kind.UINT, 1, ByteOrder.LITTLE_ENDIAN);
            case I8BIN -> new ElementType(ElementType.Kind.INT, 1, ByteOrder.LITTLE_ENDIAN);
            default -> new ElementType(ElementType.Kind.FLOAT, Float.BYTES, ByteOrder.LITTLE_ENDIAN);
        };
        return new ArraySource(
                input.name(), format + " array", element, shape, input.stream(), element.metric(), options);
    }
}
