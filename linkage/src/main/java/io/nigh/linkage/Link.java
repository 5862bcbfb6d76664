package io.nigh.linkage;

/**
 * A row of the left table and a row of the right one that are the same thing. Rows count from 0.
 *
 * @param score from 0 to 1; see {@link Method}
 */
public record Link(int left, int right, double score) {}
