package io.nigh.formats.input.table;

import io.nigh.formats.input.InputException;
import io.nigh.formats.input.source.ReadSettings;
import io.nigh.formats.values.Numbers;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where the data of a grid starts.
 *
 * @param titles how many rows of titles and comments come first
 * @param header whether a header follows them
 */
public record TableStart(int titles, boolean header) {
    private static final int MOST_TITLES = 30;

    /** Words that are far likelier to head a column than to stand in one. */
    private static final Set<String> HEADINGS = Set.of(
            "id",
            "key",
            "name",
            "names",
            "fullname",
            "firstname",
            "lastname",
            "surname",
            "word",
            "words",
            "text",
            "title",
            "value",
            "label",
            "query",
            "term",
            "string",
            "sentence",
            "description",
            "address",
            "city",
            "country",
            "company",
            "email",
            "sequence",
            "hash",
            "fingerprint",
            "vector",
            "embedding",
            "tags");

    private static final Pattern VECTOR_OR_DATE = Pattern.compile("\\[\\s*[-\\d]|\\d{4}-\\d\\d-\\d\\d");
    private static final Set<String> MISSING = Set.of("na", "n/a", "#n/a", "null", "none", "?", "");

    public static TableStart of(List<Cells> rows, ReadSettings options) {
        if (rows.isEmpty()) {
            return new TableStart(0, false);
        }
        int width = Numbers.commonest(rows.reversed().stream().map(Cells::width));
        boolean headless = Boolean.FALSE.equals(options.header());
        int titles = 0;
        while (titles < Math.min(rows.size() - 1, MOST_TITLES)
                && (isTitle(rows, titles, width, headless)
                        || (width == 1 && !headless && isTitleOfList(rows, titles, options)))) {
            titles++;
        }
        if (headless) {
            return new TableStart(titles, false);
        }
        int named = rowWithNames(rows, titles, options);
        if (named >= 0) {
            return new TableStart(named, true);
        }
        boolean belowTitle = titles > 0
                && !rows.get(titles - 1).text(0).startsWith("#")
                && rows.get(titles).location().number()
                        > rows.get(titles - 1).location().number() + 1
                && rows.get(titles).values().stream().noneMatch(TableStart::isData);
        return new TableStart(
                titles, options.header() != null || belowTitle || isHeader(rows.subList(titles, rows.size()), options));
    }

    /** Returns the names in a header's cells, without the # that some programs put in front. */
    static List<String> names(Cells header) {
        return IntStream.range(0, header.values().size())
                .mapToObj(i -> i == 0 ? header.text(0).replaceFirst("^#\\s*(?=\\p{L})", "") : header.text(i))
                .map(String::strip)
                .toList();
    }

    /** Returns the folded names by which the options, or else the database, call columns. */
    public static Set<String> wantedNames(ReadSettings options) {
        return ColumnReferences.all(options)
                .flatMap(item -> Stream.concat(Stream.of(item), ColumnReferences.ends(item).stream()))
                .filter(name -> !ColumnReferences.isPosition(name))
                .map(Columns::fold)
                .filter(name -> !name.isEmpty())
                .collect(Collectors.toSet());
    }

    private static boolean isTitle(List<Cells> rows, int index, int width, boolean headless) {
        Cells row = rows.get(index);
        if (row.text(0).startsWith("#") && row.values().size() < width) {
            return true;
        }
        if (headless || width < 2 || Cells.isNumber(row.get(0))) {
            return false;
        }
        if (row.text(0).matches("(?s)#\\s.*")
                && (row.width() != width || row.text(0).contains(":"))) {
            return true;
        }
        // A sparse row of data could look the same, so more than one cell takes a header below to prove it a title.
        return (row.filled() == 1 && !row.text(0).isEmpty())
                || (2 * row.filled() <= width + 1
                        && IntStream.range(index + 1, Math.min(rows.size() - 1, MOST_TITLES))
                                .filter(i -> rows.get(i).filled() > row.filled())
                                .limit(1)
                                .anyMatch(i -> rows.get(i).filled() >= width
                                        && rows.get(i).values().stream().noneMatch(Cells::isNumber)
                                        && standsOut(rows.subList(i, rows.size()))));
    }

    /** Over a single column a title looks like data, unless it is a comment or a blank line and a heading follow. */
    private static boolean isTitleOfList(List<Cells> rows, int index, ReadSettings options) {
        Cells row = rows.get(index);
        Cells next = rows.get(index + 1);
        String heading = Columns.fold(next.text(0));
        return row.text(0).startsWith("# ")
                || (next.location().number() > row.location().number() + 1
                        && !isHeading(Columns.fold(row.text(0)), options)
                        && isHeading(heading, options));
    }

    private static boolean isHeading(String folded, ReadSettings options) {
        return HEADINGS.contains(folded) || wantedNames(options).contains(folded);
    }

    /** Finds the row that has the most of the wanted names. A row of data is not searched for just one of them. */
    private static int rowWithNames(List<Cells> rows, int likeliest, ReadSettings options) {
        Set<String> wanted = wantedNames(options);
        int best = -1;
        long most = 0;
        int end = wanted.isEmpty() ? 0 : Math.min(rows.size(), MOST_TITLES);
        for (int step = 0; step < end; step++) {
            int index = (likeliest + step) % end;
            Cells row = rows.get(index);
            long found = names(row).stream()
                    .map(Columns::fold)
                    .filter(wanted::contains)
                    .distinct()
                    .count();
            boolean plausible = index <= likeliest
                    || found > 1
                    || rows.subList(0, index).stream().allMatch(above -> above.filled() < row.filled());
            if (found > most && plausible) {
                best = index;
                most = found;
            }
        }
        return best;
    }

    private static boolean isHeader(List<Cells> rows, ReadSettings options) {
        Cells first = rows.getFirst();
        if (standsOut(rows)) {
            return true;
        }
        if (first.values().stream().anyMatch(Cells::isNumber)) {
            return isNumbering(rows, options.saved().header());
        }
        if (rows.size() == 1
                && first.width() > 1
                && ColumnReferences.all(options).findAny().isEmpty()) {
            return true;
        }
        List<String> names = names(first).subList(0, first.width());
        // With no field to name it, a row of distinct words above a table is far likelier a header than not.
        if (options.cells()
                && names.size() > 1
                && Set.copyOf(names).size() == names.size()
                && names.stream().allMatch(name -> name.matches("[\\p{L}_][\\p{L}\\d _.()/#-]{0,39}"))
                && rows.stream()
                        .skip(1)
                        .noneMatch(row -> IntStream.range(0, names.size())
                                .anyMatch(i -> row.text(i).equals(names.get(i))))) {
            return true;
        }
        long headings = names.stream()
                .filter(name -> HEADINGS.contains(Columns.fold(name)))
                .count();
        return headings > 0 && (first.width() > 1 || !options.queries() || rows.size() > 1);
    }

    /** Returns true if the first row has words over columns of numbers or hashes, and more so than it has numbers. */
    private static boolean standsOut(List<Cells> rows) {
        Cells first = rows.getFirst();
        List<Cells> body = rows.subList(1, Math.min(rows.size(), 40));
        int words = 0;
        int alike = 0;
        for (int i = 0; i < Math.min(first.width(), 1000); i++) {
            int column = i;
            List<?> below = body.stream()
                    .map(row -> row.get(column))
                    .filter(cell -> !Cells.isEmpty(cell))
                    .toList();
            if (mostlyData(below) && !MISSING.contains(Columns.fold(first.text(column)))) {
                words += isData(first.get(column)) ? 0 : 1;
                // Years and running numbers head columns too.
                alike += isData(first.get(column)) && !first.text(column).matches("(19|20)\\d\\d") ? 1 : 0;
            }
        }
        return words > 0 && (words > alike || HEADINGS.contains(Columns.fold(first.text(0))));
    }

    private static boolean mostlyData(List<?> cells) {
        return !cells.isEmpty() && 2 * cells.stream().filter(TableStart::isData).count() > cells.size();
    }

    private static boolean isData(@Nullable Object cell) {
        return Cells.isNumber(cell)
                || cell instanceof Boolean
                || (cell instanceof String text
                        && (VECTOR_OR_DATE.matcher(text).lookingAt()
                                || (text.length() >= 16 && text.chars().allMatch(HexFormat::isHexDigit))));
    }

    /** pandas heads columns 0, 1, 2 and so on, perhaps with an index before them or a label after. */
    private static boolean isNumbering(List<Cells> rows, @Nullable Boolean asBefore) {
        Cells first = rows.getFirst();
        int start = first.text(0).isEmpty() || !Cells.isNumber(first.get(0)) ? 1 : 0;
        int run = 0;
        while (first.text(start + run).equals(Integer.toString(run))) {
            run++;
        }
        if (run < 2
                || start + run < first.width() - (run > 3 ? 1 : 0)
                || rows.size() == 1
                || counts(rows.get(1), run)) {
            return false;
        }
        boolean fractions = rows.stream()
                .skip(1)
                .allMatch(row -> row.text(start).matches("(?s).*[.,].*")
                        && row.text(start + 1).matches("(?s).*[.,].*"));
        if (run >= 5 || (start > 0 && first.text(0).isEmpty()) || (run >= 3 && fractions)) {
            return true;
        }
        if (run == 2 && !fractions) {
            return false;
        }
        if (asBefore != null) {
            return asBefore;
        }
        throw new InputException(
                first.location(), "the numbers 0, 1, ... could be data or a header; give --header or --no-header");
    }

    /** Returns true if a row goes on counting, as the rows of a toy matrix do. */
    private static boolean counts(Cells row, int run) {
        return IntStream.range(0, run).allMatch(i -> row.text(i).equals(Integer.toString(run + i)));
    }
}
