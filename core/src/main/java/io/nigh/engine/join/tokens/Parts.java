package io.nigh.engine.join.tokens;

import java.util.Arrays;
import java.util.stream.LongStream;

/**
 * Tokens for Hamming's distance, as in Norouzi, Punjani and Fleet, "Fast Search in Hamming Space with Multi-Index
 * Hashing". The bits are cut into parts, each with a quota, and the quotas sum to r + 1. Within r some part then differs
 * in fewer bits than its quota, so a left hash looks up each of its parts with up to that many bits flipped.
 *
 * <p>More is true if the parts form a ring. Sum each part's differences less its quota, and start after the last
 * place where that sum is highest: every chain of parts from there stays below its summed quotas. So where the hash is
 * the whole object, a token's signature is the 64 bits that follow it, which tells more than a fold of all the bits.
 */
final class Parts implements Scheme {
    private final int bits;
    private final int radius;
    private final boolean whole;
    private final Part[] parts;

    /**
     * One part.
     *
     * @param width how many of its first bits make the token
     * @param flips every way to flip fewer of those than its quota
     * @param chainQuota the sum of the quotas of the parts that its token and its signature touch
     */
    @SuppressWarnings("ArrayRecordComponent")
    private record Part(int start, int width, long[] flips, int chainQuota) {}

    /**
     * Makes a scheme of at most r + 1 parts.
     *
     * @param widest how many bits of a part are used at most, if any of them are to be flipped
     * @param whole whether the hash is the whole object, and not a field
     */
    Parts(int bits, int radius, int count, int widest, boolean whole) {
        this.bits = bits;
        this.radius = radius;
        this.whole = whole;
        this.parts = new Part[count];
        for (int part = 0; part < count; part++) {
            int quota = quota(part);
            int width = Math.min(start(part + 1) - start(part), quota > 1 ? widest : Long.SIZE - 1);
            int chainQuota = 0;
            for (int next = part; next < part + count && start(next) < start(part) + width + Long.SIZE; next++) {
                chainQuota += quota(next % count);
            }
            parts[part] = new Part(start(part), width, flips(width, quota - 1).toArray(), chainQuota);
        }
    }

    /** Returns at least the number of tokens that a left hash would look up. */
    static double lookups(int bits, int radius, int count, int widest) {
        int width = Math.min(Math.ceilDiv(bits, count), widest);
        double sum = 1;
        double choices = 1;
        for (int flipped = 1; flipped <= Math.min(width, radius / count); flipped++) {
            choices *= (width - flipped + 1.0) / flipped;
            sum += choices;
        }
        return sum * count;
    }

    private int start(int part) {
        return (int) ((long) bits * part / parts.length);
    }

    private int quota(int part) {
        return (radius + parts.length - part) / parts.length;
    }

    private static LongStream flips(int width, int most) {
        LongStream others = LongStream.range(0, most == 0 ? 0 : width)
                .flatMap(top -> flips((int) top, most - 1).map(lower -> lower | 1L << top));
        return LongStream.concat(LongStream.of(0), others);
    }

    @Override
    public void list(byte[] value, TokenBatch out) {
        add(value, false, out);
    }

    @Override
    public double seek(byte[] value, TokenBatch out) {
        add(value, true, out);
        return radius + 1;
    }

    private void add(byte[] value, boolean flipping, TokenBatch out) {
        for (Part part : parts) {
            long token = read(value, part.start, part.width) ^ TokenBatch.mix(part.start + 1L);
            long following = whole ? read(value, part.start + part.width, Math.min(Long.SIZE, bits - part.width)) : 0;
            for (int i = 0; i < (flipping ? part.flips.length : 1); i++) {
                if (whole) {
                    out.add(token ^ part.flips[i], following, part.chainQuota - 1 - Long.bitCount(part.flips[i]));
                } else {
                    out.add(token ^ part.flips[i]);
                }
            }
        }
    }

    /** Reads up to 64 bits, going round from the last to the first. */
    private long read(byte[] value, int from, int count) {
        long read = -(from & 7);
        int at = from >>> 3;
        long bitsRead = 0;
        for (; read < count; read += Byte.SIZE, at++) {
            long eight = value[at < value.length ? at : at - value.length] & 0xFF;
            bitsRead |= read < 0 ? eight >>> -read : eight << read;
        }
        return count == Long.SIZE ? bitsRead : bitsRead & ((1L << count) - 1);
    }

    @Override
    public String toString() {
        return radius + " bits in parts of "
                + Arrays.stream(parts).map(Part::width).toList();
    }
}
