package io.nigh.engine.query;

import io.nigh.Cost;
import io.nigh.Hit;
import io.nigh.Result;
import io.nigh.search.Match;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An answer, with the last of its matches for a cursor. */
public record SearchResult<T>(
        List<Hit<T>> hits,
        boolean exact,
        int proven,
        Map<String, Double> weights,
        @Nullable Match last,
        Cost cost) implements Result<T> {
    @Override
    public Optional<String> cursor() {
        return Optional.ofNullable(last).map(Cursor::of);
    }

    @Override
    public String toString() {
        return exact ? hits.toString() : hits + ", of which " + proven + " proven";
    }
}
