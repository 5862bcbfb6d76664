/**
 * Finds the candidate pairs through a database, and makes groups and links of scored ones. It may use {@code text}.
 */
@NullMarked
package io.nigh.linkage.pairs;

import org.jspecify.annotations.NullMarked;
