/**
 * Similarity joins: their steps, and how one runs on two commits. It may use {@code query} and {@code commit}.
 */
@NullMarked
package io.nigh.engine.join;

import org.jspecify.annotations.NullMarked;
