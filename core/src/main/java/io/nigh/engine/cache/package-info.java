/**
 * The inverted cache of Antol and Dohnal, "Optimizing Query Performance with Inverted Cache in Metric Spaces": the
 * answers that wait, those that were learnt, and the count that they give each region. It uses no other part of the
 * engine.
 */
@NullMarked
package io.nigh.engine.cache;

import org.jspecify.annotations.NullMarked;
