package io.nigh.engine.join;

import io.nigh.engine.join.tokens.Blocking;
import io.nigh.engine.join.tokens.Level;
import io.nigh.engine.join.tokens.SignatureScreen;
import io.nigh.engine.join.tokens.TokenBatch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Plays a level through on samples of both sides, to tell what it would cost on the whole. */
final class Trial {
    /** So many entries of a list are screened, and the others taken to be like them. */
    private static final int SCREENED = 24;

    private static final int MOST_ENTRIES = 1 << 17;

    /**
     * What a level would cost.
     *
     * @param fixed for each left object, its share of making the lists, and its own lookups
     * @param floors for each left object of the sample
     * @param costs for each of them, what reading its lists takes
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Estimate(Level level, double tokensPerRow, double fixed, double[] floors, double[] costs) {
        double meanFloor() {
            return Arrays.stream(floors).average().orElse(0);
        }

        /** Returns the mean cost, if a left object that would spend more than some limit finds another way. */
        double meanCost(double limit) {
            return fixed
                    + Arrays.stream(costs)
                            .map(cost -> Math.min(cost, limit))
                            .average()
                            .orElse(0);
        }
    }

    private record Sampled(Participant member, List<byte[]> values, long signature) {}

    private final Sides sides;
    private final RowTable table;
    private final List<Sampled> lefts;
    private final List<Sampled> rights;
    private final List<SignatureScreen> screens = new ArrayList<>();
    private final int[] mostFlips;
    private final double distanceNanos;
    private final TokenBatch tokens = new TokenBatch();

    /** The entries of the right sample, chained by the low bits of their tokens. */
    private final int[] heads;

    private long[] hashes = new long[64];
    private long[] signatures = new long[64];
    private int[] owners = new int[64];
    private int[] next = new int[64];

    /** For each entry, how many it and those behind it in its chain are that have its token. */
    private int[] lengths = new int[64];

    Trial(Sides sides, RowTable table, Blocking blocking, List<Participant> leftSample, List<Participant> rightSample) {
        this.sides = sides;
        this.table = table;
        this.lefts = sampled(leftSample, blocking);
        this.rights = sampled(rightSample, blocking);
        this.mostFlips = new int[lefts.size()];
        for (Sampled left : lefts) {
            screens.add(blocking.screen());
            mostFlips[screens.size() - 1] = screens.getLast().prepare(left.values, left.signature);
        }
        this.distanceNanos = Nanos.distance(sides.right.space().type(), table.bytes() / (double) table.size());
        this.heads = new int[Math.min(MOST_ENTRIES, Integer.highestOneBit(16 * rights.size()))];
    }

    private static List<Sampled> sampled(List<Participant> members, Blocking blocking) {
        SignatureScreen screen = blocking.screen();
        return members.stream()
                .map(member -> {
                    List<byte[]> values = blocking.values(member.object());
                    return new Sampled(member, values, screen.signature(values));
                })
                .toList();
    }

    /** Returns the estimate, or null once it is clear that the lookups alone cost a left object more than a limit. */
    @Nullable
    Estimate of(Level level, double limit) {
        seek(level, 0);
        if (tokens.size() * Nanos.LOOKUP > 2 * limit) {
            return null;
        }
        int entries = 0;
        int rows = 0;
        Arrays.fill(heads, -1);
        for (; rows < rights.size() && entries < MOST_ENTRIES; rows++) {
            entries = list(level, rows, entries);
        }
        double scale = table.size() / (double) rows * (sides.isSymmetric() ? 0.5 : 1);
        double[] floors = new double[lefts.size()];
        double[] costs = new double[lefts.size()];
        double lookups = 0;
        int[] lastMet = new int[rows];
        for (int left = 0; left < floors.length; left++) {
            sides.checkpoint.run();
            floors[left] = level.weight() * seek(level, left);
            lookups += tokens.size();
            for (int token = 0; token < tokens.size(); token++) {
                costs[left] += Nanos.LIST + scale * read(left, token, lastMet);
            }
        }
        double tokensPerRow = entries / (double) rows;
        double listing = (Nanos.ROW + tokensPerRow * Nanos.LISTING) * table.size() / sides.lefts.count();
        return new Estimate(level, tokensPerRow, listing + lookups * Nanos.LOOKUP / floors.length, floors, costs);
    }

    private double seek(Level level, int left) {
        Sampled each = lefts.get(left);
        tokens.clear();
        tokens.start(each.member.agreed(), each.signature, mostFlips[left]);
        return level.scheme().seek(each.values.get(level.field()), tokens);
    }

    private int list(Level level, int row, int before) {
        Sampled each = rights.get(row);
        tokens.clear();
        tokens.start(each.member.agreed(), each.signature, 0);
        level.scheme().list(each.values.get(level.field()), tokens);
        int count = Math.min(tokens.size(), MOST_ENTRIES);
        if (before + count > hashes.length) {
            int room = 2 * (before + count);
            hashes = Arrays.copyOf(hashes, room);
            signatures = Arrays.copyOf(signatures, room);
            owners = Arrays.copyOf(owners, room);
            next = Arrays.copyOf(next, room);
            lengths = Arrays.copyOf(lengths, room);
        }
        for (int token = 0, entry = before; token < count; token++, entry++) {
            long hash = tokens.hash(token);
            int bucket = TokenLists.bucket(hash, heads.length);
            int earlier = find(hash, heads[bucket]);
            hashes[entry] = hash;
            signatures[entry] = tokens.signature(token);
            owners[entry] = row;
            lengths[entry] = earlier < 0 ? 1 : lengths[earlier] + 1;
            next[entry] = heads[bucket];
            heads[bucket] = entry;
        }
        return before + count;
    }

    private int find(long hash, int from) {
        int entry = from;
        while (entry >= 0 && hashes[entry] != hash) {
            entry = next[entry];
        }
        return entry;
    }

    /** Returns what the sample's share of one list costs. A right object is measured only when it is first met. */
    private double read(int left, int token, int[] lastMet) {
        long hash = tokens.hash(token);
        int first = find(hash, heads[TokenLists.bucket(hash, heads.length)]);
        double cost = 0;
        int screened = 0;
        for (int entry = first; entry >= 0 && screened < SCREENED; entry = find(hash, next[entry]), screened++) {
            int row = owners[entry];
            if (!sides.self
                    || rights.get(row).member.id() != lefts.get(left).member.id()) {
                cost += Nanos.ENTRY;
                if (lastMet[row] != left + 1
                        && screens.get(left)
                                .passes(tokens.signature(token), signatures[entry], tokens.mostFlips(token))) {
                    lastMet[row] = left + 1;
                    cost += distanceNanos;
                }
            }
        }
        return screened == 0 ? 0 : cost * lengths[first] / screened;
    }
}
