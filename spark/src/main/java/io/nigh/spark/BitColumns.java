package io.nigh.spark;

import io.nigh.formats.values.BitDetection;
import io.nigh.formats.values.BitLayout;
import io.nigh.formats.values.BitSpelling;
import java.io.Serializable;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/** Reads bit strings from Spark's types, by the rules that hold for files. */
final class BitColumns {
    private static final int SAMPLE = 1000;

    private BitColumns() {}

    /** How a column spells its bits, in a form that tasks and the manifest can carry. */
    record Layout(BitLayout.Form form, int length) implements Serializable {
        private BitLayout forFormats() {
            return new BitLayout(form, length);
        }
    }

    /**
     * Finds a column's layout from its first rows. One row cannot show it: {@code 1010} is hex, a number, or four bits.
     *
     * @param built the layout of the table that the shards were built from, if they kept it
     * @param exists whether there are shards already
     */
    static Layout detect(
            Dataset<Row> rows, String column, @Nullable BitSpelling named, @Nullable Layout built, boolean exists) {
        List<Object> sample =
                rows.select(Frames.named(column)).where(Frames.named(column).isNotNull()).takeAsList(SAMPLE).stream()
                        .map(row -> cell(row, 0))
                        .toList();
        try {
            BitLayout found = BitDetection.ofColumn(sample, named, built == null ? null : built.forFormats(), exists);
            return new Layout(found.form(), found.bits());
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("column " + column + ": " + e.getMessage(), e);
        }
    }

    /** Without a layout, the cell's type decides, and text is hex. */
    static byte[] read(Row row, int index, @Nullable Layout layout) {
        Object cell = cell(row, index);
        BitLayout known = layout != null ? layout.forFormats() : BitDetection.ofColumn(List.of(cell), null, null, true);
        return known.read(cell);
    }

    /** A narrow integer's sign would otherwise spread over all 64 bits. */
    private static Object cell(Row row, int index) {
        return switch (row.get(index)) {
            case Byte narrow -> Byte.toUnsignedLong(narrow);
            case Short narrow -> Short.toUnsignedLong(narrow);
            default -> ColumnMetric.cell(row, index);
        };
    }
}
