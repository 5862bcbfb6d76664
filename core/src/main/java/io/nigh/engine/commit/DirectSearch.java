package io.nigh.engine.commit;

import io.nigh.search.Collector;
import io.nigh.search.IdSet;
import io.nigh.search.Search;

/** The plan for a filter that few objects pass: fetch and measure just those, and leave the index's bounds alone. */
final class DirectSearch {
    /** A range search is planned as if it wanted so many. */
    private static final int USUAL_K = 10;

    private DirectSearch() {}

    /**
     * Runs a search to its end and returns true, if this plan suits it. Fetching m objects costs m. An index must pass
     * about k·n/m objects before it has met k of the m, so the two cost the same near m = √(k·n), times a constant.
     */
    static boolean run(Commit<?> commit, Search search) {
        IdSet allowed = search.allowed();
        long k = search.k() == Collector.ALL ? USUAL_K : Math.max(USUAL_K, search.k());
        if (allowed == null || search.isStepwise() || allowed.count() > Math.sqrt((double) k * commit.size()) / 2) {
            return false;
        }
        allowed.forEach(id -> {
            search.checkpoint();
            commit.measure(id, search);
        });
        return true;
    }
}
