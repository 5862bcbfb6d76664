package io.nigh.formats.input.excel;

import io.nigh.formats.input.Location;
import io.nigh.formats.input.source.Text;
import io.nigh.formats.input.table.Cells;
import io.nigh.formats.input.table.NoValue;
import io.nigh.formats.input.table.RowFeed;
import io.nigh.formats.values.Limits;
import io.nigh.formats.values.Numbers;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rows of one sheet. A formula counts as the value that was saved with it. */
final class SheetRows implements RowFeed {
    private static final NoValue UNSAVED =
            new NoValue("", "its formula has no saved value; open the workbook in a spreadsheet program and save it");

    private final String file;
    private final WorkbookParts book;
    private final XmlPart sheet;
    private long number;

    SheetRows(String file, WorkbookParts book, XmlPart sheet) {
        this.file = file;
        this.book = book;
        this.sheet = sheet;
    }

    @Override
    public @Nullable Cells next() throws IOException {
        if (!sheet.find("row", "")) {
            return null;
        }
        number = sheet.attribute("r").isEmpty() ? number + 1 : Long.parseLong(sheet.attribute("r"));
        Location location = Location.row(file, number);
        List<@Nullable Object> cells = new ArrayList<>();
        long length = 0;
        while (sheet.find("c", "row")) {
            int column = column(sheet.attribute("r"), cells.size());
            if (column >= Limits.ROW_VALUES) {
                throw Cells.tooMany(location);
            }
            Object value = value();
            length += value instanceof String text ? text.length() : 0;
            if (length > Limits.ROW_LENGTH) {
                throw Text.tooLong(location);
            }
            while (cells.size() <= column) {
                cells.add(null);
            }
            cells.set(column, value);
        }
        return new Cells(cells, location);
    }

    /** Returns the column of a reference such as {@code AB7}, which may be left out for the next one. */
    private static int column(String reference, int next) {
        int column = 0;
        for (int i = 0; i < Math.min(reference.length(), 5) && reference.charAt(i) >= 'A'; i++) {
            column = 26 * column + (reference.charAt(i) & 0x1f);
        }
        return column == 0 ? next : column - 1;
    }

    private @Nullable Object value() throws IOException {
        String type = sheet.attribute("t");
        String style = sheet.attribute("s");
        String saved = null;
        boolean formula = false;
        for (String name = sheet.nextWithin("c"); !name.isEmpty(); name = sheet.nextWithin("c")) {
            formula |= name.equals("f");
            if (name.equals("v") || name.equals("is")) {
                saved = (name.equals("v") ? sheet.text() : sheet.richText()).strip();
            }
        }
        if (saved == null || (saved.isEmpty() && !type.matches("str|inlineStr"))) {
            return formula ? UNSAVED : null;
        }
        return switch (type) {
            case "s" -> book.texts.get(Integer.parseInt(saved)).strip();
            case "b" -> saved.equals("1") || saved.equalsIgnoreCase("true");
            case "e" -> new NoValue(saved, "the cell has the error " + Numbers.quote(saved));
            case "d" -> saved.replaceFirst("T00:00:00(\\.0+)?$", "");
            case "", "n" ->
                Numbers.isDecimal(saved) ? format(style).value(Double.parseDouble(saved), book.from1904) : saved;
            default -> saved;
        };
    }

    private NumberFormat format(String style) {
        int index = style.isEmpty() ? 0 : Integer.parseInt(style);
        return index < book.formats.size() ? book.formats.get(index) : NumberFormat.GENERAL;
    }
}
