/**
 * Finds the duplicates in a table, and links two tables, with no labels. Start at {@link io.nigh.linkage.Linkage}. It
 * uses only what core exports, and the packages below it in the order {@code report}, {@code scoring}, {@code pairs},
 * {@code text}.
 */
@NullMarked
package io.nigh.linkage;

import org.jspecify.annotations.NullMarked;
