package io.nigh.engine.join;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.stream.LongStream;

/** The connected groups of linked ids, by union-find. The least id of a group is its root. */
final class UnionFind {
    private static final long ABSENT = -1;

    private final SparseLongs parents = new SparseLongs();

    void link(long a, long b) {
        long first = root(a);
        long second = root(b);
        long least = Math.min(first, second);
        parents.set(first, least);
        parents.set(second, least);
    }

    /** Hands over each group's ids in ascending order, and the groups by their least id. It may be called once. */
    void drain(Consumer<LongStream> action) {
        // Going down from the highest id, each member is put at the head of its root's chain.
        SparseLongs next = new SparseLongs();
        parents.forEachIndex(false, id -> {
            long root = root(id);
            if (root != id) {
                next.set(id, next.get(root));
                next.set(root, id);
            }
        });
        parents.forEachIndex(true, id -> {
            if (parents.get(id) == id) {
                action.accept(LongStream.iterate(id, member -> member != ABSENT, next::get));
            }
        });
    }

    /** Follows the parents, halving the path as it goes. */
    private long root(long id) {
        long at = id;
        for (long parent = parents.get(at); parent != ABSENT && parent != at; parent = parents.get(at)) {
            long grandparent = parents.get(parent);
            parents.set(at, grandparent);
            at = grandparent;
        }
        return at;
    }

    /** An array of longs that takes memory only for the stretches in use. */
    private static final class SparseLongs {
        private static final int STRETCH = 128;

        private final Map<Long, long[]> stretches = new HashMap<>();

        long get(long index) {
            long[] stretch = stretches.get(index / STRETCH);
            return stretch == null ? ABSENT : stretch[(int) (index % STRETCH)];
        }

        void set(long index, long value) {
            stretches.computeIfAbsent(index / STRETCH, _ -> empty())[(int) (index % STRETCH)] = value;
        }

        void forEachIndex(boolean ascending, LongConsumer action) {
            long[] numbers = stretches.keySet().stream()
                    .mapToLong(Long::longValue)
                    .sorted()
                    .toArray();
            long slots = (long) numbers.length * STRETCH;
            for (long i = 0; i < slots; i++) {
                long slot = ascending ? i : slots - 1 - i;
                long index = numbers[(int) (slot / STRETCH)] * STRETCH + slot % STRETCH;
                if (get(index) != ABSENT) {
                    action.accept(index);
                }
            }
        }

        private static long[] empty() {
            long[] stretch = new long[STRETCH];
            Arrays.fill(stretch, ABSENT);
            return stretch;
        }
    }
}
