package io.nigh.spark;

import static org.apache.spark.sql.functions.unix_micros;

import java.io.Serializable;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.BinaryType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DateType;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.types.TimestampType;
import org.apache.spark.sql.types.UserDefinedType;

/**
 * The columns that are kept as attributes, and how their cells are stored.
 *
 * @param instants those that hold Spark's timestamps, which are stored in UTC; {@link SessionTimes} filters on them
 */
record AttributeColumns(List<String> names, List<String> instants) implements Serializable {
    static final AttributeColumns NONE = new AttributeColumns(List.of(), List.of());

    /** Takes the columns of one plain value that are neither key nor object. */
    static AttributeColumns of(Dataset<Row> rows, String keyColumn, RowMetric<?> metric) {
        List<StructField> fields = Arrays.stream(rows.schema().fields())
                .filter(field -> isPlain(field.dataType()))
                .filter(field ->
                        !field.name().equals(keyColumn) && !metric.columns().contains(field.name()))
                .toList();
        return new AttributeColumns(
                fields.stream().map(StructField::name).toList(),
                fields.stream()
                        .filter(field -> field.dataType() instanceof TimestampType)
                        .map(StructField::name)
                        .toList());
    }

    AttributeColumns only(Predicate<String> wanted) {
        return new AttributeColumns(
                names.stream().filter(wanted).toList(),
                instants.stream().filter(wanted).toList());
    }

    private static boolean isPlain(DataType type) {
        return !(type instanceof ArrayType
                || type instanceof MapType
                || type instanceof StructType
                || type instanceof BinaryType
                || (type instanceof UserDefinedType<?> own && !isPlain(own.sqlType())));
    }

    /** Spark turns times into Java's objects in the JVM's zone and calendar, so they leave it as numbers or text. */
    Column select(String name, Column cells, DataType type) {
        if (instants.contains(name)) {
            return unix_micros(cells.cast("timestamp"));
        }
        return type instanceof TimestampType || type instanceof DateType ? cells.cast("string") : cells;
    }

    /** Reads a row whose columns were {@linkplain #select selected}. */
    Map<String, Object> read(Row row) {
        Map<String, Object> attributes = new LinkedHashMap<>();
        for (String name : names) {
            Object cell = row.get(row.fieldIndex(name));
            // Spark's NaN is a missing value, like its null.
            if (cell != null && !(cell instanceof Number number && !Double.isFinite(number.doubleValue()))) {
                attributes.put(name, instants.contains(name) ? instant((Long) cell) : plain(cell));
            }
        }
        return attributes;
    }

    static String instant(long micros) {
        return Instant.EPOCH.plus(micros, ChronoUnit.MICROS).toString();
    }

    /** A whole number keeps every digit. Beyond 64 bits that takes text, which filters compare as the number. */
    private static Object plain(Object cell) {
        if (cell instanceof BigDecimal decimal && decimal.stripTrailingZeros().scale() <= 0) {
            BigInteger whole = decimal.toBigInteger();
            return whole.bitLength() < Long.SIZE ? (Object) whole.longValue() : whole.toString();
        }
        return cell instanceof Number || cell instanceof Boolean ? cell : cell.toString();
    }
}
