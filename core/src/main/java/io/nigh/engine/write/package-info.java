/**
 * Transactions, and the one writer that turns them into commits. It may use {@code commit} and {@code cache}.
 */
@NullMarked
package io.nigh.engine.write;

import org.jspecify.annotations.NullMarked;
