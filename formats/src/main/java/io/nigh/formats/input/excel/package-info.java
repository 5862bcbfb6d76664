/**
 * Excel workbooks. It may use {@code source} and {@code table}.
 */
@NullMarked
package io.nigh.formats.input.excel;

import org.jspecify.annotations.NullMarked;
