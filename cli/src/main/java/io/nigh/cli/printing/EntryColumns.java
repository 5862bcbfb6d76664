package io.nigh.cli.printing;

import io.nigh.Entry;
import io.nigh.View;
import io.nigh.cli.options.OutputOptions;
import io.nigh.cli.terminal.Table.Column;
import io.nigh.formats.values.Values;
import io.nigh.metric.Field;
import io.nigh.metric.ObjectType;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** The columns that show a stored object: its value, or each field of a record, and then its attributes. */
public final class EntryColumns {
    private static final int LONGEST_VALUE = 120;

    private final boolean record;
    private final List<String> fields;
    private final List<String> attributes;
    private final boolean briefValues;
    private final boolean briefAttributes;

    /** Chooses the columns. If {@code whole}, vectors are always shown and nothing is cut short. */
    public EntryColumns(View<?> database, OutputOptions output, boolean whole) {
        this(database, output, whole, output.attributes(database));
    }

    EntryColumns(View<?> database, OutputOptions output, boolean whole, List<String> attributes) {
        this.record = database.metric().type() == ObjectType.RECORD;
        List<Field> all = record
                ? database.metric().fields()
                : List.of(new Field(Values.of(database).field().orElse("value"), database.metric()));
        this.fields = all.stream()
                .filter(field -> whole || output.values || field.metric().type() != ObjectType.VECTOR)
                .map(Field::name)
                .toList();
        this.attributes = attributes;
        this.briefValues = !whole && !output.values;
        this.briefAttributes = !whole && output.show == null;
    }

    public List<Column> headings() {
        return Stream.concat(
                        fields.stream().map(Column::text),
                        attributes.stream().map(briefAttributes ? Column::extra : Column::text))
                .toList();
    }

    public List<Object> cells(Entry<?> entry) {
        List<Object> cells = new ArrayList<>();
        for (Object value : valueCells(entry)) {
            cells.add(briefValues ? new RowPrinter.Brief(value, LONGEST_VALUE) : value);
        }
        for (String name : attributes) {
            Object value = entry.attributes().getOrDefault(name, "");
            cells.add(briefAttributes ? new RowPrinter.Brief(value) : value);
        }
        return cells;
    }

    public boolean showsValues() {
        return !fields.isEmpty();
    }

    public List<Object> valueCells(Entry<?> entry) {
        List<Object> cells = new ArrayList<>();
        for (String field : fields) {
            Object value = entry.value();
            cells.add(record ? Objects.requireNonNullElse(((Map<?, ?>) value).get(field), "") : value);
        }
        return cells;
    }
}
