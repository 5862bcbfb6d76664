package io.nigh.formats.input.csv;

import io.nigh.formats.input.InputFormat;
import io.nigh.formats.input.lines.VectorTextSource;
import io.nigh.formats.input.source.ReadSettings;
import io.nigh.formats.input.source.SavedColumns;
import io.nigh.formats.input.source.Text;
import io.nigh.formats.input.table.Cells;
import io.nigh.formats.input.table.ColumnReferences;
import io.nigh.formats.input.table.Columns;
import io.nigh.formats.input.table.SheetTable;
import io.nigh.formats.input.table.Table;
import io.nigh.formats.input.table.TableStart;
import io.nigh.formats.values.Limits;
import io.nigh.formats.values.Numbers;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds out whether text is a table, and what stands between its columns. */
public final class Delimited {
    private static final Pattern SEP_LINE = Pattern.compile("(?i)\"?sep=([^\"\r\n])\"?[,;\t]*(?:\r|\n|$)");
    private static final char NONE = 0;

    /** In the order of preference: a file with two of them in every row has the later one inside its cells. */
    private static final String CANDIDATES = "\t;|,";

    /** These count only between the names of a header, and only if nearly every row has as many. */
    private static final String RARE = "%#^~\u00a6\u00a7\u0001\u001f";

    private static final Pattern NAME = Pattern.compile("\\s*\"?[\\p{L}_][\\p{L}\\d _.-]{0,39}\"?\\s*");

    private Delimited() {}

    public static Table open(Text text, InputFormat format, ReadSettings options) throws IOException {
        Matcher sep = SEP_LINE.matcher(text.sample());
        boolean declared = sep.lookingAt();
        if (declared) {
            text.readLine();
        }
        char delimiter = options.delimiter() != null
                ? options.delimiter()
                : declared ? sep.group(1).charAt(0) : choose(text, format, options);
        if (delimiter == ' ') {
            return new SheetTable(text.name(), "a table with spaces", ' ', () -> spaced(text), options);
        }
        // Programs that write commas and semicolons know about quotes. Others choose a delimiter that needs none.
        boolean quoted = delimiter == ','
                || delimiter == ';'
                || usesQuotes(text, delimiter, options.format() == InputFormat.TSV);
        CsvFeed.Style style = quoted ? CsvFeed.Style.TRIMMED : CsvFeed.Style.UNQUOTED;
        String name = switch (delimiter) {
            case ',' -> "CSV";
            case '\t' -> "TSV";
            default -> "CSV with '" + delimiter + "'";
        };
        return new SheetTable(
                text.name(),
                name,
                delimiter,
                new CsvFeed(text, text.name(), delimiter, style, declared ? 1 : 0),
                options);
    }

    /** Returns true if text with no telling extension is a table rather than lines that happen to have commas. */
    public static boolean matches(Text text, boolean expected) {
        char delimiter = sniff(text);
        if (SEP_LINE.matcher(text.sample()).lookingAt()) {
            return true;
        }
        if (delimiter == NONE) {
            return false;
        }
        List<Integer> widths = widths(text, delimiter);
        int width = Numbers.commonest(widths.stream());
        long regular = widths.stream().filter(own -> own == width).count();
        String last = text.firstLines().getLast();
        boolean numbers = cells(last, delimiter).stream().allMatch(Cells::isNumber);
        boolean columns = delimiter == '\t' || (width > 2 && !last.contains(delimiter + " "));
        return expected || (4 * regular >= 3L * widths.size() && (numbers || (columns && widths.size() > 1)));
    }

    /** Returns true if the options call for columns by number, or by a name that one of the first lines has. */
    public static boolean names(Text text, ReadSettings options) {
        return options.fields().stream().anyMatch(field -> !field.columns().equals(List.of(field.name())))
                || hasNames(text, options);
    }

    /** Returns true if text is laid out as the table was that a database was made from. */
    public static boolean fitsSaved(Text text, ReadSettings options) {
        SavedColumns saved = options.saved();
        if (saved.columns().isEmpty()) {
            return false;
        }
        char delimiter = sniff(text);
        if (Boolean.FALSE.equals(saved.header())) {
            List<Integer> widths = widths(text, delimiter == NONE ? ' ' : delimiter);
            return saved.width() > 1
                    && (delimiter == NONE
                            ? widths.stream().allMatch(width -> width == saved.width())
                            : Numbers.commonest(widths.stream()) == saved.width());
        }
        return (delimiter != NONE || saved.width() == 1) && hasNames(text, options);
    }

    /** Returns true if a line of words or a comment stands above lines of numbers. */
    public static boolean isHeaded(List<String> lines) {
        List<String> first = VectorTextSource.split(lines.getFirst());
        return lines.size() > 1
                && (first.stream().noneMatch(Numbers::looksNumeric)
                        || (first.getFirst().startsWith("#")
                                && Numbers.looksNumeric(
                                        VectorTextSource.split(lines.getLast()).getFirst())));
    }

    private static boolean hasNames(Text text, ReadSettings options) {
        Set<String> wanted = TableStart.wantedNames(options);
        char delimiter = sniff(text);
        return text.firstLines().stream()
                .limit(delimiter == NONE ? 1 : 10)
                .map(line -> cells(line, delimiter == NONE ? ' ' : delimiter))
                .filter(cells -> delimiter == NONE || cells.size() > 1)
                .flatMap(List::stream)
                .anyMatch(cell -> wanted.contains(Columns.fold(cell)));
    }

    private static char choose(Text text, InputFormat format, ReadSettings options) {
        char found = sniff(text);
        if (format == InputFormat.TSV && (found == NONE || text.sample().contains("\t"))) {
            return '\t';
        }
        if (found != NONE) {
            return found;
        }
        // Names have spaces in them, so spaces part columns only where more than one is called for.
        boolean several = ColumnReferences.all(options).distinct().count() > 1
                || ColumnReferences.all(options).anyMatch(item -> item.matches("#?([2-9]|\\d\\d+)|.+\\.\\..+"))
                || VectorTextSource.detect(text.firstLines(), false) != null
                || (ColumnReferences.all(options).anyMatch(item -> item.matches("#?1"))
                        && text.firstLines().stream()
                                .skip(1)
                                .allMatch(line -> Numbers.looksNumeric(
                                        VectorTextSource.split(line).getLast())));
        List<Integer> widths = widths(text, ' ');
        int width = Numbers.commonest(widths.stream());
        long regular = widths.stream().filter(own -> own == width).count();
        return several && width > 1 && 2 * regular > widths.size() ? ' ' : ',';
    }

    /** Returns the candidate that most rows have, and have equally often. */
    private static char sniff(Text text) {
        List<String> lines = text.firstLines();
        for (int i = 0; i < RARE.length() && lines.size() > 1; i++) {
            char rare = RARE.charAt(i);
            List<String> names = cells(lines.getFirst(), rare);
            if (names.size() > 1
                    && names.stream().allMatch(NAME.asMatchPredicate())
                    && 20
                                    * lines.stream()
                                            .filter(line -> cells(line, rare).size() == names.size())
                                            .count()
                            >= 19L * lines.size()) {
                return rare;
            }
        }
        char best = NONE;
        long bestScore = 0;
        for (int i = 0; i < CANDIDATES.length(); i++) {
            char candidate = CANDIDATES.charAt(i);
            List<Integer> widths = widths(text, candidate);
            List<Integer> split = widths.stream().filter(width -> width > 1).toList();
            int width = Numbers.commonest(split.stream());
            // Ragged rows lower a true delimiter's score, so having it at all counts for more than the number.
            long score = 4L * split.size()
                    + split.stream().filter(own -> own == width).count();
            if (2 * split.size() >= widths.size() && score > bestScore) {
                best = candidate;
                bestScore = score;
            }
        }
        return best;
    }

    /** Counts the cells of the first rows, roughly: the sample is only looked at here, and parsed later. */
    private static List<Integer> widths(Text text, char delimiter) {
        if (delimiter == ' ') {
            return text.firstLines().stream()
                    .map(line -> VectorTextSource.split(line).size())
                    .toList();
        }
        List<Integer> widths = new ArrayList<>();
        boolean quoted = false;
        int width = 1;
        for (String line : text.firstLines()) {
            for (int i = 0; i < line.length(); i++) {
                char c = line.charAt(i);
                if (c == '"' && delimiter != '\t') {
                    quoted = !quoted && (i == 0 || (CANDIDATES + "\" ").indexOf(line.charAt(i - 1)) >= 0);
                }
                width += c == delimiter && !quoted ? 1 : 0;
            }
            if (!quoted) {
                widths.add(width);
                width = 1;
            }
        }
        return widths;
    }

    private static List<String> cells(String line, char delimiter) {
        return delimiter == ' '
                ? VectorTextSource.split(line)
                : Arrays.stream(line.split(Pattern.quote(String.valueOf(delimiter)), Limits.ROW_VALUES))
                        .map(cell -> cell.replace("\"", "").strip())
                        .toList();
    }

    /** Spreadsheets quote in TSV and databases do not. A cell such as {@code "Weird Al" Yankovic} tells them apart. */
    private static boolean usesQuotes(Text text, char delimiter, boolean needsProof) {
        String sample = delimiter == '\t'
                ? text.wholeLines()
                : text.wholeLines().replace(delimiter + " ", "" + delimiter).replace(" " + delimiter, "" + delimiter);
        String ends = delimiter + "\r\n";
        boolean proof = false;
        for (int at = sample.indexOf('"'); at >= 0; at = sample.indexOf('"', at + 1)) {
            if (at == 0 || ends.indexOf(sample.charAt(at - 1)) >= 0) {
                at = sample.indexOf('"', at + 1);
                while (at >= 0 && sample.startsWith("\"", at + 1)) {
                    at = sample.indexOf('"', at + 2);
                }
                if (at < 0) {
                    return proof && !text.isShort();
                }
                if (at + 1 < sample.length() && ends.indexOf(sample.charAt(at + 1)) < 0) {
                    return false;
                }
                proof = true;
            }
        }
        return proof || !needsProof;
    }

    private static @Nullable Cells spaced(Text text) throws IOException {
        String line = text.nextLine();
        while (line != null && line.startsWith("# ")) {
            line = text.nextLine();
        }
        if (line == null) {
            return null;
        }
        List<String> cells = VectorTextSource.split(line);
        if (cells.size() > Limits.ROW_VALUES) {
            throw Cells.tooMany(text.location());
        }
        return new Cells(cells, text.location());
    }
}
