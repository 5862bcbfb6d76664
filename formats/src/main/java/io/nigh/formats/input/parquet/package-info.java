/**
 * Apache Parquet. It may use {@code source} and {@code table}.
 */
@NullMarked
package io.nigh.formats.input.parquet;

import org.jspecify.annotations.NullMarked;
