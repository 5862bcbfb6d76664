package io.nigh.formats.input.table;

import io.nigh.formats.input.BadRowException;
import io.nigh.formats.input.Row;
import io.nigh.formats.input.source.EmptySource;
import io.nigh.formats.input.source.ReadSettings;
import io.nigh.formats.input.source.SavedColumns;
import io.nigh.formats.input.source.Source;
import io.nigh.formats.values.Converter;
import io.nigh.metric.Field;
import io.nigh.metric.Metric;
import io.nigh.metric.ObjectType;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Makes each row of a table into a key, an object and attributes. */
public final class TableSource implements Source {
    private final Table table;
    private final ColumnBinding binding;
    private final boolean queries;
    private final BitSet taken = new BitSet();

    /** Columns of numbers with decimal commas. */
    private final BitSet decimal = new BitSet();

    private TableSource(Table table, ReadSettings options) {
        this.table = table;
        this.binding = new ColumnBinding(table, options);
        this.queries = options.queries();
        binding.fields.values().forEach(columns -> columns.forEach(taken::set));
        if (binding.key >= 0) {
            taken.set(binding.key);
        }
        for (int i = 0; table.numbers().hasCommas() && i < table.columns().size(); i++) {
            decimal.set(i, CellKind.of(table.sample(), i) == CellKind.NUMBER);
        }
    }

    public static Source of(Table table, ReadSettings options) throws IOException {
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
        return table.description() + binding.description();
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
        return table.notes();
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
        Cells row = table.next();
        if (row == null) {
            return null;
        }
        return new Row<>(key(row), value(row), attributes(row), row.location());
    }

    private @Nullable String key(Cells row) {
        Object cell = binding.key < 0 ? null : row.get(binding.key);
        if (Cells.isEmpty(cell) && binding.key >= 0 && !queries) {
            throw fault(row, binding.key, "the key is missing");
        }
        return cell == null || Cells.isEmpty(cell)
                ? null
                : Converter.attribute(cell) instanceof String text ? text : cell.toString();
    }

    private Object value(Cells row) {
        List<Integer> whole = binding.fields.get(ColumnBinding.WHOLE);
        if (whole != null) {
            return gather(row, whole, binding.metric.type());
        }
        Map<String, Object> record = new LinkedHashMap<>();
        for (Field field : binding.metric.fields()) {
            List<Integer> columns = binding.fields.get(field.name());
            if (columns != null && !(queries && columns.stream().allMatch(i -> Cells.isEmpty(row.get(i))))) {
                record.put(field.name(), gather(row, columns, field.metric().type()));
            }
        }
        return record;
    }

    private Object gather(Cells row, List<Integer> columns, ObjectType type) {
        if (columns.size() == 1) {
            int column = columns.getFirst();
            boolean number = type == ObjectType.NUMBER || (type == ObjectType.VECTOR && decimal.get(column));
            Object cell = number ? number(row, column) : cell(row, column);
            if (cell == null) {
                throw fault(row, column, "the value is missing");
            }
            return cell;
        }
        if (type == ObjectType.TEXT || type == ObjectType.TOKENS) {
            List<Object> filled = columns.stream()
                    .filter(column -> !Cells.isEmpty(row.get(column)))
                    .map(column -> Objects.requireNonNull(row.get(column)))
                    .toList();
            return type == ObjectType.TOKENS
                    ? filled
                    : filled.stream().map(Object::toString).collect(Collectors.joining(" "));
        }
        List<@Nullable Object> numbers = new ArrayList<>(columns.size());
        for (int column : columns) {
            numbers.add(number(row, column));
        }
        return numbers;
    }

    private @Nullable Object cell(Cells row, int column) {
        Object cell = row.get(column);
        return cell != null ? cell : table.blank();
    }

    private @Nullable Object number(Cells row, int column) {
        Object cell = row.get(column);
        try {
            return cell instanceof String text ? table.numbers().plain(text) : cell;
        } catch (IllegalArgumentException e) {
            throw fault(row, column, String.valueOf(e.getMessage()));
        }
    }

    private Map<String, Object> attributes(Cells row) {
        Columns columns = table.columns();
        Map<String, Object> attributes = new LinkedHashMap<>();
        for (int i = taken.nextClearBit(0); i < columns.size(); i = taken.nextClearBit(i + 1)) {
            Object cell = cell(row, i);
            if (cell instanceof String text && decimal.get(i)) {
                cell = table.numbers().attribute(text);
            }
            if (cell != null && !(Cells.isEmpty(cell) && columns.name(i).isEmpty())) {
                attributes.put(columns.attributeName(i), Converter.attribute(cell));
            }
        }
        return attributes;
    }

    private BadRowException fault(Cells row, int column, String cause) {
        return new BadRowException(row.location() + ", " + table.columns().label(column), cause);
    }
}
