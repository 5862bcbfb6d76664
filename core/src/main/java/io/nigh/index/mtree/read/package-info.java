/** Searches, measures and verifies a stored tree. Of the M-tree's packages it uses only {@code node}. */
@NullMarked
package io.nigh.index.mtree.read;

import org.jspecify.annotations.NullMarked;
