package io.nigh.formats.input.table;

import io.nigh.formats.input.InputException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How a column of bytes holds vectors. No file says so, but numbers taken for another type come out wild. */
enum PackedVectors {
    FLOAT32,
    FLOAT64,
    UINT8;

    /** The low half of a float32 passes for a small 16-bit float three times in five, so this many prove it one. */
    private static final int ENOUGH_HALVES = 32;

    /** Returns null if the column does not hold bytes. */
    static @Nullable PackedVectors of(Table table, int column) {
        List<ByteBuffer> cells = table.sample().stream()
                .flatMap(row -> row.get(column) instanceof byte[] bytes && bytes.length > 0
                        ? Stream.of(wrap(bytes))
                        : Stream.<ByteBuffer>empty())
                .toList();
        if (cells.isEmpty()
                || cells.stream().allMatch(cell -> cell.get(0) == '[' && cell.get(cell.limit() - 1) == ']')) {
            return null;
        }
        int[] halves = cells.stream()
                .flatMapToInt(cell -> IntStream.range(0, cell.limit() / 2).map(i -> cell.getChar(2 * i) & 0x7fff))
                .toArray();
        if (halves.length >= 2 * ENOUGH_HALVES
                && Arrays.stream(halves).allMatch(half -> half < 0x4c00)
                && 10 * Arrays.stream(halves).filter(half -> half >= 0x1000).count() > 9L * halves.length) {
            throw new InputException(
                    table.file(),
                    "the bytes in " + table.columns().label(column)
                            + " look like 16-bit floats, of which there are two kinds; save the column as a list of numbers");
        }
        boolean wide = FLOAT64.isTame(cells);
        // Round numbers in float64 would pass for float32 with a zero before each.
        boolean lowWordsEmpty = wide
                && cells.stream()
                        .allMatch(cell -> IntStream.range(0, cell.limit() / 8).allMatch(i -> cell.getInt(8 * i) == 0));
        return !lowWordsEmpty && FLOAT32.isTame(cells) ? FLOAT32 : wide ? FLOAT64 : UINT8;
    }

    Object read(byte[] bytes) {
        if (this == UINT8) {
            return bytes;
        }
        if (bytes.length % size() != 0) {
            throw new IllegalArgumentException(bytes.length + " bytes are no whole number of " + this);
        }
        ByteBuffer cell = wrap(bytes);
        return IntStream.range(0, bytes.length / size())
                .mapToDouble(i -> get(cell, i))
                .toArray();
    }

    private boolean isTame(List<ByteBuffer> cells) {
        return cells.stream()
                .allMatch(cell -> cell.limit() % size() == 0
                        && IntStream.range(0, cell.limit() / size())
                                .mapToDouble(i -> Math.abs(get(cell, i)))
                                .allMatch(x -> x == 0 || (x > 1e-36 && x < 1e12)));
    }

    private int size() {
        return this == FLOAT32 ? Float.BYTES : Double.BYTES;
    }

    private double get(ByteBuffer cell, int index) {
        return this == FLOAT32 ? cell.getFloat(index * size()) : cell.getDouble(index * size());
    }

    private static ByteBuffer wrap(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
