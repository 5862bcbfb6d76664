package io.nigh.formats.input.table;

import io.nigh.formats.input.BadRowException;
import io.nigh.formats.input.InputException;
import io.nigh.formats.input.Location;
import io.nigh.formats.values.Limits;
import io.nigh.formats.values.Numbers;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A row of loose values. A cell past its end is null. */
public record Cells(List<? extends @Nullable Object> values, Location location) {
    /** Makes a row whose one cell is a whole JSON value or record. */
    public static Cells single(@Nullable Object value, Location location) {
        return new Cells(Collections.<@Nullable Object>singletonList(value), location);
    }

    public static InputException tooMany(Location location) {
        return new InputException(location, "it passes the limit of " + Limits.ROW_VALUES + " columns");
    }

    public static boolean isEmpty(@Nullable Object cell) {
        return cell == null || (cell instanceof String text && text.isEmpty());
    }

    /** Returns bytes as text if they are printable UTF-8, since older Parquet writers do not mark their text as text. */
    static @Nullable Object asText(@Nullable Object cell) {
        if (cell instanceof byte[] bytes) {
            String text = new String(bytes, StandardCharsets.UTF_8);
            return text.chars().anyMatch(c -> c == 0xfffd || (Character.isISOControl(c) && "\t\r\n".indexOf(c) < 0))
                    ? cell
                    : text;
        }
        return cell instanceof List<?> items && items.stream().anyMatch(byte[].class::isInstance)
                ? items.stream().<@Nullable Object>map(Cells::asText).toList()
                : cell;
    }

    /** Returns true for a number, however its decimals and thousands are marked. */
    public static boolean isNumber(@Nullable Object cell) {
        return cell instanceof Number
                || (cell instanceof String text && (Numbers.looksNumeric(text) || WrittenNumber.parse(text) != null));
    }

    public @Nullable Object get(int column) {
        return column < values.size() ? values.get(column) : null;
    }

    public String text(int column) {
        Object cell = get(column);
        return cell == null ? "" : cell.toString();
    }

    /** Returns the number of cells up to the last that holds something. */
    public int width() {
        int width = values.size();
        while (width > 0 && isEmpty(values.get(width - 1))) {
            width--;
        }
        return width;
    }

    /** Returns the number of cells that hold something. */
    int filled() {
        return (int) values.stream().filter(cell -> !isEmpty(cell)).count();
    }

    BadRowException fault(Columns columns, int column, String cause) {
        return new BadRowException(location + ", " + columns.label(column), cause);
    }
}
