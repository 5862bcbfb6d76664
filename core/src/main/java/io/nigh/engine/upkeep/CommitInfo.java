package io.nigh.engine.upkeep;

import io.nigh.DatabaseInfo;
import io.nigh.engine.commit.Commit;
import io.nigh.engine.commit.Dimensions;
import io.nigh.index.Footprint;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** The figures of one commit. */
public record CommitInfo(
        long bytes, long indexPages, double fill, Map<String, Integer> dimensions, Map<String, Double> details)
        implements DatabaseInfo {

    public static CommitInfo of(Commit<?> commit) {
        Footprint footprint = commit.index().footprint();
        double capacity = (double) footprint.pages() * commit.setup().pageSize();
        Map<String, Double> details = new LinkedHashMap<>(commit.index().details());
        details.putAll(commit.tokens().details());
        return new CommitInfo(
                commit.pages().fileBytes(),
                footprint.pages(),
                capacity == 0 ? 0 : footprint.usedBytes() / capacity,
                Dimensions.byField(commit.space(), commit.catalog().shape()),
                Collections.unmodifiableMap(details));
    }
}
