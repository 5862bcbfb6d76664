package io.nigh.formats.input.table;

import io.nigh.formats.input.InputException;
import io.nigh.formats.values.Json;
import io.nigh.formats.values.Places;
import io.nigh.metric.Metric;
import io.nigh.metric.Metrics;
import io.nigh.metric.ObjectType;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Chooses the columns to compare when no field names them, as long as there is only one sensible choice. */
final class AutoColumns {
    /** Columns of numbers that are not coordinates, and would spoil every distance if they were taken for some. */
    private static final Set<String> NOT_COORDINATES =
            Set.of("", "id", "key", "index", "idx", "row", "label", "class", "target", "unnamed:0", "indexlevel0");

    private final Table table;
    private final Columns columns;
    private final List<CellKind> contents = new ArrayList<>();
    private final List<Integer> candidates;

    AutoColumns(Table table, int key) {
        this.table = table;
        this.columns = table.columns();
        IntStream.range(0, columns.size()).forEach(column -> contents.add(CellKind.of(table.sample(), column)));
        int width = table.sample().stream().mapToInt(Cells::width).max().orElse(0);
        int margin = (int)
                contents.stream().takeWhile(kind -> kind == CellKind.NOTHING).count();
        int start = margin < width && table.sample().size() > 1 ? margin : 0;
        this.candidates = IntStream.range(0, columns.size())
                .filter(column -> column != key
                        && ((column >= start && column < width)
                                || !columns.name(column).isEmpty()))
                .boxed()
                .toList();
    }

    /** Returns true if there is nothing to choose between, so that a name that matches no column does no harm. */
    boolean isPlain() {
        return candidates.size() == 1
                || (!columns.named() && holding(CellKind.NUMBER).equals(candidates));
    }

    /** Returns the columns for objects of a sort, or of any sort if that is null. */
    List<Integer> choose(@Nullable ObjectType type) {
        if (candidates.size() == 1 && contents.get(candidates.getFirst()) != CellKind.NESTED) {
            return candidates;
        }
        List<Integer> numbers = holding(CellKind.NUMBER);
        List<Integer> chosen = switch (type) {
            case null ->
                numbers.equals(candidates)
                        ? coordinates(numbers)
                        : positions().size() == 1 ? positions() : only(CellKind.VECTOR);
            case VECTOR -> holding(CellKind.VECTOR).isEmpty() ? coordinates(numbers) : only(CellKind.VECTOR);
            case TEXT -> only(CellKind.TEXT);
            case NUMBER -> only(CellKind.NUMBER);
            case TOKENS -> holding(CellKind.TOKENS).isEmpty() ? only(CellKind.TEXT) : only(CellKind.TOKENS);
            case BITS -> numbers.equals(candidates) ? coordinates(numbers) : bits();
            case PLACE -> positions().size() == 1 ? positions() : place(numbers);
            case RECORD, CUSTOM -> List.of();
        };
        if (chosen.isEmpty()) {
            throw new InputException(
                    table.file(),
                    "it is a table, and " + columns + "; say what to compare, as in " + example()
                            + (table.delimiter() == 0 ? "" : ", or give --input-format lines to compare whole lines"));
        }
        return chosen;
    }

    Metric<?> metric(List<Integer> chosen) {
        int column = chosen.getFirst();
        boolean codes = table.sample().stream().anyMatch(row -> row.text(column).matches("(0|\\+)\\d+"));
        CellKind content = contents.get(column);
        if (columns.isPosition(column)) {
            return Metrics.haversine();
        }
        return chosen.size() > 1
                ? Metrics.l2()
                : content == CellKind.NUMBER && codes ? Metrics.levenshtein() : content.metric();
    }

    private List<Integer> holding(CellKind content) {
        return candidates.stream()
                .filter(column -> contents.get(column) == content
                        || (content == CellKind.NUMBER && contents.get(column) == CellKind.NOTHING))
                .toList();
    }

    private List<Integer> only(CellKind content) {
        List<Integer> found = holding(content);
        return found.size() == 1 ? found : List.of();
    }

    private List<Integer> coordinates(List<Integer> numbers) {
        List<Integer> doubtful = numbers.stream().filter(this::isDoubtful).toList();
        List<Integer> rest =
                numbers.stream().filter(column -> !isDoubtful(column)).toList();
        if (!doubtful.isEmpty() && !rest.isEmpty()) {
            throw new InputException(
                    table.file(),
                    columns.label(doubtful.getFirst()) + " looks like an id or a label, not a coordinate; name the"
                            + " columns of the vector, as in --field vector:l2:" + range(rest));
        }
        return rest;
    }

    private boolean isDoubtful(int column) {
        String name = columns.name(column);
        return columns.named()
                && (NOT_COORDINATES.contains(Columns.fold(name))
                        || name.matches(".*([ _](?i:id)|[a-z]I[dD])")
                        || columns.exactly(name).getFirst() != column);
    }

    private List<Integer> place(List<Integer> numbers) {
        List<Integer> named = new ArrayList<>();
        candidates.stream()
                .filter(column -> Places.namesLatitude(columns.name(column)))
                .forEach(named::add);
        candidates.stream()
                .filter(column -> Places.namesLongitude(columns.name(column)))
                .forEach(named::add);
        if (named.size() > 2) {
            named.removeIf(column -> !Columns.fold(columns.name(column)).matches("lat(itude)?|lng|lon(g|gitude)?"));
        }
        // Under other names, such as x and y, the order would be a guess.
        return named.size() == 2
                        && Places.namesLatitude(columns.name(named.getFirst()))
                        && Places.namesLongitude(columns.name(named.getLast()))
                ? named
                : numbers.size() == 2 && !columns.named() ? numbers : List.of();
    }

    private List<Integer> positions() {
        return candidates.stream().filter(columns::isPosition).toList();
    }

    /** Failing a column that can only be bits, one of long numbers or hex digits, or of lists, may be. */
    private List<Integer> bits() {
        if (!holding(CellKind.BITS).isEmpty()) {
            return only(CellKind.BITS);
        }
        List<Integer> found = candidates.stream()
                .filter(column -> !isDoubtful(column))
                .filter(column -> contents.get(column) == CellKind.VECTOR
                        || 2
                                        * table.sample().stream()
                                                .filter(row -> row.text(column).matches("(-|0x)?\\p{XDigit}{11,}"))
                                                .count()
                                > table.sample().size())
                .toList();
        return found.size() == 1 ? found : List.of();
    }

    /** Lists of whole numbers beside an embedding are the ids of its tokens, or a mask. */
    private boolean hasFractions(int column) {
        return table.sample().stream()
                .limit(10)
                .anyMatch(row -> Json.text(row.get(column)).contains("."));
    }

    private String example() {
        for (CellKind content :
                List.of(CellKind.VECTOR, CellKind.BITS, CellKind.TEXT, CellKind.TOKENS, CellKind.NUMBER)) {
            List<Integer> likeliest = holding(content).stream()
                    .sorted(Comparator.comparing(column -> content == CellKind.VECTOR && !hasFractions(column)))
                    .toList();
            for (int column : likeliest) {
                String reference = plain(columns.reference(column));
                String metric = content.metric().name();
                return reference.matches("\\p{L}\\w*")
                        ? "--field " + reference + ":" + metric
                        : "--field value:" + metric + ":" + position(column);
            }
        }
        return "--field NAME:METRIC:COLUMNS";
    }

    private String range(List<Integer> run) {
        return position(run.getFirst()) + (run.size() > 1 ? ".." + position(run.getLast()) : "");
    }

    private String position(int column) {
        return plain("#" + (column + 1));
    }

    /** The # is needed only under a header of numbers. */
    private String plain(String reference) {
        return columns.exactly("1").isEmpty() ? reference.replaceFirst("^#", "") : reference;
    }
}
