/** The tree's nodes and entries, and how they lie in pages. It uses no other package of the M-tree. */
@NullMarked
package io.nigh.index.mtree.node;

import org.jspecify.annotations.NullMarked;
