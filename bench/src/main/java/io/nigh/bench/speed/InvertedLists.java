package io.nigh.bench.speed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Jaccard search that counts each object's shared members along the query's inverted lists, then reads the counts. */
final class InvertedLists implements TokenRaces.Peer<Set<String>> {
    private static final int[] NO_IDS = {};

    private final Map<String, int[]> lists = new HashMap<>();
    private final int[] sizes;
    private final short[] counts;

    InvertedLists(List<Set<String>> sets) {
        Map<String, List<Integer>> growing = new HashMap<>();
        for (int id = 0; id < sets.size(); id++) {
            for (String member : sets.get(id)) {
                growing.computeIfAbsent(member, _ -> new ArrayList<>()).add(id);
            }
        }
        growing.forEach((member, ids) ->
                lists.put(member, ids.stream().mapToInt(id -> id).toArray()));
        sizes = sets.stream().mapToInt(Set::size).toArray();
        counts = new short[sets.size()];
    }

    @Override
    public double[] search(Set<String> query, int k, double radius) {
        Arrays.fill(counts, (short) 0);
        for (String member : query) {
            count(lists.getOrDefault(member, NO_IDS));
        }
        Nearest nearest = new Nearest(k, radius);
        // The union is at least as large as the query, which gives a test that needs no size.
        int least = 0;
        for (int id = next(0, least); id < counts.length; id = next(id + 1, least)) {
            nearest.offer(BitCountScan.distance(query.size() + sizes[id], counts[id]));
            least = (int) Math.ceil(query.size() * Math.max(0, 1 - nearest.limit()) - 1e-6);
        }
        return nearest.ascending();
    }

    private void count(int[] ids) {
        for (int id : ids) {
            counts[id]++;
        }
    }

    private int next(int from, int least) {
        for (int id = from; id < counts.length; id++) {
            if (counts[id] >= least) {
                return id;
            }
        }
        return counts.length;
    }
}
