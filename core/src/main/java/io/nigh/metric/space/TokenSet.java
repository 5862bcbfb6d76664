package io.nigh.metric.space;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.nigh.util.ByteWriter;
import io.nigh.util.Bytes;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;

/**
 * The layout of a set of tokens: their count, then each token's hash, length and UTF-8, ordered by hash and then by
 * bytes. Two sets are merged by their hashes, and bytes are compared only where those agree.
 */
final class TokenSet {
    private record Token(int hash, byte[] bytes) {}

    private static final Comparator<Token> ORDER =
            Comparator.comparingInt(Token::hash).thenComparing(Token::bytes, Arrays::compare);

    private TokenSet() {}

    /** Writes tokens that are all different. */
    static ByteWriter write(Collection<String> distinct) {
        List<Token> tokens = distinct.stream()
                .map(token -> new Token(hash(token), token.getBytes(UTF_8)))
                .sorted(ORDER)
                .toList();
        ByteWriter out = new ByteWriter().putVarLong(tokens.size());
        for (Token token : tokens) {
            out.putInt(token.hash()).putBytes(token.bytes());
        }
        return out;
    }

    /** Hands over each token, and returns where the set ends. */
    static int read(byte[] data, int offset, Consumer<String> tokens) {
        int count = Varints.get(data, offset);
        int at = offset + Varints.size(count);
        for (int i = 0; i < count; i++) {
            int end = next(data, at);
            tokens.accept(new String(data, start(data, at), end - start(data, at), UTF_8));
            at = end;
        }
        return at;
    }

    static int[] hashes(byte[] object) {
        int[] hashes = new int[Varints.get(object, 0)];
        for (int i = 0, at = Varints.size(hashes.length); i < hashes.length; i++, at = next(object, at)) {
            hashes[i] = Bytes.getInt(object, at);
        }
        return hashes;
    }

    static double jaccard(byte[] query, byte[] data, int offset, double limit) {
        int total = Varints.get(query, 0) + Varints.get(data, offset);
        // With s tokens shared the distance is (total − 2s) ÷ (total − s). The slack covers the rounding.
        int needed = limit < 1 ? (int) Math.ceil(total * (1 - limit) / (2 - limit) - 1e-6) : 0;
        int shared = shared(query, data, offset, needed);
        return shared < 0 ? NamedSpace.BEYOND : total == 0 ? 0 : (total - 2 * shared) / (double) (total - shared);
    }

    /** Returns how many tokens two sets share, or −1 once those that are left cannot make up the needed count. */
    private static int shared(byte[] query, byte[] data, int offset, int needed) {
        int queryLeft = Varints.get(query, 0);
        int otherLeft = Varints.get(data, offset);
        int here = Varints.size(queryLeft);
        int there = offset + Varints.size(otherLeft);
        int shared = 0;
        while (queryLeft > 0 && otherLeft > 0) {
            if (shared + Math.min(queryLeft, otherLeft) < needed) {
                return -1;
            }
            int order = compare(query, here, data, there);
            // Masks stand in for branches, which would be guessed wrong every other time.
            int takesHere = (order - 1) >> 31;
            int takesThere = ~order >> 31;
            shared -= takesHere & takesThere;
            here += (next(query, here) - here) & takesHere;
            there += (next(data, there) - there) & takesThere;
            queryLeft += takesHere;
            otherLeft += takesThere;
        }
        return shared;
    }

    /**
     * Returns the summed weight of the query's tokens that the other set has too, or −1 once those that it lacks weigh
     * more than may be lost.
     */
    static int sharedWeight(byte[] query, int[] weights, int mayLose, byte[] data, int offset) {
        int otherLeft = Varints.get(data, offset);
        int here = Varints.size(weights.length);
        int there = offset + Varints.size(otherLeft);
        int shared = 0;
        for (int token = 0, lost = 0; token < weights.length && otherLeft > 0; ) {
            int order = compare(query, here, data, there);
            shared += order == 0 ? weights[token] : 0;
            lost += order < 0 ? weights[token] : 0;
            if (lost > mayLose) {
                return -1;
            }
            if (order <= 0) {
                here = next(query, here);
                token++;
            }
            if (order >= 0) {
                there = next(data, there);
                otherLeft--;
            }
        }
        return shared;
    }

    private static int compare(byte[] first, int here, byte[] second, int there) {
        long order = (long) Bytes.getInt(first, here) - Bytes.getInt(second, there);
        return order != 0
                ? (int) (order >> 63) | 1
                : Arrays.compare(
                        first,
                        start(first, here),
                        next(first, here),
                        second,
                        start(second, there),
                        next(second, there));
    }

    private static int start(byte[] data, int token) {
        int at = token + Integer.BYTES;
        return at + (data[at] >= 0 ? 1 : Varints.size(Varints.get(data, at)));
    }

    private static int next(byte[] data, int token) {
        int length = data[token + Integer.BYTES];
        if (length >= 0) {
            return token + Integer.BYTES + 1 + length;
        }
        length = Varints.get(data, token + Integer.BYTES);
        return token + Integer.BYTES + Varints.size(length) + length;
    }

    /** Part of the file format. Sketches take their buckets from it, so all of its bits are mixed. */
    static int hash(String token) {
        long hash = 0;
        for (int i = 0; i < token.length(); i++) {
            hash = (hash + token.charAt(i) + 1) * 0x9E3779B97F4A7C15L;
            hash ^= hash >>> 29;
        }
        return (int) ((hash * 0x9E3779B97F4A7C15L) >>> 32);
    }
}
