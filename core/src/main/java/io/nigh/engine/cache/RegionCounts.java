package io.nigh.engine.cache;

import io.nigh.Learning;
import io.nigh.index.IndexReader;
import io.nigh.records.Records;
import io.nigh.search.InvertedCache;
import io.nigh.settings.LearningSettings;
import io.nigh.storage.Pages;
import io.nigh.util.Meter;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Works out each region's count from the {@link LearntAnswers}, when a search first needs them. Counts only set an order, so
 * commits share one instance until the learnt answers change or enough objects have moved.
 */
public final class RegionCounts {
    /** What the counts are worked out from: a commit. */
    public interface Source {
        /** Returns the answers that were learnt. */
        LearntAnswers learnt();

        /** Returns the index, whose pages are the regions. */
        IndexReader index();

        /** Returns the records, which say in what page each object lies. */
        Records records();

        /** Estimates d_max, in index units. */
        double largestDistance();
    }

    private volatile @Nullable InvertedCache cache;

    public InvertedCache cache(Source commit) {
        InvertedCache known = cache;
        return known != null ? known : derive(commit);
    }

    private synchronized InvertedCache derive(Source commit) {
        InvertedCache known = cache;
        if (known == null) {
            LearntAnswers learnt = commit.learnt();
            Learning learning = learnt.learning();
            Map<Long, Double> counts = count(commit, learnt);
            known = new InvertedCache(
                    counts,
                    learning.get(LearningSettings.ORDERING),
                    learning.get(LearningSettings.BASE),
                    learning.get(LearningSettings.POWER),
                    counts.isEmpty() ? Double.POSITIVE_INFINITY : commit.largestDistance());
            cache = known;
        }
        return known;
    }

    /** The last loop of the paper's Algorithm 1, for every answer: a hit counts for its page and all above it. */
    public static Map<Long, Double> count(Source commit, LearntAnswers learnt) {
        boolean byShare = learnt.learning().get(LearningSettings.COUNTING) == LearningSettings.Counting.OR;
        Map<Long, Long> parents = new HashMap<>();
        commit.index().forEachLink((parent, child) -> parents.put(child, parent));
        Meter meter = new Meter();
        Map<Long, Double> counts = new HashMap<>();
        learnt.forEach((answer, queries) -> {
            Map<Long, Integer> hits = new HashMap<>();
            for (long id : answer.ids()) {
                long page = commit.records().page(id, meter);
                for (; page != Pages.NONE; page = parents.getOrDefault(page, Pages.NONE)) {
                    hits.merge(page, 1, Integer::sum);
                }
            }
            hits.forEach((page, held) ->
                    counts.merge(page, byShare ? queries * held / answer.ids().length : queries, Double::sum));
        });
        return counts;
    }
}
