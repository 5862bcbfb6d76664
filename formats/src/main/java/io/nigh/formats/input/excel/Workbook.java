package io.nigh.formats.input.excel;

import io.nigh.formats.input.InputException;
import io.nigh.formats.input.Location;
import io.nigh.formats.input.source.EmptySource;
import io.nigh.formats.input.source.InputBytes;
import io.nigh.formats.input.source.LibraryGuard;
import io.nigh.formats.input.source.Phrases;
import io.nigh.formats.input.source.ReadSettings;
import io.nigh.formats.input.source.Source;
import io.nigh.formats.input.table.Cells;
import io.nigh.formats.input.table.RowFeed;
import io.nigh.formats.input.table.SheetTable;
import io.nigh.formats.input.table.TableSource;
import io.nigh.formats.input.table.TableStart;
import io.nigh.formats.values.Limits;
import io.nigh.formats.values.Numbers;
import java.io.File;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** One sheet of an Excel workbook, through fastexcel. A formula counts as the value that was saved with it. */
public final class Workbook implements RowFeed {
    private static final String FORMAT = "an Excel workbook";

    private final String file;
    private final Iterator<org.dhatim.fastexcel.reader.Row> rows;

    private Workbook(InputBytes input, Sheet sheet) throws IOException {
        Stream<org.dhatim.fastexcel.reader.Row> stream = sheet.openStream();
        input.own(stream::close);
        this.file = input.name();
        this.rows = stream.iterator();
    }

    public static Source open(InputBytes input, ReadSettings options) throws IOException {
        String name = input.name();
        File path = input.file().toFile();
        List<Sheet> sheets = LibraryGuard.read(name, FORMAT, () -> {
            requireRoom(name, path);
            return input.own(new ReadableWorkbook(path, new ReadingOptions(true, true)))
                    .getSheets()
                    .toList();
        });
        List<Sheet> chosen = sheets.stream()
                .filter(sheet -> options.part() == null
                        ? sheet.getVisibility() == SheetVisibility.VISIBLE
                        : sheet.getName().equalsIgnoreCase(options.part()))
                .toList();
        if (chosen.isEmpty()) {
            throw new InputException(
                    name,
                    "choose a sheet with --part NAME; the sheets are "
                            + Phrases.list(sheets.stream().map(Sheet::getName).toList()));
        }
        InputException firstRefusal = null;
        for (Sheet sheet : chosen) {
            String title = "Excel sheet " + Numbers.quote(sheet.getName())
                    + (chosen.size() > 1 ? " (one of " + chosen.size() + "; --part names another)" : "");
            RowFeed rows = LibraryGuard.read(name, FORMAT, () -> new Workbook(input, sheet));
            SheetTable grid = new SheetTable(name, title, '\0', rows, options);
            try {
                if (grid.columns().size() > 0) {
                    return TableSource.of(grid, options);
                }
            } catch (InputException refusal) {
                // A cover sheet may come before the one that has the named columns.
                firstRefusal = firstRefusal != null ? firstRefusal : refusal;
                if (TableStart.wantedNames(options).isEmpty()) {
                    break;
                }
            }
        }
        if (firstRefusal != null) {
            throw chosen.size() == 1
                    ? firstRefusal
                    : new InputException(
                            firstRefusal.getMessage() + "; --part chooses among the sheets",
                            Phrases.list(chosen.stream().map(Sheet::getName).toList()),
                            firstRefusal);
        }
        return new EmptySource(name);
    }

    /** A workbook keeps each distinct text once, in a table that any cell may refer to. */
    private static void requireRoom(String name, File path) throws IOException {
        try (ZipFile zip = new ZipFile(path, StandardCharsets.ISO_8859_1)) {
            ZipEntry strings = zip.getEntry("xl/sharedStrings.xml");
            LibraryGuard.requireRoom(name, "its table of texts", strings == null ? 0 : (double) strings.getSize());
        }
    }

    @Override
    public @Nullable Cells next() {
        return LibraryGuard.<@Nullable Cells>read(file, FORMAT, () -> {
            if (!rows.hasNext()) {
                return null;
            }
            org.dhatim.fastexcel.reader.Row row = rows.next();
            Location location = Location.row(file, row.getRowNum());
            if (row.getCellCount() > Limits.ROW_VALUES) {
                throw Cells.tooMany(location);
            }
            List<@Nullable Object> cells = new ArrayList<>(row.getCellCount());
            for (Cell cell : row) {
                cells.add(cell == null ? null : value(cell));
            }
            return new Cells(cells, location);
        });
    }

    private static @Nullable Object value(Cell cell) {
        return switch (cell.getValue()) {
            case null -> null;
            case BigDecimal number -> number(cell, number.doubleValue());
            case Boolean truth -> truth;
            case Object text -> text.toString().strip();
        };
    }

    /** Only its format tells a date from a number, and the code 007 from the number 7. */
    private static Object number(Cell cell, double number) {
        String format = cell.getDataFormatString() == null ? "" : cell.getDataFormatString();
        int id = cell.getDataFormatId() == null ? 0 : cell.getDataFormatId();
        String letters = format.replaceAll("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].|(?i:general)", "");
        boolean date = (id >= 14 && id <= 22) || (id >= 45 && id <= 47) || letters.matches("(?is).*[ymdhs].*");
        if (date && number >= 0 && number < 3e6) {
            LocalDateTime time = cell.asDate();
            return number < 1
                    ? time.toLocalTime().toString()
                    : time.toLocalTime().equals(LocalTime.MIDNIGHT)
                            ? time.toLocalDate().toString()
                            : time.toString();
        }
        if (number != Math.rint(number) || Math.abs(number) > 0x1p53) {
            return number;
        }
        String digits = Long.toString((long) number);
        return format.matches("0{2,30}") && number >= 0
                ? "0".repeat(Math.max(0, format.length() - digits.length())) + digits
                : (Object) (long) number;
    }
}
