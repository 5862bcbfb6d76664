/**
 * A database and its snapshots, as the API promises them. These hand each call to one of the packages below: reading a
 * commit, queries, joins, writing and upkeep.
 */
@NullMarked
package io.nigh.engine;

import org.jspecify.annotations.NullMarked;
