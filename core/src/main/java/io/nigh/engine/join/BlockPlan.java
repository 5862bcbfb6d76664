package io.nigh.engine.join;

import io.nigh.engine.join.tokens.Blocking;
import io.nigh.engine.join.tokens.Level;
import io.nigh.engine.join.tokens.SignatureScreen;
import io.nigh.engine.join.tokens.TokenBatch;
import io.nigh.storage.Scratch;
import io.nigh.util.ByteWriter;
import io.nigh.util.Meter;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/** Lists the right objects under their tokens, and compares each left one with those that its own tokens lead to. */
final class BlockPlan implements JoinPlan {
    /**
     * A level to list.
     *
     * @param tokensPerRow how many tokens an object is expected to have there
     */
    record Choice(Level level, double tokensPerRow) {}

    private static final int MOST_BUCKETS = 1 << 30;

    final Sides sides;
    final RowTable table;
    final Blocking blocking;

    /** The chosen levels, and last {@link Level#ANYTHING}, for a left object that they cannot serve. */
    final List<Level> levels = new ArrayList<>();

    /** For each level. */
    final List<TokenLists> lists = new ArrayList<>();

    /** One list of all the rows. */
    private final TokenLists signatures;

    private final Queue<BlockSearcher> idle = new ConcurrentLinkedQueue<>();

    BlockPlan(Sides sides, RowTable table, Blocking blocking, List<Choice> choices) {
        this.sides = sides;
        this.table = table;
        this.blocking = blocking;
        this.signatures = sign();
        for (Choice choice : choices) {
            levels.add(choice.level);
            lists.add(list(choice));
        }
        levels.add(Level.ANYTHING);
        lists.add(sides.rights.agreement().isAsked() ? list(new Choice(Level.ANYTHING, 1)) : signatures);
    }

    @Override
    public void match(List<Participant> batch, Matches found, Meter meter) {
        BlockSearcher waiting = idle.poll();
        BlockSearcher searcher = waiting != null ? waiting : new BlockSearcher(this);
        searcher.match(batch, found, meter);
        idle.add(searcher);
    }

    private TokenLists sign() {
        Scratch entries = sides.scratch();
        sides.<byte[]>inParallel(
                work -> inStretches(ListSorter.RUN, (from, to) -> work.submit(() -> sign(from, to))), entries::append);
        Scratch starts = sides.scratch();
        starts.append(new ByteWriter().putInt(0).putInt(table.size()).toArray());
        return new TokenLists(starts.map(), entries.map());
    }

    private byte[] sign(int from, int to) {
        sides.checkpoint.run();
        SignatureScreen screen = blocking.screen();
        ByteWriter out = new ByteWriter();
        table.downwards(
                from, to, (member, row) -> out.putInt(row).putLong(screen.signature(blocking.values(member.object()))));
        return out.toArray();
    }

    private TokenLists list(Choice choice) {
        long expected = (long) (choice.tokensPerRow * table.size());
        int buckets = Math.clamp(Long.highestOneBit(expected + expected / 2), 1, MOST_BUCKETS);
        ListSorter sorter = new ListSorter(sides, buckets, expected);
        int rowsPerTask = (int) Math.ceil(4 * ListSorter.RUN / Math.max(1, choice.tokensPerRow));
        sides.<List<Long>>inParallel(
                work -> inStretches(
                        rowsPerTask, (from, to) -> work.submit(() -> list(choice.level, from, to, sorter, buckets))),
                sorter::take);
        return sorter.sort();
    }

    private List<Long> list(Level level, int from, int to, ListSorter sorter, int buckets) {
        ListSorter.Writer out = sorter.new Writer();
        TokenBatch tokens = new TokenBatch();
        table.downwards(from, to, (member, row) -> {
            tokens.clear();
            tokens.start(member.agreed(), signatures.signature(table.size() - 1 - row), 0);
            level.scheme().list(blocking.values(member.object()).get(level.field()), tokens);
            for (int token = 0; token < tokens.size(); token++) {
                out.add(TokenLists.bucket(tokens.hash(token), buckets), row, tokens.signature(token));
            }
        });
        return out.finish();
    }

    private interface Stretch {
        void accept(int from, int to);
    }

    /** Goes through the rows from the highest, in stretches that take little time however large the objects are. */
    private void inStretches(int mostRows, Stretch action) {
        int rows = Math.clamp((4L << 20) * table.size() / (table.bytes() + 1), 1, mostRows);
        for (int to = table.size(); to > 0; to -= rows) {
            action.accept(Math.max(0, to - rows), to);
        }
    }
}
