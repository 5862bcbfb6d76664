/**
 * Postings: for each token, the ids of the objects that have it. It knows nothing of what a token means, and uses only
 * {@code storage}.
 *
 * <p>The lists lie in immutable {@linkplain io.nigh.postings.Segment segments}. Each commit adds one, and segments of
 * like size are merged. An id is live in one segment at most; in any other that lists it, it is marked dead.
 */
@NullMarked
package io.nigh.postings;

import org.jspecify.annotations.NullMarked;
