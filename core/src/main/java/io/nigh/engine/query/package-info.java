/**
 * Queries: their steps, how one runs on a commit, and its hits. It may use {@code commit} and {@code cache}.
 */
@NullMarked
package io.nigh.engine.query;

import org.jspecify.annotations.NullMarked;
