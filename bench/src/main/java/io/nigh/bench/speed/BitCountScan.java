package io.nigh.bench.speed;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Tanimoto search over fingerprints that are grouped by their count of set bits, after Swamidass and Baldi. Counts a and b
 * are at least 1 − min(a, b) ÷ max(a, b) apart, so it scans the groups in that order until one is out of reach.
 */
final class BitCountScan implements TokenRaces.Peer<byte[]> {
    private record Group(int bits, long[] words) {}

    private final List<Group> groups;

    BitCountScan(List<byte[]> fingerprints) {
        Map<Integer, List<byte[]>> byCount = fingerprints.stream()
                .collect(Collectors.groupingBy(each -> BitSet.valueOf(each).cardinality()));
        groups = byCount.entrySet().stream()
                .map(group -> new Group(
                        group.getKey(),
                        group.getValue().stream()
                                .map(HashLoop::words)
                                .flatMapToLong(Arrays::stream)
                                .toArray()))
                .toList();
    }

    @Override
    public double[] search(byte[] query, int k, double radius) {
        long[] words = HashLoop.words(query);
        int bits = BitSet.valueOf(query).cardinality();
        Nearest nearest = new Nearest(k, radius);
        for (Group group : groups.stream()
                .sorted(Comparator.comparingDouble(each -> bound(bits, each.bits)))
                .toList()) {
            if (bound(bits, group.bits) > nearest.limit()) {
                break;
            }
            scan(group, words, bits + group.bits, nearest);
        }
        return nearest.ascending();
    }

    private static void scan(Group group, long[] query, int total, Nearest nearest) {
        long[] all = group.words;
        int needed = needed(total, nearest);
        for (int at = 0; at < all.length; at += query.length) {
            int shared = 0;
            for (int word = 0; word < query.length; word++) {
                shared += Long.bitCount(all[at + word] & query[word]);
            }
            if (shared >= needed) {
                nearest.offer(distance(total, shared));
                needed = needed(total, nearest);
            }
        }
    }

    /** Returns a count of shared members below which two sets, of so many together, are out of reach. */
    private static int needed(int total, Nearest nearest) {
        double similarity = Math.max(0, 1 - nearest.limit());
        return (int) Math.ceil(total * similarity / (1 + similarity) - 1e-6);
    }

    static double distance(int total, int shared) {
        return total == 0 ? 0 : (total - 2 * shared) / (double) (total - shared);
    }

    private static double bound(int one, int other) {
        return distance(one + other, Math.min(one, other));
    }
}
