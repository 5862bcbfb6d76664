/** Self-joins of hashes, sets, words and records, raced with specialists. It uses the public API alone. */
@NullMarked
package io.nigh.bench.joins;

import org.jspecify.annotations.NullMarked;
