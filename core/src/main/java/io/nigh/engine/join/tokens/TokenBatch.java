package io.nigh.engine.join.tokens;

import java.util.Arrays;

/**
 * The tokens of a few objects, for one thread. Each has a signature, which a list keeps beside a right object. A left
 * object's also says in how many bits the signature of a partner can differ.
 */
public final class TokenBatch {
    /** The low bits of a token are not mixed, so that tokens that differ only there have their lists side by side. */
    private static final int LOW_BITS = 16;

    private long[] hashes = new long[64];
    private long[] signatures = new long[64];
    private int[] mostFlips = new int[64];
    private long[] work = new long[64];
    private int size;
    private long salt;
    private long objectSignature;
    private int objectMostFlips;

    /** Returns a number all of whose bits depend on all those of another. */
    static long mix(long number) {
        long mixed = (number ^ number >>> 32) * 0x9E3779B97F4A7C15L;
        mixed = (mixed ^ mixed >>> 29) * 0xBF58476D1CE4E5B9L;
        return mixed ^ mixed >>> 32;
    }

    public void clear() {
        size = 0;
    }

    /**
     * Starts on another object, whose tokens follow those that there are.
     *
     * @param agreed what its partners must agree with, which becomes part of each token
     */
    public void start(byte[] agreed, long signature, int most) {
        salt = 0;
        for (byte each : agreed) {
            salt = (salt + each + 1) * 0x9E3779B97F4A7C15L;
        }
        objectSignature = signature;
        objectMostFlips = most;
    }

    /** Adds a token with the signature of the whole object. */
    void add(long token) {
        add(token, objectSignature, objectMostFlips);
    }

    /** Adds a token with a signature of its own. */
    void add(long token, long signature, int most) {
        if (size == hashes.length) {
            hashes = Arrays.copyOf(hashes, 2 * size);
            signatures = Arrays.copyOf(signatures, 2 * size);
            mostFlips = Arrays.copyOf(mostFlips, 2 * size);
        }
        hashes[size] = mix((token >>> LOW_BITS) + salt) + (token & ((1 << LOW_BITS) - 1));
        signatures[size] = signature;
        mostFlips[size++] = most;
    }

    /** Removes the tokens from some place on, and returns their hashes. */
    long[] takeFrom(int first) {
        long[] taken = Arrays.copyOfRange(hashes, first, size);
        size = first;
        return taken;
    }

    /** Lends a scheme an array of at least some length, until it returns. */
    long[] work(int length) {
        if (work.length < length) {
            work = new long[length];
        }
        return work;
    }

    public int size() {
        return size;
    }

    public long hash(int token) {
        return hashes[token];
    }

    public long signature(int token) {
        return signatures[token];
    }

    public int mostFlips(int token) {
        return mostFlips[token];
    }
}
