package io.nigh.engine.join.tokens;

import io.nigh.metric.space.CappedSpace;

/**
 * Another scheme under a cap, and perhaps a price for missing values. Those are listed under a token of their own. A
 * left value may look that up too, or else promise no more than their price.
 */
record Capped(Scheme inner, CappedSpace<?> space, boolean seeksMissing) implements Scheme {
    private static final long MISSING = 0x6D697373696E67L;

    @Override
    public void list(byte[] value, TokenBatch out) {
        if (!space.isMissing(value.length)) {
            inner.list(value, out);
        } else if (seeksMissing) {
            out.add(MISSING);
        }
    }

    @Override
    public double seek(byte[] value, TokenBatch out) {
        if (space.isMissing(value.length)) {
            return space.missing();
        }
        if (seeksMissing) {
            out.add(MISSING);
        }
        return Math.min(inner.seek(value, out), space.takesMissing() && !seeksMissing ? space.missing() : space.cap());
    }

    @Override
    public String toString() {
        return inner + (seeksMissing ? ", or missing" : "");
    }
}
