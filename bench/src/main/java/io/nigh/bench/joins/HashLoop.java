package io.nigh.bench.joins;

import java.nio.ByteBuffer;
import java.util.List;

/** Compares all pairs of hashes whose length is a multiple of 64 bits. */
final class HashLoop implements Peer {
    private final int width;
    private final int radius;
    private final long[] words;

    HashLoop(List<byte[]> hashes, int radius) {
        this.width = hashes.getFirst().length / Long.BYTES;
        this.radius = radius;
        this.words = new long[width * hashes.size()];
        for (int row = 0; row < hashes.size(); row++) {
            ByteBuffer.wrap(hashes.get(row)).asLongBuffer().get(words, row * width, width);
        }
    }

    @Override
    public String name() {
        return "a loop over a long[]";
    }

    @Override
    public void join(Answer answer) {
        for (int left = 0; left < words.length / width; left++) {
            if (width == 1) {
                joinNarrow(left, answer);
            } else {
                joinWide(left, answer);
            }
        }
    }

    private void joinNarrow(int left, Answer answer) {
        long own = words[left];
        for (int right = left + 1; right < words.length; right++) {
            if (Long.bitCount(own ^ words[right]) <= radius) {
                answer.add(left, right, Long.bitCount(own ^ words[right]));
            }
        }
    }

    /** The first two words settle nearly every pair. */
    private void joinWide(int left, Answer answer) {
        long first = words[left * width];
        long second = words[left * width + 1];
        for (int at = (left + 1) * width; at < words.length; at += width) {
            int distance = Long.bitCount(first ^ words[at]) + Long.bitCount(second ^ words[at + 1]);
            if (distance <= radius) {
                for (int word = 2; word < width; word++) {
                    distance += Long.bitCount(words[left * width + word] ^ words[at + word]);
                }
                if (distance <= radius) {
                    answer.add(left, at / width, distance);
                }
            }
        }
    }
}
