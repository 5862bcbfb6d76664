package io.nigh.tokens;

import io.nigh.postings.Postings;
import io.nigh.postings.TokenSink;
import io.nigh.util.Bytes;
import java.util.Arrays;

/**
 * Lists a hash under each 16-bit part of its first four 64-bit words, with the part's word as the payload. Further bits
 * only add to a distance, so leaving them out loses no match.
 */
final class HashParts implements TokenScheme {
    static final int PART_BITS = 16;
    static final int PART_VALUES = 1 << PART_BITS;

    private static final int MOST_WORDS = 4;

    /** Returns the words of a hash. One of under 64 bits has a word all the same, filled with zeros. */
    static long[] words(byte[] hash) {
        byte[] whole = hash.length < Long.BYTES ? Arrays.copyOf(hash, Long.BYTES) : hash;
        long[] words = new long[Math.min(MOST_WORDS, whole.length / Long.BYTES)];
        Arrays.setAll(words, word -> Bytes.getLong(whole, word * Long.BYTES));
        return words;
    }

    /** Returns how many parts each word of a hash has. */
    static int parts(byte[] hash) {
        return Math.clamp(hash.length * Byte.SIZE / PART_BITS, 1, Long.SIZE / PART_BITS);
    }

    static int part(long word, int part) {
        return (int) (word >>> (part * PART_BITS)) & (PART_VALUES - 1);
    }

    static long token(int word, int part, int value) {
        return (long) (word * (Long.SIZE / PART_BITS) + part) * PART_VALUES + value;
    }

    @Override
    public void addTokens(byte[] hash, TokenSink sink) {
        long[] words = words(hash);
        for (int word = 0; word < words.length; word++) {
            for (int part = 0; part < parts(hash); part++) {
                sink.add(token(word, part, part(words[word], part)), words[word]);
            }
        }
    }

    @Override
    public boolean search(Postings postings, Verifier verifier) {
        return new HashSearch(postings.segments(), verifier).run();
    }
}
