package io.nigh.bench.joins;

import java.util.Arrays;
import java.util.List;

/** Joins words within one edit: two such words are equal once at most one letter is deleted from each. */
record DeletionJoin(List<String> words) implements Peer {
    @Override
    public String name() {
        return "symmetric delete";
    }

    @Override
    public void join(Answer answer) {
        int total = words.stream().mapToInt(word -> word.length() + 1).sum();
        // Entries are chained by the low bits of their hashes, and count from 1.
        int[] heads = new int[Integer.highestOneBit(total) * 2];
        int[] next = new int[total + 1];
        int[] owners = new int[total + 1];
        int[] lastMet = new int[words.size()];
        long[] hashes = new long[total + 1];
        Arrays.fill(lastMet, -1);
        Edits edits = new Edits();
        for (int left = 0, entry = 1; left < words.size(); left++) {
            String word = words.get(left);
            lastMet[left] = left;
            for (int deleted = 0; deleted <= word.length(); deleted++, entry++) {
                long hash = hashWithout(word, deleted);
                int bucket = (int) (hash >>> 32) & heads.length - 1;
                for (int other = heads[bucket]; other != 0; other = next[other]) {
                    if (hashes[other] == hash && lastMet[owners[other]] != left) {
                        lastMet[owners[other]] = left;
                        int distance = edits.between(word, words.get(owners[other]), 1);
                        if (distance <= 1) {
                            answer.add(left, owners[other], distance);
                        }
                    }
                }
                hashes[entry] = hash;
                owners[entry] = left;
                next[entry] = heads[bucket];
                heads[bucket] = entry;
            }
        }
    }

    private static long hashWithout(String word, int deleted) {
        long hash = 0;
        for (int i = 0; i < word.length(); i++) {
            hash = i == deleted ? hash : (hash + word.charAt(i)) * 0x9E3779B97F4A7C15L;
        }
        return hash;
    }
}
