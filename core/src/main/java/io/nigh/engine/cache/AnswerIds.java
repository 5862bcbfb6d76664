package io.nigh.engine.cache;

import io.nigh.search.Match;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The ids of a query's hits, ascending. Queries with the same answer count as repeats of one, and none is stored. */
public record AnswerIds(long[] ids) {
    /** Only so many leading hits are remembered. */
    private static final int MOST_HITS = 1000;

    public static AnswerIds of(List<Match> matches) {
        return new AnswerIds(
                matches.stream().limit(MOST_HITS).mapToLong(Match::id).sorted().toArray());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof AnswerIds answer && Arrays.equals(ids, answer.ids);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(ids);
    }
}
