/** Bulk loading. It uses {@code node} and {@code write}. */
@NullMarked
package io.nigh.index.mtree.bulk;

import org.jspecify.annotations.NullMarked;
