/**
 * Rows under columns, whatever file they came from: where the header is, what each column holds, and which columns
 * make the key, the fields and the attributes. It may use {@code source}.
 */
@NullMarked
package io.nigh.formats.input.table;

import org.jspecify.annotations.NullMarked;
