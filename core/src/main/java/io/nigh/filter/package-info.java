/**
 * Conditions on keys and attributes: their syntax, their meaning, and the tokens under which postings list a value. It
 * uses {@code attribute} and the tokens of {@code postings}.
 */
@NullMarked
package io.nigh.filter;

import org.jspecify.annotations.NullMarked;
