/**
 * Searches that look up an object's own tokens in postings: the parts of a hash, or the members of a set. Each weighs
 * its own cost against a sweep's. It may use {@code postings}, {@code search} and {@code metric}, and knows no index.
 */
@NullMarked
package io.nigh.tokens;

import org.jspecify.annotations.NullMarked;
