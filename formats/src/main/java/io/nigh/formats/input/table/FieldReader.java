package io.nigh.formats.input.table;

import io.nigh.formats.input.source.Phrases;
import io.nigh.formats.values.Numbers;
import io.nigh.formats.values.Places;
import io.nigh.metric.Metric;
import io.nigh.metric.ObjectType;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Takes the loose value of one field out of its columns, and counts the rows in which it is blank. */
final class FieldReader {
    private static final Set<String> NOT_AVAILABLE = Set.of("na", "n/a", "nan", "null", "none");

    private final String name;
    private final Metric<?> metric;
    private final List<Integer> columns;
    private final Table table;
    private final TableStyles styles;
    private final boolean longitudeFirst;
    private final boolean dates;
    private final boolean singleNumber;
    private final @Nullable PackedVectors packed;
    private long blanks;

    /** The name is {@link ColumnBinding#WHOLE} for a metric that is no record. */
    FieldReader(String name, Metric<?> metric, List<Integer> columns, Table table, TableStyles styles) {
        this.name = name;
        this.metric = metric;
        this.columns = columns;
        this.table = table;
        this.styles = styles;
        int first = columns.getFirst();
        boolean vector = metric.type() == ObjectType.VECTOR && columns.size() == 1;
        longitudeFirst = metric.type() == ObjectType.PLACE
                && columns.size() == 1
                && table.columns().hasLongitudeFirst(first);
        dates = metric.type() == ObjectType.TEXT && metric.name().matches("date(\\(.*)?");
        // Elsewhere 1,5 is a vector of two.
        singleNumber = metric.type() == ObjectType.NUMBER
                || (vector && styles.hasDecimalCommas() && CellKind.of(table.sample(), first) == CellKind.NUMBER);
        packed = vector ? PackedVectors.of(table, first) : null;
    }

    String name() {
        return name;
    }

    boolean isBlank(Cells row) {
        for (int column : columns) {
            if (!isBlank(row.get(column))) {
                return false;
            }
        }
        return true;
    }

    /** Returns the value, or null if it is blank and the field of a record may be missing. */
    @Nullable
    Object read(Cells row) {
        for (int column : columns) {
            if (row.get(column) instanceof NoValue cell) {
                throw row.fault(table.columns(), column, cell.cause());
            }
        }
        boolean textual = metric.type() == ObjectType.TEXT || metric.type() == ObjectType.TOKENS;
        if (isBlank(row)) {
            boolean mayLack = metric.takesMissing() && !name.isEmpty();
            if (!mayLack && (!textual || (dates && !metric.takesMissing()))) {
                throw row.fault(
                        table.columns(),
                        columns.getFirst(),
                        "the value is missing; missing= on a field of a record keeps such rows");
            }
            blanks++;
            return mayLack ? null : "";
        }
        if (columns.size() == 1) {
            return single(row, columns.getFirst());
        }
        List<@Nullable Object> items = new ArrayList<>(columns.size());
        for (int column : columns) {
            Object cell = row.get(column);
            if (!textual) {
                items.add(number(row, column));
            } else if (!Cells.isEmpty(cell)) {
                items.add(Cells.asText(cell));
            }
        }
        return metric.type() == ObjectType.TEXT
                ? items.stream().map(String::valueOf).collect(Collectors.joining(" "))
                : items;
    }

    List<String> notes() {
        List<String> notes = new ArrayList<>();
        Columns all = table.columns();
        String label = all.label(columns.getFirst());
        if (packed != null) {
            notes.add("the bytes in " + label + " were read as " + packed);
        }
        if (metric.type() == ObjectType.PLACE
                && columns.size() == 2
                && all.name(columns.getFirst()).equalsIgnoreCase("x")) {
            notes.add(label + " was read as the latitude; if it is the longitude, name it second in --field");
        }
        if (blanks > 0) {
            String field = name.isEmpty() ? all.attributeName(columns.getFirst()) : name;
            notes.add(Numbers.quote(field) + " is blank in " + Phrases.count(blanks, "row")
                    + (metric.takesMissing()
                            ? ", where it counts as missing"
                            : ", and two blanks count as equal; missing= sets their distance, as in --field '" + field
                                    + ":" + metric.name().replaceFirst("\\(.*", "") + "(missing="
                                    + (metric.name().matches("(levenshtein|damerau).*") ? 2 : 1) + ")'"));
        }
        return notes;
    }

    private boolean isBlank(@Nullable Object cell) {
        boolean mayBeWord = !dates && (metric.type() == ObjectType.TEXT || metric.type() == ObjectType.TOKENS);
        return Cells.isEmpty(cell)
                || (metric.takesMissing()
                        && !mayBeWord
                        && (cell instanceof String || cell instanceof Double)
                        && NOT_AVAILABLE.contains(cell.toString().toLowerCase(Locale.ROOT)));
    }

    private @Nullable Object single(Cells row, int column) {
        if (singleNumber) {
            return number(row, column);
        }
        Object cell = row.get(column);
        try {
            return switch (cell) {
                case null -> null;
                case Object point when longitudeFirst -> Places.readLongitudeFirst(point);
                case Object date
                when dates && Cells.asText(date) instanceof String text ->
                    styles.of(column).date(text);
                case byte[] bytes when packed != null -> packed.read(bytes);
                case byte[] bytes when metric.type() != ObjectType.BITS -> Cells.asText(bytes);
                default -> cell;
            };
        } catch (IllegalArgumentException e) {
            throw row.fault(table.columns(), column, String.valueOf(e.getMessage()));
        }
    }

    private @Nullable Object number(Cells row, int column) {
        Object cell = Cells.asText(row.get(column));
        if (!(cell instanceof String text)) {
            return cell;
        }
        // Degrees have no thousands.
        WrittenNumber degrees = metric.type() == ObjectType.PLACE ? WrittenNumber.parse(text) : null;
        if (degrees != null && degrees.isAmbiguous()) {
            return degrees.under(text.contains(","));
        }
        try {
            return styles.of(column).number(text);
        } catch (IllegalArgumentException e) {
            throw row.fault(table.columns(), column, String.valueOf(e.getMessage()));
        }
    }
}
