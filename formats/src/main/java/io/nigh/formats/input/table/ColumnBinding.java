package io.nigh.formats.input.table;

import io.nigh.formats.input.FieldSpec;
import io.nigh.formats.input.InputException;
import io.nigh.formats.input.source.ReadSettings;
import io.nigh.formats.input.source.SavedColumns;
import io.nigh.formats.values.Places;
import io.nigh.metric.Field;
import io.nigh.metric.Metric;
import io.nigh.metric.ObjectType;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Which columns of a table hold the key and each field: as the options say, else as the database remembers, else by
 * the field's own name, else by {@link AutoColumns}.
 */
final class ColumnBinding {
    /** The name under which the columns of a metric that is no record stand. */
    static final String WHOLE = "";

    final Metric<?> metric;
    final Map<String, List<Integer>> fields = new LinkedHashMap<>();

    /** The column of the keys, or -1. */
    final int key;

    private final Table table;
    private final ReadSettings options;
    private final ColumnReferences references;
    private boolean chosen;

    ColumnBinding(Table table, ReadSettings options) {
        this.table = table;
        this.options = options;
        this.references = new ColumnReferences(table, options);
        this.key = findKey();
        Metric<?> wanted = options.wanted();
        if (wanted != null && options.updates()) {
            List<String> names = wanted.type() == ObjectType.RECORD
                    ? wanted.fields().stream().map(Field::name).toList()
                    : List.of(WHOLE);
            names.forEach(this::bindIfNamed);
            metric = wanted;
        } else if (wanted != null && wanted.type() == ObjectType.RECORD) {
            wanted.fields().forEach(this::bind);
            if (fields.isEmpty()) {
                references.require(List.of(wanted.fields().getFirst().name()), " or any other field");
            }
            metric = wanted;
        } else {
            metric = bindWhole(wanted);
        }
        fields.replaceAll(
                (name, columns) -> metricOf(name).type() == ObjectType.PLACE ? latitudeFirst(columns) : columns);
    }

    Metric<?> metricOf(String field) {
        return metric.fields().stream()
                .filter(own -> own.name().equals(field))
                .<Metric<?>>map(Field::metric)
                .findFirst()
                .orElse(metric);
    }

    private List<Integer> latitudeFirst(List<Integer> columns) {
        String first = table.columns().name(columns.getFirst());
        String last = table.columns().name(columns.getLast());
        boolean reversed = (Places.namesLongitude(first) && !Places.namesLongitude(last))
                || (Places.namesLatitude(last) && !Places.namesLatitude(first));
        return columns.size() == 2 && reversed ? columns.reversed() : columns;
    }

    /** An update has no objects, but their columns must not become attributes. */
    private void bindIfNamed(String field) {
        List<String> saved = options.saved().columns().get(field);
        String name = field.isEmpty() ? options.saved().field() : field;
        List<Integer> found = (saved != null ? saved.stream() : Stream.ofNullable(name))
                .flatMap(item -> Stream.ofNullable(findSaved(List.of(item))))
                .flatMap(List::stream)
                .toList();
        if (!found.isEmpty()) {
            fields.put(field, found);
        }
    }

    SavedColumns mapping() {
        Map<String, List<String>> columns = new LinkedHashMap<>();
        fields.forEach((name, found) -> columns.put(name, references.save(found)));
        String keyColumn = key < 0 ? null : table.columns().reference(key);
        return new SavedColumns(
                null,
                columns,
                keyColumn,
                table.columns().named(),
                table.columns().size());
    }

    /** Says which columns were chosen, if the user named none. */
    String description() {
        List<Integer> found = fields.get(WHOLE);
        if (!chosen || found == null || table.columns().size() == 1) {
            return "";
        }
        String first = table.columns().label(found.getFirst());
        return ", comparing "
                + (found.size() == 1
                        ? first
                        : "the " + found.size() + " numbers from " + first + " to "
                                + table.columns().label(found.getLast()));
    }

    private int findKey() {
        List<Integer> found = null;
        String saved = options.saved().key();
        if (options.key() != null) {
            found = references.require(List.of(options.key()), " for --key");
        } else if (table.ownKey() >= 0 && (saved == null || findSaved(List.of(saved)) == null)) {
            return table.ownKey();
        } else if (saved == null && options.updates()) {
            throw new InputException(table.file(), "name the column of the keys with --key; " + table.columns());
        } else if (saved != null) {
            found = findSaved(List.of(saved));
            if (found == null && !options.queries()) {
                throw new InputException(
                        table.file(),
                        "the database takes its keys from a column '" + saved + "', but " + table.columns()
                                + "; name one with --key");
            }
        }
        if (found != null && found.size() > 1) {
            throw new InputException(table.file(), "--key takes one column, not a range");
        }
        return found == null ? -1 : found.getFirst();
    }

    private void bind(Field field) {
        List<Integer> found = options.fields().stream()
                .filter(spec -> spec.name().equals(field.name()))
                .findFirst()
                .map(this::require)
                .orElseGet(() -> remembered(field.name(), field.name()));
        if (found == null && !options.queries()) {
            List<String> saved = options.saved().columns().getOrDefault(field.name(), List.of());
            found = references.require(
                    saved.isEmpty() || references.find(saved) != null ? List.of(field.name()) : saved,
                    " for the field '" + field.name() + "' (--field can name another)");
        }
        if (found != null) {
            fields.put(field.name(), found);
        }
    }

    private Metric<?> bindWhole(@Nullable Metric<?> wanted) {
        FieldSpec spec = options.fields().isEmpty() ? null : options.fields().getFirst();
        List<Integer> found = spec != null
                ? references.find(spec.columns())
                : remembered(WHOLE, options.saved().field());
        if (found != null && wanted != null) {
            fields.put(WHOLE, found);
            return wanted;
        }
        AutoColumns auto = new AutoColumns(table, key);
        List<String> saved = options.saved().columns().get(WHOLE);
        // A column with another name holds something else, however well it fits. Only a query can do no harm with it.
        boolean strict = options.existing() != null
                && !options.queries()
                && table.columns().named();
        if (spec != null && (strict || !(auto.isPlain() && spec.columns().equals(List.of(spec.name()))))) {
            require(spec);
        } else if (spec == null && saved != null && (strict ? isByName(saved) : !auto.isPlain() && hasSome(saved))) {
            references.require(saved, ", which the database was made from (--field can name others)");
        } else if (spec == null && strict && options.saved().field() != null) {
            references.require(
                    List.of(options.saved().field()), ", which is the database's field (--field can name another)");
        }
        chosen = true;
        found = auto.choose(wanted == null ? null : wanted.type());
        fields.put(WHOLE, found);
        return wanted != null ? wanted : auto.metric(found);
    }

    /** Returns true if the table has part of what is remembered, or nothing else that is sure to be meant. */
    private boolean hasSome(List<String> saved) {
        return (options.saved().field() != null
                        && table.columns().named()
                        && !ColumnReferences.isPosition(saved.getFirst()))
                || saved.stream().anyMatch(item -> !table.columns().find(item).isEmpty());
    }

    private List<Integer> require(FieldSpec spec) {
        return references.require(spec.columns(), " for the field '" + spec.name() + "'");
    }

    private @Nullable List<Integer> remembered(String field, @Nullable String name) {
        List<String> saved = options.saved().columns().get(field);
        List<Integer> found = saved == null ? null : findSaved(saved);
        boolean elsewhere = saved != null && isByName(saved) && !options.queries();
        return found != null || name == null || elsewhere ? found : references.find(List.of(name));
    }

    private static boolean isByName(List<String> saved) {
        return saved.stream().noneMatch(item -> item.startsWith("#"));
    }

    /** Positions mean nothing in a table of another shape. */
    private @Nullable List<Integer> findSaved(List<String> items) {
        boolean positions = items.stream().anyMatch(item -> item.startsWith("#"));
        boolean sameShape = table.blank() != null
                && table.columns().size() == options.saved().width();
        // The name column3 also stands for a position, where another name may stand now.
        boolean renamed = table.columns().named()
                && items.stream()
                        .anyMatch(item -> item.matches("column\\d+")
                                && table.columns().find(item).isEmpty());
        return (positions && !sameShape) || renamed ? null : references.find(items);
    }
}
