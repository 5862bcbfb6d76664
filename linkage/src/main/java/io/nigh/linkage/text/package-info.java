/**
 * Cells as they are compared: folded, cut into grams, and graded by how far they agree. It uses only the JDK.
 */
@NullMarked
package io.nigh.linkage.text;

import org.jspecify.annotations.NullMarked;
