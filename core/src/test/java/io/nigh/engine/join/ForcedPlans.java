package io.nigh.engine.join;

import io.nigh.Join;
import io.nigh.engine.join.tokens.Blocking;
import io.nigh.engine.join.tokens.Level;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;

/** Makes a join take a plan whatever that costs. */
public final class ForcedPlans {
    private ForcedPlans() {}

    public static <T> Join<T> searching(Join<T> join) {
        return ((SimilarityJoin<T>) join).plannedBy(SearchPlan::new);
    }

    /** Blocks on some of the levels that the metric has, chosen at random, with buckets that are too few or too many. */
    public static <T> Join<T> blocking(Join<T> join, long seed) {
        return ((SimilarityJoin<T>) join).plannedBy(sides -> {
            SplittableRandom random = new SplittableRandom(seed);
            RowTable table = RowTable.load(sides);
            Blocking blocking = JoinPlanner.blocking(sides, table);
            List<Level> levels = new ArrayList<>(blocking.levels());
            levels.removeIf(_ -> random.nextInt(blocking.levels().size()) >= 6);
            Map<Integer, Level> paired = new TreeMap<>();
            levels.forEach(level -> paired.putIfAbsent(level.field(), level));
            if (paired.size() > 1 && random.nextBoolean()) {
                levels.clear();
                levels.add(blocking.twoOf(List.copyOf(paired.values())));
            }
            List<BlockPlan.Choice> choices = levels.stream()
                    .map(level -> new BlockPlan.Choice(level, random.nextBoolean() ? 30 : 0.5))
                    .toList();
            return new BlockPlan(sides, table, blocking, choices);
        });
    }
}
