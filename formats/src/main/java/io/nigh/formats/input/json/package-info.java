/**
 * JSON and JSON Lines. It may use {@code source}, {@code table} and {@code exported}.
 */
@NullMarked
package io.nigh.formats.input.json;

import org.jspecify.annotations.NullMarked;
