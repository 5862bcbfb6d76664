package io.nigh.spark;

import io.nigh.formats.values.BitSpelling;
import io.nigh.metric.Field;
import io.nigh.metric.Metric;
import io.nigh.metric.Metrics;
import io.nigh.metric.ObjectType;
import io.nigh.metric.Place;
import java.io.Serializable;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * A built-in metric over named columns: one part without a name, or the fields of a record.
 *
 * @param spelling how bits are spelt, if the user said so
 */
record ColumnMetric(
        List<Part> parts,
        List<ObjectType> types,
        List<Boolean> mayBeMissing,
        @Nullable BitSpelling spelling) implements RowMetric<Object> {
    private static final Set<String> ML_VECTORS = Set.of(
            "org.apache.spark.ml.linalg.DenseVector",
            "org.apache.spark.ml.linalg.SparseVector",
            "org.apache.spark.mllib.linalg.DenseVector",
            "org.apache.spark.mllib.linalg.SparseVector");

    record Part(String name, String metric, List<String> columns, BitColumns.@Nullable Layout bits)
            implements Serializable {
        static Part parse(String field) {
            String[] pieces = field.split(":", 3);
            if (pieces.length < 2 || pieces[0].isEmpty()) {
                throw new IllegalArgumentException("a field is NAME:METRIC[:COLUMNS], not '" + field + "'");
            }
            return new Part(pieces[0], pieces[1], List.of(pieces[pieces.length == 3 ? 2 : 0].split(",", -1)), null);
        }
    }

    static ColumnMetric of(List<Part> parts) {
        if (parts.isEmpty()) {
            throw new IllegalArgumentException("a record needs at least one field");
        }
        List<ObjectType> types = new ArrayList<>();
        List<Boolean> mayBeMissing = new ArrayList<>();
        for (Part part : parts) {
            Metric<?> metric = Metrics.parse(part.metric);
            ObjectType type = metric.type();
            int given = part.columns.size();
            if (type == ObjectType.RECORD || given == 0 || (given > 1 && !takesSeveralCells(type))) {
                throw new IllegalArgumentException(part.metric + " cannot be read from " + given + " columns");
            }
            types.add(type);
            mayBeMissing.add(metric.takesMissing());
        }
        return new ColumnMetric(List.copyOf(parts), List.copyOf(types), List.copyOf(mayBeMissing), null);
    }

    @Override
    public RowMetric<Object> withBits(String name) {
        for (BitSpelling known : BitSpelling.values()) {
            if (known.toString().equals(name)) {
                return new ColumnMetric(parts, types, mayBeMissing, known);
            }
        }
        throw new IllegalArgumentException("bits are spelt hex, decimal or binary, not '" + name + "'");
    }

    /** Returns a metric that knows how one table spells its bits. The manifest is null while shards are built. */
    @SuppressWarnings("unchecked") // This class is a RowMetric<Object>, so T is Object.
    static <T> RowMetric<T> reading(Dataset<Row> rows, RowMetric<T> metric, @Nullable Manifest manifest) {
        if (!(metric instanceof ColumnMetric own)) {
            return metric;
        }
        Frames.requireColumns(rows, own.columns());
        List<Part> parts = new ArrayList<>(own.parts);
        for (int i = 0; i < parts.size(); i++) {
            if (own.types.get(i) == ObjectType.BITS) {
                Part part = parts.get(i);
                BitColumns.Layout built = manifest == null || manifest.parts().isEmpty()
                        ? null
                        : manifest.parts().get(i).bits;
                BitColumns.Layout bits =
                        BitColumns.detect(rows, part.columns.getFirst(), own.spelling, built, manifest != null);
                parts.set(i, new Part(part.name, part.metric, part.columns, bits));
            }
        }
        return (RowMetric<T>) new ColumnMetric(List.copyOf(parts), own.types, own.mayBeMissing, own.spelling);
    }

    private static boolean takesSeveralCells(ObjectType type) {
        return type == ObjectType.VECTOR || type == ObjectType.PLACE || type == ObjectType.TOKENS;
    }

    @Override
    @SuppressWarnings("unchecked") // What read() returns is always of the metric's own type.
    public Metric<Object> metric() {
        Metric<?> metric = isRecord()
                ? Metrics.record(parts.stream()
                        .map(part -> new Field(part.name, Metrics.parse(part.metric)))
                        .toList())
                : Metrics.parse(parts.getFirst().metric);
        return (Metric<Object>) metric;
    }

    @Override
    public List<String> columns() {
        return parts.stream().flatMap(part -> part.columns.stream()).toList();
    }

    @Override
    public Object read(Row row) {
        if (!isRecord()) {
            return read(row, 0);
        }
        Map<String, Object> fields = new LinkedHashMap<>();
        for (int i = 0; i < parts.size(); i++) {
            if (!(mayBeMissing.get(i) && parts.get(i).columns.stream().allMatch(column -> isBlank(row, column)))) {
                fields.put(parts.get(i).name, read(row, i));
            }
        }
        return fields;
    }

    private static boolean isBlank(Row row, String column) {
        Object cell = row.get(row.fieldIndex(column));
        return cell == null || (cell instanceof String text && text.isBlank());
    }

    private boolean isRecord() {
        return !parts.getFirst().name.isEmpty();
    }

    private Object read(Row row, int part) {
        List<Object> cells = cells(row, parts.get(part).columns);
        ObjectType type = types.get(part);
        if (type == ObjectType.BITS) {
            return BitColumns.read(row, row.fieldIndex(parts.get(part).columns.getFirst()), parts.get(part).bits);
        }
        int wanted = type == ObjectType.PLACE ? 2 : takesSeveralCells(type) ? cells.size() : 1;
        if (cells.size() != wanted) {
            throw new IllegalArgumentException(
                    "expected " + wanted + " values in " + parts.get(part).columns + ", found " + cells.size());
        }
        return switch (type) {
            case VECTOR -> {
                float[] vector = new float[cells.size()];
                for (int i = 0; i < vector.length; i++) {
                    vector[i] = (float) number(cells.get(i));
                }
                yield vector;
            }
            case PLACE -> new Place(number(cells.get(0)), number(cells.get(1)));
            case TOKENS -> cells.stream().map(Object::toString).collect(Collectors.toSet());
            case NUMBER -> number(cells.getFirst());
            default -> text(cells);
        };
    }

    /** Returns the values of some columns, with arrays laid out flat. */
    private static List<Object> cells(Row row, List<String> columns) {
        List<Object> cells = new ArrayList<>();
        for (String column : columns) {
            int index = row.fieldIndex(column);
            Object cell = row.isNullAt(index) ? null : cell(row, index);
            for (Object value : cell instanceof List<?> several ? several : Collections.singletonList(cell)) {
                if (value == null) {
                    throw new IllegalArgumentException("column " + column + " holds a null");
                }
                cells.add(value);
            }
        }
        return cells;
    }

    /** Returns a cell that is not null, as a list if it is an array or a vector. */
    static Object cell(Row row, int index) {
        Object cell = row.get(index);
        if (cell instanceof scala.collection.Seq<?>) {
            return row.getList(index);
        }
        return isMlVector(cell) ? coordinates(cell) : cell;
    }

    /** Known by name, dense or sparse and in either package, since a program need not have MLlib on its class path. */
    private static boolean isMlVector(Object cell) {
        return ML_VECTORS.contains(cell.getClass().getName());
    }

    private static List<Double> coordinates(Object vector) {
        try {
            return Arrays.stream(
                            (double[]) vector.getClass().getMethod("toArray").invoke(vector))
                    .boxed()
                    .toList();
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("cannot read a " + vector.getClass().getName(), e);
        }
    }

    private static String text(List<Object> cells) {
        if (cells.getFirst() instanceof byte[] || cells.getFirst() instanceof Row) {
            throw new IllegalArgumentException("expected text, found a binary value or a struct");
        }
        return cells.getFirst().toString();
    }

    private static double number(Object cell) {
        try {
            return (cell instanceof Number number
                            ? number
                            : new BigDecimal(cell.toString().strip()))
                    .doubleValue();
        } catch (NumberFormatException e) {
            throw new IllegalArgumentException("'" + cell + "' is not a number", e);
        }
    }
}
