package io.nigh.formats.input.table;

import io.nigh.formats.input.InputException;
import io.nigh.metric.Metric;
import io.nigh.metric.Metrics;
import io.nigh.metric.ObjectType;
import java.util.ArrayList;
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
        this.candidates = IntStream.range(0, columns.size())
                .filter(column -> column != key
                        && (column < width || !columns.name(column).isEmpty()))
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
            case null -> numbers.equals(candidates) ? coordinates(numbers) : only(CellKind.VECTOR);
            case VECTOR -> holding(CellKind.VECTOR).isEmpty() ? coordinates(numbers) : only(CellKind.VECTOR);
            case TEXT -> only(CellKind.TEXT);
            case NUMBER -> only(CellKind.NUMBER);
            case TOKENS -> holding(CellKind.TOKENS).isEmpty() ? only(CellKind.TEXT) : only(CellKind.TOKENS);
            case BITS -> numbers.equals(candidates) ? coordinates(numbers) : only(CellKind.BITS);
            case PLACE -> place(numbers);
            case RECORD, CUSTOM -> List.of();
        };
        if (chosen.isEmpty()) {
            throw new InputException(
                    table.file(),
                    "it is a table, and " + columns + "; say what to compare, as in " + example()
                            + ", or give --input-format lines to compare whole lines");
        }
        return chosen;
    }

    Metric<?> metric(List<Integer> chosen) {
        int column = chosen.getFirst();
        boolean codes = table.sample().stream().anyMatch(row -> row.text(column).matches("(0|\\+)\\d+"));
        CellKind content = contents.get(column);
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
        for (Set<String> names : List.of(Set.of("lat", "latitude"), Set.of("lon", "lng", "long", "longitude"))) {
            candidates.stream()
                    .filter(column -> names.contains(Columns.fold(columns.name(column))))
                    .forEach(named::add);
        }
        // Under other names, such as x and y, the order would be a guess.
        return named.size() == 2 ? named : numbers.size() == 2 && !columns.named() ? numbers : List.of();
    }

    private String example() {
        for (CellKind content :
                List.of(CellKind.VECTOR, CellKind.BITS, CellKind.TEXT, CellKind.TOKENS, CellKind.NUMBER)) {
            for (int column : holding(content)) {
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
