package io.nigh.engine.join.tokens;

import java.util.Arrays;
import java.util.List;

/**
 * Chooses the levels whose lists one left object reads, at most one for each field. Each level has a <em>floor</em>: the
 * weighted distance of its field is at least that to any object outside its lists. If the floors sum to more than the
 * radius, no partner is outside them all. So a common name is passed over, and a rare one is followed further.
 */
public final class Cover {
    private static final int NONE = -1;

    private final double limit;

    /** For each level, its field's place among the fields that have any. */
    private final int[] fields;

    private final int[] chosen;

    /** Prepares to choose among some levels, with floors that must sum to more than a limit. */
    public Cover(List<Level> levels, double limit) {
        List<Integer> distinct = levels.stream().map(Level::field).distinct().toList();
        this.limit = limit;
        this.fields = levels.stream()
                .mapToInt(level -> distinct.indexOf(level.field()))
                .toArray();
        this.chosen = new int[distinct.size()];
    }

    /**
     * Adds what raises the sum at the least cost until it is enough, and then drops what has become spare. Returns the
     * total cost, which is infinite if no choice is enough.
     */
    public double choose(double[] floors, double[] costs) {
        Arrays.fill(chosen, NONE);
        for (double sum = 0; !(sum > limit); sum = total(floors)) {
            int best = NONE;
            double bestRate = Double.POSITIVE_INFINITY;
            double wanted = Math.nextUp(limit) - sum;
            for (int level = 0; level < fields.length; level++) {
                int held = chosen[fields[level]];
                double gain = Math.min(wanted, floors[level] - (held == NONE ? 0 : floors[held]));
                double rate = (costs[level] - (held == NONE ? 0 : costs[held])) * (wanted / gain);
                if (gain > 0 && rate < bestRate) {
                    best = level;
                    bestRate = rate;
                }
            }
            if (best == NONE) {
                return Double.POSITIVE_INFINITY;
            }
            chosen[fields[best]] = best;
        }
        for (int field = 0; field < chosen.length; field++) {
            int held = chosen[field];
            chosen[field] = NONE;
            if (held != NONE && !(total(floors) > limit)) {
                chosen[field] = held;
            }
        }
        return total(costs);
    }

    /** Returns true if the last choice has a level. */
    public boolean has(int level) {
        return chosen[fields[level]] == level;
    }

    private double total(double[] byLevel) {
        double sum = 0;
        for (int level : chosen) {
            sum += level == NONE ? 0 : byLevel[level];
        }
        return sum;
    }
}
