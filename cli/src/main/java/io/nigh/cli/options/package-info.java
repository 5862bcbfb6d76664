/** Options that several commands share, and their typed values. It may use {@code exit} and {@code terminal}. */
@NullMarked
package io.nigh.cli.options;

import org.jspecify.annotations.NullMarked;
