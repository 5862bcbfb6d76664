/**
 * Binary arrays of numbers, such as NumPy's, TEXMEX's and HDF5's. It may use {@code source}.
 */
@NullMarked
package io.nigh.formats.input.array;

import org.jspecify.annotations.NullMarked;
