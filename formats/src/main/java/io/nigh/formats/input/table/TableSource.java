package io.nigh.formats.input.table;

import io.nigh.attribute.Written;
import io.nigh.formats.input.Row;
import io.nigh.formats.input.source.EmptySource;
import io.nigh.formats.input.source.Phrases;
import io.nigh.formats.input.source.ReadSettings;
import io.nigh.formats.input.source.SavedColumns;
import io.nigh.formats.input.source.Source;
import io.nigh.formats.values.Converter;
import io.nigh.formats.values.Numbers;
import io.nigh.formats.values.Numeral;
import io.nigh.metric.Metric;
import io.nigh.metric.ObjectType;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Makes each row of a table into a key, an object and attributes. */
public final class TableSource implements Source {
    private final Table table;
    private final ColumnBinding binding;
    private final ReadSettings options;
    private final TableStyles styles;
    private final List<FieldReader> fields = new ArrayList<>();
    private final BitSet taken = new BitSet();

    /** What each column holds, looked up when it first matters. */
    private final Map<Integer, CellKind> kinds = new HashMap<>();

    private final Map<Integer, Boolean> binaries = new HashMap<>();

    private long unsaved;

    private TableSource(Table table, ReadSettings options) {
        this.table = table;
        this.options = options;
        this.binding = new ColumnBinding(table, options);
        this.styles = new TableStyles(table, options);
        binding.fields.forEach((name, columns) -> {
            columns.forEach(taken::set);
            if (!options.updates()) {
                fields.add(new FieldReader(name, binding.metricOf(name), columns, table, styles));
            }
        });
        if (binding.key >= 0) {
            taken.set(binding.key);
        }
    }

    public static Source of(Table table, ReadSettings options) throws IOException {
        if (options.cells()) {
            return new CellSource(table);
        }
        if (table.sample().isEmpty()
                && (options.wanted() == null || table.columns().size() == 0)) {
            // A fault in the only rows there are says more than that there are none.
            table.next();
            return new EmptySource(table.file());
        }
        return new TableSource(table, options);
    }

    @Override
    public String description() {
        return table.description()
                + (styles.hasDecimalCommas() && table.delimiter() != ',' ? ", decimal commas" : "")
                + binding.description();
    }

    @Override
    public Metric<?> metric() {
        return binding.metric;
    }

    @Override
    public boolean hasColumns() {
        return true;
    }

    @Override
    public SavedColumns mapping() {
        return binding.mapping();
    }

    @Override
    public double progress() {
        return table.progress();
    }

    @Override
    public List<String> notes() {
        List<String> notes = new ArrayList<>(table.notes());
        fields.forEach(field -> notes.addAll(field.notes()));
        notes.addAll(styles.notes());
        if (unsaved > 0) {
            notes.add(Phrases.count(unsaved, "formula")
                    + " with no saved value became blank; a spreadsheet program saves the values");
        }
        if (options.updates()) {
            binding.fields.values().stream()
                    .filter(columns -> columns.getFirst() != binding.key)
                    .forEach(columns -> notes.add(table.columns().label(columns.getFirst())
                            + " belongs to the objects, not their attributes, and was left out; add changes it"));
        }
        return notes;
    }

    @Override
    public @Nullable String column(String field, int item) {
        List<Integer> columns = binding.fields.get(field);
        if (columns == null || (item >= 0 && columns.size() == 1)) {
            return null;
        }
        return item >= 0 || columns.size() == 1
                ? table.columns().label(columns.get(Math.max(item, 0)))
                : table.columns().label(columns.getFirst()) + " to "
                        + table.columns().label(columns.getLast());
    }

    @Override
    public @Nullable Row<Object> next() throws IOException {
        Cells row = styles.next();
        if (row == null) {
            return null;
        }
        return new Row<>(key(row), options.updates() ? nulls(row) : value(row), attributes(row), row.location());
    }

    private @Nullable String key(Cells row) {
        Object cell = binding.key < 0 ? null : cell(row, binding.key);
        String key = switch (cell) {
            case null -> "";
            case NoValue none -> throw row.fault(table.columns(), binding.key, none.cause());
            // A column of whole numbers becomes one of floats as soon as a program meets a blank in it.
            case Double _, Float _, BigDecimal _ ->
                Numbers.isDecimal(cell.toString())
                        ? new BigDecimal(cell.toString()).stripTrailingZeros().toPlainString()
                        : "";
            case Numeral numeral -> numeral.toString().replaceFirst("\\.0+$", "");
            default -> Converter.attribute(cell).toString();
        };
        if (key.isEmpty() && binding.key >= 0 && !options.queries()) {
            throw row.fault(table.columns(), binding.key, "the key is missing");
        }
        return key.isEmpty() ? null : key;
    }

    private Object value(Cells row) {
        if (binding.metric.type() != ObjectType.RECORD) {
            return Objects.requireNonNull(fields.getFirst().read(row));
        }
        Map<String, Object> record = new LinkedHashMap<>();
        for (FieldReader field : fields) {
            Object value = options.queries() && field.isBlank(row) ? null : field.read(row);
            if (value != null) {
                record.put(field.name(), value);
            }
        }
        return record;
    }

    private Set<String> nulls(Cells row) {
        return IntStream.range(0, row.values().size())
                .filter(column -> !taken.get(column) && NoValue.NULL.equals(row.get(column)))
                .mapToObj(table.columns()::attributeName)
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    private Map<String, Object> attributes(Cells row) {
        Columns columns = table.columns();
        Map<String, Object> attributes = new LinkedHashMap<>();
        for (int i = taken.nextClearBit(0); i < columns.size(); i = taken.nextClearBit(i + 1)) {
            Object cell = cell(row, i);
            if (cell != null
                    && !NoValue.NULL.equals(cell)
                    && !(Cells.isEmpty(cell) && columns.name(i).isEmpty())) {
                attributes.put(columns.attributeName(i), attribute(cell, i));
            }
        }
        return attributes;
    }

    private Object attribute(Object cell, int column) {
        if (!(cell instanceof String text)) {
            if (cell instanceof NoValue none) {
                unsaved += none.shown().isEmpty() ? 1 : 0;
                return none.shown();
            }
            return Converter.attribute(cell);
        }
        Object value = styles.of(column).attribute(text);
        // In a table that has decimal commas throughout, a column of numbers is stored with points.
        boolean respelt = styles.hasDecimalCommas() && text.contains(",") && kind(column) == CellKind.NUMBER;
        return respelt
                        && value instanceof Written written
                        && written.reading().contains(".")
                        && text.lastIndexOf(',') > text.lastIndexOf('.')
                        && text.codePoints().noneMatch(c -> Character.getType(c) == Character.CURRENCY_SYMBOL)
                ? written.reading()
                : value;
    }

    private @Nullable Object cell(Cells row, int column) {
        Object cell = row.get(column);
        boolean binary = cell instanceof byte[] && isBinary(column);
        return cell == null ? table.blank() : binary ? cell : Cells.asText(cell);
    }

    private CellKind kind(int column) {
        return kinds.computeIfAbsent(column, _ -> CellKind.of(table.sample(), column));
    }

    /** Bytes are text only if all in their column are, since a short hash may be printable by chance. */
    private boolean isBinary(int column) {
        return binaries.computeIfAbsent(
                column, _ -> table.sample().stream().anyMatch(row -> Cells.asText(row.get(column)) instanceof byte[]));
    }
}
