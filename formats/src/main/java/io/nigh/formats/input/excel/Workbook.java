package io.nigh.formats.input.excel;

import io.nigh.formats.input.InputException;
import io.nigh.formats.input.excel.WorkbookParts.Sheet;
import io.nigh.formats.input.source.EmptySource;
import io.nigh.formats.input.source.InputBytes;
import io.nigh.formats.input.source.LibraryGuard;
import io.nigh.formats.input.source.Phrases;
import io.nigh.formats.input.source.ReadSettings;
import io.nigh.formats.input.source.Source;
import io.nigh.formats.input.table.GuardedFeed;
import io.nigh.formats.input.table.RowFeed;
import io.nigh.formats.input.table.SheetTable;
import io.nigh.formats.input.table.TableSource;
import io.nigh.formats.input.table.TableStart;
import io.nigh.formats.values.Numbers;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Set;
import java.util.zip.ZipFile;

/** Finds the sheet to read in an Excel workbook. */
public final class Workbook {
    private static final String FORMAT = "an Excel workbook";

    private Workbook() {}

    public static Source open(InputBytes input, ReadSettings options) throws IOException {
        String name = input.name();
        File path = input.file().toFile();
        WorkbookParts book = LibraryGuard.read(
                name, FORMAT, () -> new WorkbookParts(name, input.own(new ZipFile(path, StandardCharsets.ISO_8859_1))));
        List<Sheet> sheets = book.sheets;
        List<Sheet> chosen = sheets.stream()
                .filter(sheet ->
                        options.part() == null ? sheet.visible() : sheet.name().equalsIgnoreCase(options.part()))
                .toList();
        if (chosen.isEmpty()) {
            throw new InputException(
                    name,
                    "choose a sheet with --part NAME; the sheets are "
                            + Phrases.list(sheets.stream().map(Sheet::name).toList()));
        }
        Set<String> wanted = TableStart.wantedNames(options);
        Source unnamed = null;
        InputException firstRefusal = null;
        for (Sheet sheet : chosen) {
            String title = "Excel sheet " + Numbers.quote(sheet.name())
                    + (chosen.size() > 1 ? " (one of " + chosen.size() + "; --part names another)" : "");
            XmlPart part = input.own(LibraryGuard.read(name, FORMAT, () -> book.open(sheet.path())));
            RowFeed rows = new GuardedFeed(name, FORMAT, new SheetRows(name, book, part));
            SheetTable grid = new SheetTable(name, title, '\0', rows, options);
            try {
                if (grid.columns().size() > 0) {
                    Source source = TableSource.of(grid, options);
                    // A cover sheet of one column fits any field, so a later sheet that has the names goes first.
                    if (wanted.isEmpty()
                            || wanted.stream()
                                    .anyMatch(column ->
                                            !grid.columns().find(column).isEmpty())) {
                        return source;
                    }
                    unnamed = unnamed != null ? unnamed : source;
                }
            } catch (InputException refusal) {
                // A cover sheet may come before the one that has the named columns.
                firstRefusal = firstRefusal != null ? firstRefusal : refusal;
                if (wanted.isEmpty()) {
                    break;
                }
            }
        }
        if (unnamed != null) {
            return unnamed;
        }
        if (firstRefusal != null) {
            throw chosen.size() == 1
                    ? firstRefusal
                    : new InputException(
                            firstRefusal.getMessage() + "; --part chooses among the sheets",
                            Phrases.list(chosen.stream().map(Sheet::name).toList()),
                            firstRefusal);
        }
        return new EmptySource(name);
    }
}
