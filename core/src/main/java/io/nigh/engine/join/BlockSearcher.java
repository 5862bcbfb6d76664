package io.nigh.engine.join;

import io.nigh.engine.join.tokens.Cover;
import io.nigh.engine.join.tokens.Level;
import io.nigh.engine.join.tokens.SignatureScreen;
import io.nigh.engine.join.tokens.TokenBatch;
import io.nigh.util.Meter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Finds the partners of left objects in the lists of a {@link BlockPlan}, on one thread. It mostly waits on memory, so it
 * takes each step for a group of objects before the next, and their cache misses overlap.
 */
final class BlockSearcher {
    private static final int MOST_OBJECTS = 32;
    private static final int ENOUGH_TOKENS = 256;

    /** A list is sifted so many entries at a time. */
    private static final int STRETCH = 4096;

    private final BlockPlan plan;
    private final SignatureScreen screen;
    private final Cover cover;
    private final PartnerCheck candidates;
    private final TokenBatch tokens = new TokenBatch();
    private final int levels;

    /** For each object of the group: its fields, its signature, and the row above which its partners lie. */
    private final List<List<byte[]>> values = new ArrayList<>();

    private final long[] signatures = new long[MOST_OBJECTS];
    private final int[] above = new int[MOST_OBJECTS];

    /** For each object and level, its first token and its floor. */
    private final int[] firstTokens;

    private final double[][] floors;
    private final double[] costs;

    /** For each token, where its list starts and ends. A list that is not to be read ends where it starts. */
    private int[] starts = new int[0];

    private int[] ends = new int[0];
    private final int[] sifted = new int[STRETCH];

    @SuppressWarnings("unused") // Keeps the JIT from dropping the reads that stand in for a prefetch.
    private int touched;

    BlockSearcher(BlockPlan plan) {
        this.plan = plan;
        this.levels = plan.levels.size();
        this.screen = plan.blocking.screen();
        this.cover = new Cover(plan.levels.subList(0, levels - 1), plan.blocking.limit());
        this.candidates = new PartnerCheck(plan.sides, plan.table);
        this.firstTokens = new int[MOST_OBJECTS * levels + 1];
        this.floors = new double[MOST_OBJECTS][levels];
        this.costs = new double[levels];
    }

    void match(List<Participant> batch, Matches found, Meter meter) {
        for (int first = 0; first < batch.size(); first += values.size()) {
            plan.sides.checkpoint.run();
            tokens.clear();
            values.clear();
            while (first + values.size() < batch.size()
                    && values.size() < MOST_OBJECTS
                    && tokens.size() < ENOUGH_TOKENS) {
                makeTokens(batch.get(first + values.size()));
            }
            for (int object = 0; object < values.size(); object++) {
                above[object] = plan.sides.isSymmetric()
                        ? plan.table.rowOf(batch.get(first + object).id())
                        : -1;
            }
            lookUp();
            for (int object = 0; object < values.size(); object++) {
                choose(object);
            }
            touch();
            for (int object = 0; object < values.size(); object++) {
                candidates.start(batch.get(first + object), first + object, found, meter);
                sift(object, meter);
            }
            candidates.finish();
        }
    }

    private void makeTokens(Participant left) {
        int object = values.size();
        List<byte[]> own = plan.blocking.values(left.object());
        values.add(own);
        signatures[object] = screen.signature(own);
        tokens.start(left.agreed(), signatures[object], screen.prepare(own, signatures[object]));
        for (int i = 0; i < levels; i++) {
            Level level = plan.levels.get(i);
            floors[object][i] = level.weight() * level.scheme().seek(own.get(level.field()), tokens);
            firstTokens[object * levels + i + 1] = tokens.size();
        }
    }

    private void lookUp() {
        if (starts.length < tokens.size()) {
            starts = new int[2 * tokens.size()];
            ends = new int[starts.length];
        }
        for (int level = 0; level < levels; level++) {
            TokenLists lists = plan.lists.get(level);
            int buckets = lists.buckets();
            for (int slot = level; slot < values.size() * levels; slot += levels) {
                for (int token = firstTokens[slot]; token < firstTokens[slot + 1]; token++) {
                    int bucket = TokenLists.bucket(tokens.hash(token), buckets);
                    starts[token] = lists.start(bucket);
                    ends[token] = lists.start(bucket + 1);
                }
            }
        }
    }

    /** Gives up the lists of the levels that an object can do without. A self-join reads only a share of each list. */
    private void choose(int object) {
        double share = 1 - (above[object] + 1.0) / plan.table.size();
        for (int level = 0, slot = object * levels; level < levels; level++, slot++) {
            long entries = 0;
            int filled = 0;
            for (int token = firstTokens[slot]; token < firstTokens[slot + 1]; token++) {
                entries += ends[token] - starts[token];
                filled += (starts[token] - ends[token]) >>> 31;
            }
            costs[level] = filled * Nanos.LIST + entries * share * Nanos.ENTRY;
        }
        boolean isCovered = cover.choose(floors[object], costs) < costs[levels - 1];
        for (int level = 0, slot = object * levels; level < levels; level++, slot++) {
            if (level == levels - 1 ? isCovered : !isCovered || !cover.has(level)) {
                Arrays.fill(ends, firstTokens[slot], firstTokens[slot + 1], 0);
                Arrays.fill(starts, firstTokens[slot], firstTokens[slot + 1], 0);
            }
        }
    }

    private void touch() {
        int sum = 0;
        for (int level = 0; level < levels; level++) {
            TokenLists lists = plan.lists.get(level);
            for (int slot = level; slot < values.size() * levels && !lists.isEmpty(); slot += levels) {
                for (int token = firstTokens[slot]; token < firstTokens[slot + 1]; token++) {
                    // An empty list reads the first entry of all, since a branch would often be mispredicted.
                    sum += lists.row(starts[token] & ((starts[token] - ends[token]) >> 31));
                }
            }
        }
        touched += sum;
    }

    private void sift(int object, Meter meter) {
        screen.prepare(values.get(object), signatures[object]);
        for (int level = 0, slot = object * levels; level < levels; level++, slot++) {
            TokenLists lists = plan.lists.get(level);
            for (int token = firstTokens[slot]; token < firstTokens[slot + 1]; token++) {
                for (int from = starts[token]; from < ends[token] && lists.row(from) > above[object]; ) {
                    int to = from + Math.min(STRETCH, ends[token] - from);
                    long own = tokens.signature(token);
                    int count =
                            lists.sift(from, to, above[object], screen, own, tokens.mostFlips(token), sifted, meter);
                    candidates.add(sifted, count);
                    if (to - from == STRETCH) {
                        plan.sides.checkpoint.run();
                    }
                    from = to;
                }
            }
        }
    }
}
