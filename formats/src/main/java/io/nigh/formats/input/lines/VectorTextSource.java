package io.nigh.formats.input.lines;

import io.nigh.formats.input.BadRowException;
import io.nigh.formats.input.InputException;
import io.nigh.formats.input.InputFormat;
import io.nigh.formats.input.Location;
import io.nigh.formats.input.Row;
import io.nigh.formats.input.source.Phrases;
import io.nigh.formats.input.source.ReadSettings;
import io.nigh.formats.input.source.Source;
import io.nigh.formats.input.source.Text;
import io.nigh.formats.values.Limits;
import io.nigh.formats.values.Numbers;
import io.nigh.metric.Metric;
import io.nigh.metric.Metrics;
import io.nigh.metric.ObjectType;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Vectors as lines of numbers with spaces between them. word2vec, fastText and GloVe put a word in front of each, and
 * all but GloVe start with "count dimension". The SISAP library has no words and starts with "dimension count norm".
 */
public final class VectorTextSource implements Source {
    private final Text text;
    private final boolean words;
    private final boolean header;
    private int dimension;
    private long promised = -1;
    private long norm = 2;
    private long rows;

    public VectorTextSource(Text text, boolean words, ReadSettings options) throws IOException {
        this.text = text;
        this.words = words;
        List<List<String>> lines = tokens(text.firstLines());
        int lead = words ? 1 : 0;
        dimension = lines.isEmpty() ? 0 : Numbers.commonest(body(lines).stream().map(List::size)) - lead;
        boolean counts = !Boolean.FALSE.equals(options.header()) && !lines.isEmpty() && readCounts(lines, options);
        header = counts || Boolean.TRUE.equals(options.header());
        if (header) {
            text.nextLine();
        }
        if (dimension > Limits.DIMENSION) {
            throw new InputException(text.name(), "its vectors pass the limit of " + Limits.DIMENSION + " dimensions");
        }
    }

    /** Returns the format of these lines, or null if they are not vectors. A few bad lines do not change that. */
    public static @Nullable InputFormat detect(List<String> firstLines, boolean expected) {
        List<List<String>> lines = tokens(firstLines);
        List<List<String>> body = body(lines);
        boolean counted = lines.size() > 1
                && wholeNumbers(lines.getFirst()).size() == 2
                && wholeNumbers(lines.getFirst()).get(1) == lines.get(1).size() - 1;
        if (mostly(body, 0) && (!counted || body.stream().allMatch(line -> Numbers.looksNumeric(line.getFirst())))) {
            // Short lines of whole numbers with leading zeros or a plus are telephone numbers and postcodes.
            boolean codes = body.stream().flatMap(List::stream).anyMatch(token -> token.matches("(0\\d|\\+)\\d+"));
            return expected || !codes ? InputFormat.VECTORS : null;
        }
        boolean fractions =
                body.stream().anyMatch(line -> line.size() > 2 && line.getLast().contains("."));
        return counted || (mostly(body, 1) && (expected || fractions)) ? InputFormat.WORD2VEC : null;
    }

    @Override
    public String description() {
        return (words ? "word vectors of " : "vectors of ") + Phrases.count(dimension, "number") + " as text"
                + (header ? ", below a header" : "");
    }

    @Override
    public Metric<?> metric() {
        return norm == 2
                ? Metrics.l2()
                : norm == 0 ? Metrics.linf() : norm == 1 ? Metrics.l1() : Metrics.minkowski((double) norm);
    }

    @Override
    public boolean suits(ObjectType type) {
        return type != ObjectType.TEXT && type != ObjectType.RECORD;
    }

    @Override
    public @Nullable String column(String field, int item) {
        return item < 0 ? null : "column " + (item + (words ? 2 : 1));
    }

    @Override
    public @Nullable Row<Object> next() throws IOException {
        // To word2vec and fastText, the spaces of Unicode are letters.
        String line = words ? text.nextLine(own -> own.isBlank() ? "" : own) : text.nextLine();
        if (line == null) {
            long expected = promised;
            promised = -1;
            if (expected >= 0 && expected != rows) {
                throw new BadRowException(
                        text.location(),
                        "the file ends after " + Phrases.count(rows, "vector") + ", but its first line promises "
                                + expected + "; if that line is itself a vector, give --no-header");
            }
            return null;
        }
        rows++;
        List<String> tokens = split(line);
        int lead = words ? 1 : 0;
        // GloVe's largest files have a few words with spaces in them, such as ". . .".
        while (words && tokens.size() - lead > dimension && !Numbers.looksNumeric(tokens.get(lead))) {
            lead++;
        }
        if (tokens.size() - lead != dimension) {
            throw new BadRowException(
                    text.location(),
                    "it has " + Phrases.count(tokens.size() - lead, "number") + " where the others have " + dimension);
        }
        String key = words ? String.join(" ", tokens.subList(0, lead)) : null;
        return new Row<>(key, tokens.subList(lead, tokens.size()), Map.of(), text.location());
    }

    /** Takes the first line for counts if one of them is the dimension, unless it could as well be a vector. */
    private boolean readCounts(List<List<String>> lines, ReadSettings options) {
        List<Long> counts = wholeNumbers(lines.getFirst());
        if (counts.size() != 2 && (words || counts.size() != 3 || counts.get(2) > 1000)) {
            return false;
        }
        if (words && (lines.size() == 1 || counts.get(1) > Limits.DIMENSION)) {
            dimension = (int) Math.min(counts.get(1), Integer.MAX_VALUE);
        }
        boolean dimensionFirst = !words && counts.getFirst() == dimension;
        if (!dimensionFirst && (counts.size() == 3 || counts.get(1) != dimension)) {
            return false;
        }
        long count = counts.get(dimensionFirst ? 1 : 0);
        if (!words && counts.size() == dimension && options.header() == null) {
            long seen = text.wholeLines().lines().filter(s -> !s.isBlank()).count() - 1;
            if (text.isShort() ? count != seen : count < seen) {
                return false;
            }
            if (body(lines).stream().allMatch(line -> !wholeNumbers(line).isEmpty())) {
                throw new InputException(
                        Location.line(text.name(), 1),
                        "it could be a vector, or the dimension and the count; give --header or --no-header");
            }
        }
        promised = count;
        norm = counts.size() == 3 ? counts.get(2) : norm;
        return true;
    }

    /** Splits at runs of spaces and tabs, and stops soon after the limit on a row's values. */
    public static List<String> split(String line) {
        List<String> tokens = new ArrayList<>();
        int start = 0;
        for (int i = 0; i <= line.length() && tokens.size() <= Limits.ROW_VALUES; i++) {
            if (i == line.length() || line.charAt(i) == ' ' || line.charAt(i) == '\t') {
                if (i > start) {
                    tokens.add(line.substring(start, i));
                }
                start = i + 1;
            }
        }
        return tokens;
    }

    private static List<List<String>> tokens(List<String> lines) {
        List<List<String>> tokens = new ArrayList<>();
        int count = 0;
        for (int i = 0; i < lines.size() && (i < 2 || count < Limits.ROW_VALUES); i++) {
            tokens.add(split(lines.get(i)));
            count += tokens.getLast().size();
        }
        return tokens;
    }

    private static List<List<String>> body(List<List<String>> lines) {
        return lines.size() > 1 ? lines.subList(1, lines.size()) : lines;
    }

    /** Returns true if most lines have two or more numbers and nothing else after so many words. */
    private static boolean mostly(List<List<String>> lines, int lead) {
        long numeric = lines.stream()
                .filter(line -> line.size() >= lead + 2
                        && line.subList(lead, line.size()).stream().allMatch(Numbers::looksNumeric))
                .count();
        return numeric > 0 && 2 * numeric >= lines.size();
    }

    private static List<Long> wholeNumbers(List<String> tokens) {
        return tokens.size() <= 3 && tokens.stream().allMatch(token -> token.matches("\\d{1,18}"))
                ? tokens.stream().map(Long::valueOf).toList()
                : List.of();
    }
}
