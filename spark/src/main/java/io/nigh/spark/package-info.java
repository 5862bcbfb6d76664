/**
 * Exact search and joins over a folder of Nigh databases, on Apache Spark. Start at {@link io.nigh.spark.Shards}. It uses
 * {@code core}, the spellings of bits from {@code formats}, and Spark.
 */
@NullMarked
package io.nigh.spark;

import org.jspecify.annotations.NullMarked;
