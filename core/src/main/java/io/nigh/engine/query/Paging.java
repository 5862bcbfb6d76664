package io.nigh.engine.query;

import io.nigh.Filter;
import io.nigh.engine.commit.Commit;
import io.nigh.engine.commit.Rankings;
import io.nigh.engine.commit.Rankings.Stretch;
import io.nigh.metric.space.Target;
import io.nigh.search.Match;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds the page after a cursor. The first such page of a query is a plain search. One that follows it in the same
 * commit shows that somebody is walking on, so it searches further ahead, as a stream does, and keeps the rest.
 */
final class Paging {
    /** All that decides the order of matches. The buffers compare by content. */
    private record Key(
            long commit,
            ByteBuffer object,
            DoubleBuffer weights,
            double radius,
            @Nullable Filter filter) {
        long bytes() {
            // A value in a filter takes far more room than its text.
            return object.capacity()
                    + (filter == null ? 0 : 16L * filter.toString().length());
        }
    }

    private Paging() {}

    static List<Match> page(QueryRun<?> run, Commit<?> commit, Target target, Criteria criteria, Match cursor, int k) {
        Key key = new Key(
                commit.pages().commit(),
                ByteBuffer.wrap(target.object()),
                DoubleBuffer.wrap(target.weights()),
                criteria.radiusOrInfinity(),
                criteria.filter());
        Rankings rankings = commit.rankings();
        Stretch known = rankings.covering(key, cursor);
        List<Match> page = known == null ? null : known.page(cursor, k);
        if (page != null) {
            return page;
        }
        QueryRun.Batch found = run.batch(known == null ? k : Math.max(k, known.nextLength()), cursor);
        rankings.keep(new Stretch(key, key.bytes(), cursor, found.matches(), found.nextLength()), known);
        return found.matches().subList(0, Math.min(k, found.matches().size()));
    }
}
