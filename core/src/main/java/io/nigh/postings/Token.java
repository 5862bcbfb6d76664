package io.nigh.postings;

import io.nigh.util.ByteReader;
import io.nigh.util.ByteWriter;
import java.util.Arrays;

/** What objects are listed under. Tokens order by their number, from 0 to 2⁶², and then by unsigned bytes. */
public record Token(long number, byte[] text) implements Comparable<Token> {
    /** The longest text of a token that is stored. */
    public static final int MAX_TEXT = 255;

    static final long MAX_NUMBER = 1L << 62;

    static final byte[] NO_TEXT = {};

    /** Each segment lists all of its ids under this one, which comes before any other. */
    static final Token MEMBERS = of(-1);

    /** Returns a token with no text. */
    public static Token of(long number) {
        return new Token(number, NO_TEXT);
    }

    static Token read(ByteReader in) {
        long number = in.getVarLong();
        return new Token(number, in.getBytes());
    }

    void write(ByteWriter out) {
        out.putVarLong(number).putBytes(text);
    }

    /** Returns the least token after this one. */
    public Token next() {
        return new Token(number, Arrays.copyOf(text, text.length + 1));
    }

    @Override
    public int compareTo(Token other) {
        return number != other.number ? Long.compare(number, other.number) : Arrays.compareUnsigned(text, other.text);
    }
}
