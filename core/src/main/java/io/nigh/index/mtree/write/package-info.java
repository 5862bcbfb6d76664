/** Insertion, node splitting and deletion. It uses {@code node} and the split policies. */
@NullMarked
package io.nigh.index.mtree.write;

import org.jspecify.annotations.NullMarked;
