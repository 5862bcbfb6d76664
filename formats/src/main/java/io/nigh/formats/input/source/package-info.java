/**
 * What every reader stands on: an input's bytes and text, the user's settings, and the {@code Source} that a reader
 * gives back. It knows no format.
 */
@NullMarked
package io.nigh.formats.input.source;

import org.jspecify.annotations.NullMarked;
