/** The quality and speed of de-duplication and linking, on labelled tables. It uses the public API alone. */
@NullMarked
package io.nigh.bench.linkage;

import org.jspecify.annotations.NullMarked;
