/**
 * Formats with an object on a line or a few: plain lines, vectors as text, fingerprints and sequences. It may use
 * {@code source} and {@code table}.
 */
@NullMarked
package io.nigh.formats.input.lines;

import org.jspecify.annotations.NullMarked;
