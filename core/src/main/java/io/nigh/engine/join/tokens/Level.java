package io.nigh.engine.join.tokens;

/** A scheme for one field of a record, or for the whole of any other object, which counts as field 0 with weight 1. */
public record Level(int field, double weight, Scheme scheme) {
    /** Lists every object, and so needs no other level beside it. */
    public static final Level ANYTHING = new Level(0, 1, Scheme.ANYTHING);
}
