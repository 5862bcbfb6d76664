package io.nigh.bench.speed;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Hamming search as a loop over one array, with loops of their own for 64 and 256 bits. */
final class HashLoop implements TokenRaces.Peer<byte[]> {
    private final int width;
    private final long[] all;

    HashLoop(List<byte[]> hashes) {
        width = Math.ceilDiv(hashes.getFirst().length, Long.BYTES);
        all = new long[width * hashes.size()];
        for (int i = 0; i < hashes.size(); i++) {
            System.arraycopy(words(hashes.get(i)), 0, all, i * width, width);
        }
    }

    static long[] words(byte[] bits) {
        return Arrays.copyOf(BitSet.valueOf(bits).toLongArray(), Math.ceilDiv(bits.length, Long.BYTES));
    }

    @Override
    public double[] search(byte[] query, int k, double radius) {
        long[] words = words(query);
        Nearest nearest = new Nearest(k, radius);
        for (int at = next(0, words, nearest); at < all.length; at = next(at + width, words, nearest)) {
            nearest.offer(distance(at, words));
        }
        return nearest.ascending();
    }

    private int next(int from, long[] words, Nearest nearest) {
        int most = (int) Math.floor(nearest.limit());
        return switch (width) {
            case 1 -> next64(from, words[0], most);
            case 4 -> next256(from, words[0], words[1], words[2], words[3], most);
            default -> {
                int at = from;
                while (at < all.length && distance(at, words) > most) {
                    at += width;
                }
                yield at;
            }
        };
    }

    private int next64(int from, long word, int most) {
        for (int at = from; at < all.length; at++) {
            if (Long.bitCount(all[at] ^ word) <= most) {
                return at;
            }
        }
        return all.length;
    }

    private int next256(int from, long first, long second, long third, long fourth, int most) {
        for (int at = from; at < all.length; at += 4) {
            int half = Long.bitCount(all[at] ^ first) + Long.bitCount(all[at + 1] ^ second);
            if (half + Long.bitCount(all[at + 2] ^ third) + Long.bitCount(all[at + 3] ^ fourth) <= most) {
                return at;
            }
        }
        return all.length;
    }

    private int distance(int at, long[] words) {
        int count = 0;
        for (int word = 0; word < words.length; word++) {
            count += Long.bitCount(all[at + word] ^ words[word]);
        }
        return count;
    }
}
