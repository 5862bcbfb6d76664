package io.nigh.engine.join;

import io.nigh.engine.join.Trial.Estimate;
import io.nigh.engine.join.tokens.Blocking;
import io.nigh.engine.join.tokens.Cover;
import io.nigh.engine.join.tokens.Level;
import io.nigh.error.NighException;
import io.nigh.error.NighException.Reason;
import io.nigh.util.Meter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Chooses between searching the index and blocking, and for blocking the levels, by trying them on samples. */
final class JoinPlanner {
    private static final int SEARCHES = 6;
    private static final int SAMPLE_BYTES = 2 << 20;

    /** The rarity of a set's members is judged from so many objects. */
    private static final int RARITY_SAMPLE = 16_384;

    private static final int MOST_IN_PAIRS = 5;
    private static final double MOST_ENTRIES = 1e9;

    private final Sides sides;

    private JoinPlanner(Sides sides) {
        this.sides = sides;
    }

    static JoinPlan cheapest(Sides sides) {
        try {
            JoinPlan blocks = new JoinPlanner(sides).blocksIfCheaper();
            if (blocks != null) {
                return blocks;
            }
        } catch (NighException failure) {
            // Searching needs no scratch area, so a full disk only makes the join slower.
            if (failure.reason() != Reason.IO) {
                throw failure;
            }
        }
        sides.releaseAll();
        return new SearchPlan(sides);
    }

    static Blocking blocking(Sides sides, RowTable table) {
        int count = Math.min(RARITY_SAMPLE, Math.max(256, table.size() / 8));
        List<byte[]> sample = table.sample(count, SAMPLE_BYTES).stream()
                .map(Participant::object)
                .toList();
        return new Blocking(
                sides.right.space(), sides.weights, sides.criteria.radiusOrInfinity(), sample, table.size());
    }

    private @Nullable JoinPlan blocksIfCheaper() {
        int fields = sides.criteria.radiusOrInfinity() < Double.POSITIVE_INFINITY
                ? Blocking.fieldsWithTokens(sides.right.space(), sides.weights).size()
                : 0;
        long ids = sides.right.catalog().nextId();
        if ((fields == 0 && !sides.rights.agreement().isAsked()) || ids > RowTable.MOST_IDS) {
            return null;
        }
        // A few left objects are answered before the right side would even be copied.
        long lefts = sides.lefts.count();
        double start = Math.max(1, fields) * Nanos.PLANNING_PER_FIELD + 3 * Nanos.ROW * sides.right.size() + ids;
        double searching = lefts < 4 * SEARCHES ? 0 : searchNanos();
        if (searching * lefts < start) {
            return null;
        }
        RowTable table = RowTable.load(sides);
        int rightCount = (int) (4 * Math.sqrt(table.size()));
        List<Participant> leftSample =
                sides.lefts.sample(Math.clamp(rightCount / 16, 16, 256), SAMPLE_BYTES, sides.meter);
        if (table.size() == 0 || leftSample.isEmpty()) {
            return null;
        }
        Blocking blocking = blocking(sides, table);
        Trial trial = new Trial(sides, table, blocking, leftSample, table.sample(rightCount, SAMPLE_BYTES));
        Estimate anything = Objects.requireNonNull(trial.of(Level.ANYTHING, Double.POSITIVE_INFINITY));
        List<Estimate> chosen = choose(blocking, trial, bestOfEachFloor(blocking, trial, table, searching), anything);
        double blocks = nanos(chosen, anything, blocking.limit()) + anything.fixed();
        if (blocks >= searching) {
            return null;
        }
        List<BlockPlan.Choice> choices = chosen.stream()
                .map(each -> new BlockPlan.Choice(each.level(), each.tokensPerRow()))
                .toList();
        return new BlockPlan(sides, table, blocking, choices);
    }

    /** Runs a few searches, and returns the mean price of what they counted. */
    private double searchNanos() {
        List<Participant> sample = sides.lefts.sample(SEARCHES, SAMPLE_BYTES, sides.meter);
        if (sample.isEmpty()) {
            return 0;
        }
        Meter meter = new Meter();
        for (Participant left : sample) {
            Matches found = new Matches(sides);
            new SearchPlan(sides).match(List.of(left), found, meter);
            found.release();
        }
        sides.count(meter);
        double bytes = sample.stream().mapToInt(Participant::bytes).average().orElseThrow();
        double counted = meter.sketchBounds * Nanos.SKETCH
                + meter.distances * Nanos.distance(sides.right.space().type(), bytes)
                + meter.pagesRead * Nanos.PAGE
                + meter.recordPages * Nanos.ROW;
        return Nanos.SEARCH + sides.right.size() * Nanos.REGIONS_PER_OBJECT + counted / sample.size();
    }

    /** Of the levels that promise the same of one field, keeps the cheapest. The dearest to keep come first. */
    private static List<Estimate> bestOfEachFloor(Blocking blocking, Trial trial, RowTable table, double limit) {
        record Promise(int field, double floor) {}
        Map<Promise, Estimate> best = new LinkedHashMap<>();
        for (Level level : blocking.levels()) {
            Estimate estimate = trial.of(level, limit);
            if (estimate != null && estimate.fixed() < limit && estimate.tokensPerRow() * table.size() < MOST_ENTRIES) {
                best.merge(
                        new Promise(level.field(), estimate.meanFloor()),
                        estimate,
                        (one, other) -> one.meanCost(limit) <= other.meanCost(limit) ? one : other);
            }
        }
        return best.values().stream()
                .sorted(Comparator.comparingDouble(each -> -each.fixed()))
                .toList();
    }

    /** Tries the levels of single fields, and then with the two, three, … fields of the longest lists taken in pairs. */
    private List<Estimate> choose(Blocking blocking, Trial trial, List<Estimate> singles, Estimate anything) {
        double limit = blocking.limit();
        Map<Integer, Estimate> narrowest = new TreeMap<>();
        singles.stream()
                .filter(each -> each.tokensPerRow() <= 1)
                .sorted(Comparator.comparingDouble(Estimate::meanFloor))
                .forEach(each -> narrowest.putIfAbsent(each.level().field(), each));
        List<Level> longestFirst = narrowest.values().stream()
                .sorted(Comparator.comparingDouble(each -> -each.meanCost(Double.POSITIVE_INFINITY)))
                .map(Estimate::level)
                .toList();
        List<Estimate> best = prune(singles, anything, limit);
        for (int count = 2; count <= Math.min(MOST_IN_PAIRS, longestFirst.size()); count++) {
            List<Level> paired = longestFirst.subList(0, count);
            Estimate pairs = trial.of(blocking.twoOf(paired), nanos(best, anything, limit));
            if (pairs != null) {
                List<Estimate> levels = new ArrayList<>(singles);
                paired.forEach(member -> levels.removeIf(each -> each.level().field() == member.field()));
                levels.add(pairs);
                List<Estimate> pruned = prune(levels, anything, limit);
                best = nanos(pruned, anything, limit) < nanos(best, anything, limit) ? pruned : best;
            }
        }
        return best;
    }

    /** Drops each level that costs more to make and look up than it saves, and takes it back if that changes. */
    private List<Estimate> prune(List<Estimate> all, Estimate anything, double limit) {
        List<Estimate> kept = all;
        double least = nanos(kept, anything, limit);
        for (int pass = 0; pass < 2; pass++) {
            for (Estimate each : all) {
                sides.checkpoint.run();
                List<Estimate> changed = new ArrayList<>(kept);
                if (!changed.remove(each)) {
                    changed.add(each);
                }
                double cost = nanos(changed, anything, limit);
                if (cost < least) {
                    kept = changed;
                    least = cost;
                }
            }
        }
        return kept;
    }

    /** Returns the mean cost of a left object that may choose among some levels. */
    private static double nanos(List<Estimate> levels, Estimate anything, double limit) {
        Cover cover = new Cover(levels.stream().map(Estimate::level).toList(), limit);
        double[] floors = new double[levels.size()];
        double[] costs = new double[levels.size()];
        double sum = 0;
        for (int left = 0; left < anything.costs().length; left++) {
            for (int level = 0; level < floors.length; level++) {
                floors[level] = levels.get(level).floors()[left];
                costs[level] = levels.get(level).costs()[left];
            }
            sum += Math.min(cover.choose(floors, costs), anything.costs()[left]);
        }
        return sum / anything.costs().length
                + levels.stream().mapToDouble(Estimate::fixed).sum();
    }
}
