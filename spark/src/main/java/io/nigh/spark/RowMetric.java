package io.nigh.spark;

import io.nigh.metric.Metric;
import java.io.Serializable;
import java.util.List;
import org.apache.spark.sql.Row;

/**
 * A metric, and the way to get its objects out of a data frame's rows. Spark sends it to the executors. Implement it
 * for a metric of your own.
 *
 * @param <T> the type of the objects
 */
public interface RowMetric<T> extends Serializable {
    /**
     * Returns a built-in metric over some columns, such as {@code of("haversine", "lat", "lon")}. A vector is an array,
     * an ML vector or a column for each coordinate, and tokens are an array of strings. Bits are a binary value, a 64-bit
     * integer, text, or an array of bits, bytes or such integers.
     */
    static RowMetric<?> of(String metric, String... columns) {
        return ColumnMetric.of(List.of(new ColumnMetric.Part("", metric, List.of(columns), null)));
    }

    /** Returns the metric of records whose fields are each given as {@code NAME:METRIC[:COLUMN,COLUMN...]}. */
    static RowMetric<?> ofFields(String... fields) {
        return ColumnMetric.of(
                List.of(fields).stream().map(ColumnMetric.Part::parse).toList());
    }

    /**
     * Returns a built-in metric that reads bits as {@code "hex"}, {@code "decimal"} or {@code "binary"}, for a column
     * whose values do not show which they are.
     */
    default RowMetric<T> withBits(String spelling) {
        throw new UnsupportedOperationException("only a built-in metric can be told how bits are spelt");
    }

    /** Makes the metric. It is called on the driver and on each executor, so the metric need not be serializable. */
    Metric<T> metric();

    /** Names the columns that {@link #read} uses. The others become attributes. */
    List<String> columns();

    /** Returns a row's object, or throws {@link IllegalArgumentException} with the reason why it has none. */
    T read(Row row);
}
