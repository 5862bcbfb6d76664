package io.nigh.formats.input.array;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_32BE;
import static java.nio.charset.StandardCharsets.UTF_32LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.nigh.formats.input.BadRowException;
import io.nigh.formats.input.InputException;
import io.nigh.formats.input.Location;
import io.nigh.formats.input.Row;
import io.nigh.formats.input.source.BlockStream;
import io.nigh.formats.input.source.InputBytes;
import io.nigh.formats.input.source.Phrases;
import io.nigh.formats.input.source.ReadSettings;
import io.nigh.formats.input.source.Source;
import io.nigh.formats.values.Limits;
import io.nigh.formats.values.Numbers;
import io.nigh.metric.Metric;
import io.nigh.metric.Metrics;
import io.nigh.metric.ObjectType;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** NumPy's .npy: a magic string, a version, a Python dictionary of type, order and shape, and the elements. */
public final class Npy {
    public static final String MAGIC = "\223NUMPY";

    private static final int LONGEST_HEADER = 1 << 16;
    private static final Pattern TYPE =
            Pattern.compile("['\"]descr['\"]\\s*:\\s*['\"]([<>|=]?)(\\w)(\\d{0,7})[^'\"]*['\"]");
    private static final Pattern STRUCTURED = Pattern.compile("['\"]descr['\"]\\s*:\\s*\\[");
    private static final Pattern ORDER = Pattern.compile("['\"]fortran_order['\"]\\s*:\\s*(True|False)");
    private static final Pattern SHAPE = Pattern.compile("['\"]shape['\"]\\s*:\\s*\\(([\\d\\s,L]*)\\)");

    private Npy() {}

    public static Source open(InputBytes input, ReadSettings options) throws IOException {
        String name = input.name();
        byte[] start = input.peek(12);
        if (start.length < 12 || !new String(start, ISO_8859_1).startsWith(MAGIC) || start[6] < 1 || start[6] > 3) {
            throw new InputException(name, "it does not start as a NumPy array of version 1, 2 or 3 does");
        }
        ByteBuffer prefix = ByteBuffer.wrap(start).order(ByteOrder.LITTLE_ENDIAN);
        long length = start[6] == 1 ? prefix.getChar(8) : Integer.toUnsignedLong(prefix.getInt(8));
        if (length > LONGEST_HEADER) {
            throw new InputException(name, "its header passes the limit of " + LONGEST_HEADER + " bytes");
        }
        int offset = (int) length + (start[6] == 1 ? 10 : 12);
        String header = new String(input.peek(offset), ISO_8859_1);
        if (STRUCTURED.matcher(header).find()) {
            throw new InputException(name, "it holds a structured array; save a plain array of numbers, or a table");
        }
        Matcher type = TYPE.matcher(header);
        Matcher order = ORDER.matcher(header);
        Matcher sizes = SHAPE.matcher(header);
        if (header.length() < offset || !type.find() || !order.find() || !sizes.find()) {
            throw new InputException(name, "its NumPy header is cut short or damaged; copy it again");
        }
        long[] shape = shape(sizes.group(1), name);
        char letter = type.group(2).charAt(0);
        int size = type.group(3).isEmpty() ? 0 : Integer.parseInt(type.group(3));
        ByteOrder bytes = type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        if (letter == 'U' || letter == 'S') {
            input.stream().skipNBytes(offset);
            Charset charset = letter == 'S' ? UTF_8 : bytes == ByteOrder.BIG_ENDIAN ? UTF_32BE : UTF_32LE;
            return new Strings(input, shape, size, charset);
        }
        ElementType element = element(letter, size, bytes, name);
        InputStream data = input.stream();
        if (order.group(1).equals("True") && shape.length > 1) {
            data = new Transposed(input, offset, shape, size);
        } else {
            data.skipNBytes(offset);
        }
        return new ArraySource(name, "NumPy array", element, shape, data, element.metric(), options);
    }

    private static long[] shape(String text, String name) {
        try {
            return Arrays.stream(text.replace("L", "").split(","))
                    .filter(size -> !size.isBlank())
                    .mapToLong(size -> Long.parseLong(size.strip()))
                    .toArray();
        } catch (NumberFormatException e) {
            throw new InputException(name, "its header has the impossible shape " + Numbers.quote(text), e);
        }
    }

    private static ElementType element(char letter, int size, ByteOrder order, String name) {
        ElementType.Kind kind = switch (letter) {
            case 'f' -> ElementType.Kind.FLOAT;
            case 'i' -> ElementType.Kind.INT;
            case 'u' -> ElementType.Kind.UINT;
            case 'b' -> ElementType.Kind.BOOL;
            default -> null;
        };
        if (kind == null || !ElementType.exists(kind, size)) {
            String held = letter == 'c'
                    ? "complex numbers"
                    : letter == 'O' ? "pickled Python objects" : "elements of the type '" + letter + size + "'";
            throw new InputException(name, "it holds " + held + ", which are no vectors; save real numbers as float32");
        }
        return new ElementType(kind, size, order);
    }

    /** Gives an array in Fortran order row by row, by reading a stretch of every column at a time. */
    private static final class Transposed extends BlockStream {
        private static final int BLOCK_BYTES = 1 << 22;

        private final String name;
        private final RandomAccessFile file;
        private final int offset;
        private final long[] shape;
        private final int size;
        private long row;

        Transposed(InputBytes input, int offset, long[] shape, int size) throws IOException {
            this.name = input.name();
            this.file = input.own(new RandomAccessFile(input.file().toFile(), "r"));
            this.offset = offset;
            this.shape = shape;
            this.size = size;
        }

        @Override
        protected @Nullable ByteBuffer nextBlock() throws IOException {
            if (row == shape[0]) {
                return null;
            }
            int columns = (int) Arrays.stream(shape).skip(1).reduce(1, (a, b) -> a * b);
            if (shape[0] > (file.length() - offset) / columns / size) {
                throw ArraySource.truncated(Location.row(name, 1));
            }
            int rows = (int) Math.min(shape[0] - row, BLOCK_BYTES / columns / size);
            byte[] block = new byte[rows * columns * size];
            byte[] stretch = new byte[rows * size];
            for (int column = 0; column < columns; column++) {
                file.seek(offset + (stored(column) * shape[0] + row) * size);
                file.readFully(stretch);
                for (int i = 0; i < rows; i++) {
                    System.arraycopy(stretch, i * size, block, (i * columns + column) * size, size);
                }
            }
            row += rows;
            return ByteBuffer.wrap(block);
        }

        /** Turns a position in which the last axis runs fastest into one in which the first does. */
        private long stored(int column) {
            long rest = column;
            long position = 0;
            for (int axis = shape.length - 1; axis > 0; axis--) {
                position = position * shape[axis] + rest % shape[axis];
                rest /= shape[axis];
            }
            return position;
        }
    }

    /** An array of strings of a fixed length, padded with zeros. */
    private static final class Strings implements Source {
        private final InputBytes input;
        private final long count;
        private final Charset charset;
        private final byte[] bytes;
        private long rows;

        Strings(InputBytes input, long[] shape, int length, Charset charset) {
            if (shape.length == 0 || Arrays.stream(shape).skip(1).anyMatch(size -> size != 1)) {
                throw new InputException(input.name(), "it holds strings, but not as one list; flatten the array");
            }
            if (length < 1 || length > Limits.ROW_LENGTH) {
                throw new InputException(
                        input.name(), "its strings are outside the limit of 1 to " + Limits.ROW_LENGTH + " characters");
            }
            this.input = input;
            this.count = shape[0];
            this.charset = charset;
            this.bytes = new byte[charset.equals(UTF_8) ? length : 4 * length];
        }

        @Override
        public String description() {
            return "NumPy array of " + Phrases.count(count, "string");
        }

        @Override
        public Metric<?> metric() {
            return Metrics.levenshtein();
        }

        @Override
        public boolean suits(ObjectType type) {
            return type != ObjectType.RECORD;
        }

        @Override
        public @Nullable Row<Object> next() throws IOException {
            if (rows == count) {
                ArraySource.requireEnd(input.stream(), input.name());
                return null;
            }
            Location location = Location.row(input.name(), ++rows);
            if (input.stream().readNBytes(bytes, 0, bytes.length) < bytes.length) {
                throw ArraySource.truncated(location);
            }
            try {
                CharSequence text = charset.newDecoder().decode(ByteBuffer.wrap(bytes));
                int end = text.length();
                while (end > 0 && text.charAt(end - 1) == 0) {
                    end--;
                }
                return new Row<>(null, text.subSequence(0, end).toString(), Map.of(), location);
            } catch (CharacterCodingException e) {
                throw new BadRowException(location, "it is not " + charset.name() + " text");
            }
        }
    }
}
