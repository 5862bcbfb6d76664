/**
 * Nigh's own exports, in CSV and JSON Lines. It may use {@code source}, {@code table} and {@code csv}.
 */
@NullMarked
package io.nigh.formats.input.exported;

import org.jspecify.annotations.NullMarked;
