package io.nigh.bench.joins;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;

/**
 * The prefix-filter join of Xiao, Wang, Lin and Yu, "Efficient Similarity Joins for Near Duplicate Detection", with its
 * filters on size and position. It starts from sets of numbers: turning the words into those is not timed.
 */
final class PrefixJoin implements Peer {
    /** Keeps a pair that lies on the radius from being rounded away. The distance itself decides. */
    private static final double SLACK = 1e-9;

    private final int[][] given;
    private final int vocabulary;
    private final double radius;

    PrefixJoin(List<Set<String>> sets, double radius) {
        Map<String, Integer> numbers = new HashMap<>();
        this.given = sets.stream()
                .map(set -> set.stream()
                        .mapToInt(word -> numbers.computeIfAbsent(word, _ -> numbers.size()))
                        .toArray())
                .toArray(int[][]::new);
        this.vocabulary = numbers.size();
        this.radius = radius;
    }

    @Override
    public String name() {
        return "a prefix-filter join";
    }

    @Override
    public void join(Answer answer) {
        int[] rows = ascending(given.length, row -> given[row].length);
        int[][] sets = rarestFirst(rows);
        double similarity = 1 - radius - SLACK;
        double overlapShare = similarity / (1 + similarity);
        // A list has three ints for each set: the set, its size, and how many members it has from the token on.
        int[][] lists = new int[vocabulary][0];
        int[] starts = new int[vocabulary];
        int[] ends = new int[vocabulary];
        int[] lastMet = new int[sets.length];
        for (int left = 0; left < sets.length; left++) {
            int[] set = sets[left];
            int leastSize = (int) Math.ceil(similarity * set.length);
            for (int place = 0; place < Math.min(set.length, set.length - leastSize + 1); place++) {
                int token = set[place];
                int[] list = lists[token];
                while (starts[token] < ends[token] && list[starts[token] + 1] < leastSize) {
                    starts[token] += 3;
                }
                for (int at = starts[token]; at < ends[token]; at += 3) {
                    double needed = overlapShare * (set.length + list[at + 1]);
                    if (set.length - place < needed) {
                        break;
                    }
                    int right = list[at];
                    if (list[at + 2] >= needed && lastMet[right] != left + 1) {
                        lastMet[right] = left + 1;
                        int shared =
                                shared(set, place, sets[right], list[at + 1] - list[at + 2], (int) Math.ceil(needed));
                        int union = set.length + list[at + 1] - shared;
                        if (shared >= needed && (union - shared) / (double) union <= radius) {
                            answer.add(rows[left], rows[right], (union - shared) / (double) union);
                        }
                    }
                }
            }
            int listed = Math.min(set.length, set.length - (int) Math.ceil(2 * overlapShare * set.length) + 1);
            for (int place = 0; place < listed; place++) {
                int token = set[place];
                if (ends[token] == lists[token].length) {
                    lists[token] = Arrays.copyOf(lists[token], 2 * ends[token] + 6);
                }
                lists[token][ends[token]++] = left;
                lists[token][ends[token]++] = set.length;
                lists[token][ends[token]++] = set.length - place;
            }
        }
    }

    /** Merges two sets from the first member that they share, until too few are left. */
    private static int shared(int[] one, int from, int[] other, int otherFrom, int needed) {
        int shared = 0;
        for (int i = from, j = otherFrom;
                Math.min(one.length - i, other.length - j) >= Math.max(1, needed - shared); ) {
            int a = one[i];
            int b = other[j];
            shared += a == b ? 1 : 0;
            i += a <= b ? 1 : 0;
            j += a >= b ? 1 : 0;
        }
        return shared;
    }

    private int[][] rarestFirst(int[] rows) {
        int[] counts = new int[vocabulary];
        for (int[] set : given) {
            for (int token : set) {
                counts[token]++;
            }
        }
        int[] byRank = ascending(vocabulary, token -> counts[token]);
        int[] ranks = new int[vocabulary];
        for (int rank = 0; rank < vocabulary; rank++) {
            ranks[byRank[rank]] = rank;
        }
        int[][] sets = new int[rows.length][];
        for (int i = 0; i < rows.length; i++) {
            int[] set = given[rows[i]].clone();
            for (int place = 0; place < set.length; place++) {
                set[place] = ranks[set[place]];
            }
            Arrays.sort(set);
            sets[i] = set;
        }
        return sets;
    }

    /** Returns the numbers below a count, ordered by a key that is not negative. */
    static int[] ascending(int count, IntUnaryOperator key) {
        long[] keyed = new long[count];
        Arrays.setAll(keyed, i -> (long) key.applyAsInt(i) << 32 | i);
        Arrays.sort(keyed);
        int[] order = new int[count];
        Arrays.setAll(order, i -> (int) keyed[i]);
        return order;
    }
}
