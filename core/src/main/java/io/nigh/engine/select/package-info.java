/**
 * Finding the objects that pass a filter, through the attributes' postings and their rows. It may use the floors under
 * the engine.
 */
@NullMarked
package io.nigh.engine.select;

import org.jspecify.annotations.NullMarked;
