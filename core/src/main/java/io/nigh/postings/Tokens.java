package io.nigh.postings;

/** The tokens of one object. */
public interface Tokens {
    void addTo(TokenSink sink);
}
