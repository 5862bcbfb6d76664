/**
 * Reads the files that people have, as a stream of objects. Start at {@link io.nigh.formats.input.Input}.
 *
 * <p>{@code InputBytes} unpacks the file, {@code Detection} picks a {@code Source} for its format, and {@code Input}
 * turns the source's loose values into a metric's objects. The packages below hold a family of formats each, and are
 * not for use outside this module. Of this package they know only the plain values: rows, places, fields, formats
 * and exceptions.
 */
@NullMarked
package io.nigh.formats.input;

import org.jspecify.annotations.NullMarked;
