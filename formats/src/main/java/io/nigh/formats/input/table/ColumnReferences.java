package io.nigh.formats.input.table;

import io.nigh.formats.input.InputException;
import io.nigh.formats.input.source.ReadSettings;
import io.nigh.formats.values.Numbers;
import io.nigh.metric.Field;
import io.nigh.metric.Metric;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the columns that users call by name, by number from 1, by {@code #number}, or by {@code first..last}. */
public final class ColumnReferences {
    private static final int LONGEST_LIST = 16;

    private final Table table;
    private final Columns columns;
    private final boolean numbersArePositions;

    /** Decides once what bare numbers mean, since a header may consist of numbers too. */
    ColumnReferences(Table table, ReadSettings options) {
        this.table = table;
        this.columns = table.columns();
        List<String> numbers = given(options)
                .flatMap(item -> ends(item).stream())
                .filter(item -> item.matches("\\d{1,9}"))
                .toList();
        boolean names = numbers.stream().allMatch(item -> !columns.exactly(item).isEmpty());
        boolean positions = numbers.stream().allMatch(item -> position(item) >= 0);
        for (String item : names && positions ? numbers : List.<String>of()) {
            int named = columns.exactly(item).getFirst();
            if (named != position(item)) {
                throw new InputException(
                        table.file(),
                        "its header is made of numbers, so " + item + " could be a position or a name; write #" + item
                                + " for the position, or #" + (named + 1) + " for the column of that name");
            }
        }
        numbersArePositions = positions;
    }

    /** Returns every reference in the options, or if there are no fields among them, also the database's. */
    public static Stream<String> all(ReadSettings options) {
        if (!options.fields().isEmpty()) {
            return given(options);
        }
        Metric<?> metric = options.wanted();
        return Stream.of(
                        given(options),
                        options.saved().columns().values().stream().flatMap(List::stream),
                        Stream.ofNullable(options.saved().key()),
                        Stream.ofNullable(options.saved().field()),
                        metric == null
                                ? Stream.<String>empty()
                                : metric.fields().stream().map(Field::name))
                .flatMap(items -> items);
    }

    private static Stream<String> given(ReadSettings options) {
        return Stream.concat(
                options.fields().stream().flatMap(field -> field.columns().stream()), Stream.ofNullable(options.key()));
    }

    /** Returns the two ends of a range, or else the item itself. */
    static List<String> ends(String item) {
        int dots = item.indexOf("..");
        return dots <= 0 || dots + 2 == item.length()
                ? List.of(item)
                : List.of(
                        item.substring(0, dots).strip(),
                        item.substring(dots + 2).strip());
    }

    static boolean isPosition(String item) {
        return item.matches("#?\\d+");
    }

    /** Returns the columns, or null if one of them is not there. */
    @Nullable
    List<Integer> find(List<String> items) {
        List<Integer> found = new ArrayList<>();
        for (String item : items) {
            List<String> ends = columns.find(item).isEmpty() ? ends(item) : List.of(item);
            List<Integer> firsts = candidates(ends.getFirst());
            List<Integer> lasts = candidates(ends.getLast());
            if (firsts.isEmpty() || lasts.isEmpty()) {
                return null;
            }
            if (ends.size() == 1 && firsts.size() > 1) {
                throw new InputException(
                        table.file(),
                        "more than one column is named " + Numbers.quote(item) + "; write #" + (firsts.get(0) + 1)
                                + " or #" + (firsts.get(1) + 1));
            }
            if (lasts.getFirst() < firsts.getFirst()) {
                throw new InputException(table.file(), "the range " + Numbers.quote(item) + " runs backwards");
            }
            IntStream.rangeClosed(firsts.getFirst(), lasts.getFirst()).forEach(found::add);
        }
        return found;
    }

    /** Returns the columns, or refuses the first that is not there. */
    List<Integer> require(List<String> items, String remedy) {
        List<Integer> found = find(items);
        if (found != null) {
            return found;
        }
        String absent = items.stream()
                .filter(item -> find(List.of(item)) == null)
                .flatMap(item -> ends(item).stream())
                .filter(end -> candidates(end).isEmpty())
                .findFirst()
                .orElseThrow();
        throw new InputException(
                table.file(),
                "there is no column " + Numbers.quote(absent) + remedy + "; " + columns + delimiterHint(table));
    }

    /** A line that came as one cell may have a delimiter that was not detected. */
    private static String delimiterHint(Table table) {
        boolean unsplit = table.delimiter() != 0
                && table.columns().size() == 1
                && Stream.concat(
                                Stream.of(table.columns().name(0)),
                                table.sample().stream().limit(1).map(row -> row.text(0)))
                        .anyMatch(line -> line.matches("(?s).*[\\p{P}\\p{S}\\s&&[^_]].*"));
        return unsplit ? "; if something else stands between the columns, name it with --delimiter" : "";
    }

    /** Returns references that find these columns again, in this file or in one with its columns in another order. */
    List<String> save(List<Integer> found) {
        boolean run = IntStream.range(0, found.size()).allMatch(i -> found.get(i) == found.getFirst() + i);
        return run && found.size() > LONGEST_LIST
                ? List.of(columns.reference(found.getFirst()) + ".." + columns.reference(found.getLast()))
                : found.stream().map(columns::reference).toList();
    }

    private List<Integer> candidates(String item) {
        List<Integer> named = isPosition(item) ? columns.exactly(item) : columns.find(item);
        int position = position(item);
        boolean byPosition = named.isEmpty() || (isPosition(item) && (numbersArePositions || item.startsWith("#")));
        return position >= 0 && byPosition ? List.of(position) : named;
    }

    private int position(String item) {
        String digits = item.replaceFirst("^(#|column)", "");
        int number = digits.matches("\\d{1,9}") ? Integer.parseInt(digits) : 0;
        return number <= columns.size() ? number - 1 : -1;
    }
}
