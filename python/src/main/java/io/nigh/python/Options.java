package io.nigh.python;

import io.nigh.Filter;
import io.nigh.Join;
import io.nigh.Query;
import io.nigh.linkage.Linkage;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** Turns a Python call's keyword arguments into the steps of a query, a join or a linkage. */
final class Options {
    private final Map<String, Object> given;

    Options(byte[] encoded) {
        Decoder in = new Decoder(() -> ByteBuffer.wrap(encoded));
        given = in.hasNext() ? in.nextMap() : Map.of();
    }

    int threads() {
        return given.get("threads") instanceof Long threads
                ? Math.clamp(threads, 1, 1024)
                : Runtime.getRuntime().availableProcessors();
    }

    /** Returns the steps as a function, so that the filter is parsed once for all queries. */
    <T> UnaryOperator<Query<T>> forQueries() {
        Filter filter = given.get("where") instanceof String text ? Filter.parse(text) : null;
        Map<String, Double> weights = weights();
        return query -> {
            query = given.get("k") instanceof Long k ? query.limit(limit(k)) : query;
            query = given.get("radius") instanceof Double radius ? query.within(radius) : query;
            query = filter == null ? query : query.where(filter);
            return weights.isEmpty() ? query : query.weights(weights);
        };
    }

    <T> Join<T> applyTo(Join<T> join) {
        join = given.get("k") instanceof Long k ? join.limit(limit(k)) : join;
        join = given.get("radius") instanceof Double radius ? join.within(radius) : join;
        join = given.get("where") instanceof String text ? join.where(Filter.parse(text)) : join;
        join = given.containsKey("weights") ? join.weights(weights()) : join;
        for (String name : names("same")) {
            join = join.same(name);
        }
        return join.threads(threads());
    }

    Linkage linkage() {
        Linkage linkage = Linkage.AUTOMATIC.columns(names("columns"));
        linkage = given.get("threshold") instanceof Double score ? linkage.threshold(score) : linkage;
        return given.get("many") instanceof Boolean many && many ? linkage.many() : linkage;
    }

    private static int limit(long k) {
        return Math.clamp(k, Integer.MIN_VALUE, Integer.MAX_VALUE);
    }

    private Map<String, Double> weights() {
        Map<String, Double> weights = new LinkedHashMap<>();
        if (given.get("weights") instanceof Map<?, ?> map) {
            map.forEach((name, weight) -> weights.put((String) name, (Double) weight));
        }
        return weights;
    }

    private String[] names(String option) {
        return given.get(option) instanceof List<?> list
                ? list.stream().map(String.class::cast).toArray(String[]::new)
                : new String[0];
    }
}
