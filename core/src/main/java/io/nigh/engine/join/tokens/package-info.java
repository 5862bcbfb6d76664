/**
 * Blocking that loses no pair: ways to give objects tokens so that near ones share one, and 64-bit signatures that
 * reject most others that do. It may use {@code metric}, and knows nothing of commits or files.
 */
@NullMarked
package io.nigh.engine.join.tokens;

import org.jspecify.annotations.NullMarked;
