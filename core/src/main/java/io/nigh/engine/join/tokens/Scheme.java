package io.nigh.engine.join.tokens;

/**
 * A way to list values under tokens, so that the lists of a few tokens hold all that are near a given value. Tokens are
 * hashes: two that collide cost time, and no pair. Many threads use a scheme at once.
 */
public interface Scheme {
    /** Gives every value the one token, so that nothing is left out. */
    Scheme ANYTHING = new Scheme() {
        @Override
        public void list(byte[] value, TokenBatch out) {
            out.add(0);
        }

        @Override
        public double seek(byte[] value, TokenBatch out) {
            out.add(0);
            return Double.POSITIVE_INFINITY;
        }
    };

    /** Adds the tokens under which a right value is listed. */
    void list(byte[] value, TokenBatch out);

    /** Adds the tokens that a left value looks up, and returns the least distance to a value that has none of them. */
    double seek(byte[] value, TokenBatch out);
}
