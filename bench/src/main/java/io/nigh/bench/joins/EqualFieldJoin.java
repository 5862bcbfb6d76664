package io.nigh.bench.joins;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Joins rows whose edit distances sum to less than the number of fields, so that partners are equal in one. It compares
 * all pairs in each block of one equal field, first by 64 bits of which an edit flips at most two.
 */
record EqualFieldJoin(List<String[]> rows, int radius) implements Peer {
    @Override
    public String name() {
        return "blocks of one equal field";
    }

    @Override
    public void join(Answer answer) {
        long[] signatures = rows.stream().mapToLong(EqualFieldJoin::signature).toArray();
        Edits edits = new Edits();
        int fields = rows.getFirst().length;
        // Among r + 1 fields one is equal. The last have the smallest blocks.
        int firstField = fields - 1 - radius;
        for (int field = firstField; field < fields; field++) {
            int[] values = numbered(field);
            int[] order = PrefixJoin.ascending(values.length, row -> values[row]);
            long[] sorted =
                    Arrays.stream(order).mapToLong(row -> signatures[row]).toArray();
            for (int left = 0, end = 0; left < order.length; left++) {
                while (end < order.length && values[order[end]] == values[order[left]]) {
                    end++;
                }
                for (int right = next(sorted, left, left + 1, end);
                        right < end;
                        right = next(sorted, left, right + 1, end)) {
                    int distance = distance(rows.get(order[left]), rows.get(order[right]), firstField, field, edits);
                    if (distance <= radius) {
                        answer.add(order[left], order[right], distance);
                    }
                }
            }
        }
    }

    private int next(long[] signatures, int left, int from, int end) {
        long own = signatures[left];
        for (int right = from; right < end; right++) {
            if (Long.bitCount(own ^ signatures[right]) <= 2 * radius) {
                return right;
            }
        }
        return end;
    }

    /** A pair that an earlier block has had counts as too far. */
    private int distance(String[] left, String[] right, int firstField, int blockField, Edits edits) {
        int sum = 0;
        for (int field = 0; field < left.length && sum <= radius; field++) {
            int distance = edits.between(left[field], right[field], radius - sum);
            sum += distance == 0 && field >= firstField && field < blockField ? radius + 1 : distance;
        }
        return sum;
    }

    private int[] numbered(int field) {
        Map<String, Integer> numbers = new HashMap<>();
        return rows.stream()
                .mapToInt(row -> numbers.computeIfAbsent(row[field], _ -> numbers.size()))
                .toArray();
    }

    private static long signature(String[] row) {
        long bits = 0;
        for (int field = 0; field < row.length; field++) {
            for (int i = 0; i < row[field].length(); i++) {
                bits ^= 1L << (row[field].charAt(i) + 13 * field);
            }
        }
        return bits;
    }
}
