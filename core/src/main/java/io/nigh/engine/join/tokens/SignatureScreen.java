package io.nigh.engine.join.tokens;

import java.util.List;

/** Rejects a candidate by its 64-bit signature, with no look at the object. One thread uses it at a time. */
public sealed interface SignatureScreen permits FieldScreen, SetScreen {
    /** Returns the signature of an object, given the values of its fields. */
    long signature(List<byte[]> values);

    /** Turns to a left object, and returns in how many bits the signature of a partner can differ from its own. */
    int prepare(List<byte[]> values, long signature);

    /** Returns false if a right object is too far from the left one. */
    boolean passes(long own, long other, int mostFlips);
}
