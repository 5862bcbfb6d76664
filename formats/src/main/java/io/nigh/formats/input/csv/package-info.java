/**
 * Delimited text. It may use {@code source}, {@code table} and {@code lines}.
 */
@NullMarked
package io.nigh.formats.input.csv;

import org.jspecify.annotations.NullMarked;
