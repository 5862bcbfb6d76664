/**
 * The two ways to score a candidate pair. It may use {@code pairs} and {@code text}.
 */
@NullMarked
package io.nigh.linkage.scoring;

import org.jspecify.annotations.NullMarked;
