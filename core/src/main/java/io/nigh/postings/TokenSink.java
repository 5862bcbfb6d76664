package io.nigh.postings;

/** Takes the tokens of one object, in any order. Of a token that comes twice, the first payload is kept. */
public interface TokenSink {
    /**
     * Takes a {@link Token}, whose text is copied from the start of an array.
     *
     * @param payload is stored beside the id, in as many bytes as its neighbours need: none, if they are all 0
     */
    void add(long number, byte[] text, int length, long payload);

    /** Takes a token with no text. */
    default void add(long number, long payload) {
        add(number, Token.NO_TEXT, 0, payload);
    }
}
