package io.nigh.formats.values;

import io.nigh.Cost;
import io.nigh.DatabaseInfo;
import io.nigh.Distribution;
import io.nigh.Entry;
import io.nigh.Hit;
import io.nigh.Join;
import io.nigh.Result;
import io.nigh.View;
import io.nigh.metric.Field;
import io.nigh.metric.Metric;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/**
 * The JSON objects that the command line prints and the server sends. Each comes as an ordered map, to which a caller
 * may add members before it goes to {@link Json#write} or {@link Json#text}.
 */
public final class Reports {
    /** The shares of the objects for which {@link #info} gives a radius. */
    public static final List<Double> SELECTIVITIES = List.of(0.0001, 0.001, 0.01, 0.1);

    /** How many bins a histogram has unless others are asked for. */
    public static final int HISTOGRAM_BINS = 20;

    private Reports() {}

    /** Describes the answer to the query with this number. Vectors are left out unless they are asked for. */
    public static Map<String, Object> result(long query, Result<?> result, boolean vectors) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("query", query);
        json.put("exact", result.exact());
        if (!result.exact()) {
            json.put("proven", result.proven());
        }
        if (!result.weights().isEmpty()) {
            json.put("weights", result.weights());
        }
        List<Object> hits = new ArrayList<>();
        for (Hit<?> hit : result.hits()) {
            hits.add(entry(hit, vectors));
        }
        json.put("hits", hits);
        return json;
    }

    /** Describes an entry; if it is a hit, with its distance and those of its fields. */
    public static Map<String, Object> entry(Entry<?> entry, boolean vectors) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("key", entry.key());
        if (entry instanceof Hit<?> hit) {
            json.put("distance", hit.distance());
            if (!hit.fieldDistances().isEmpty()) {
                json.put("fieldDistances", hit.fieldDistances());
            }
        }
        if (vectors) {
            json.put("value", entry.value());
        } else {
            Values.withoutVectors(entry.value()).ifPresent(rest -> json.put("value", rest));
        }
        json.put("attributes", entry.attributes());
        return json;
    }

    /** Describes a pair of a join. */
    public static Map<String, Object> pair(Join.Pair pair) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("left", pair.left());
        json.put("right", pair.right());
        json.put("distance", pair.distance());
        return json;
    }

    /** Describes a pair of a join with its fields' distances, if it has any. */
    public static Map<String, Object> pair(Join.Pair pair, Map<String, Double> fieldDistances) {
        Map<String, Object> json = pair(pair);
        if (!fieldDistances.isEmpty()) {
            json.put("fieldDistances", fieldDistances);
        }
        return json;
    }

    /** Describes the connected group of duplicates with this number. */
    public static Map<String, Object> group(long number, List<String> keys) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("group", number);
        json.put("size", keys.size());
        json.put("keys", keys);
        return json;
    }

    /** Describes what so many operations cost. */
    public static Map<String, Object> stats(long operations, Cost cost, double millis) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("operations", operations);
        json.put("distances", cost.distances());
        json.put("pagesRead", cost.pagesRead());
        json.put("pagesWritten", cost.pagesWritten());
        json.put("millis", Math.round(millis * 1000) / 1000.0);
        json.put("sketchBounds", cost.sketchBounds());
        json.put("recordPages", cost.recordPages());
        return json;
    }

    /** Describes a database. Add {@link #distribution} for its distances. */
    public static Map<String, Object> info(View<?> database, DatabaseInfo info) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("count", database.size());
        json.put("metric", database.metric().name());
        json.put("index", database.index().kind().toString());
        json.put("bytes", info.bytes());
        json.put("indexPages", info.indexPages());
        json.put("fill", info.fill());
        json.put("type", typeOf(database.metric()));
        Integer dimension = info.dimensions().get("");
        if (dimension != null) {
            json.put("dimension", dimension);
        }
        json.put(
                "fields",
                database.metric().fields().stream()
                        .map(field -> field(field, info))
                        .toList());
        json.put("attributes", List.copyOf(database.attributeNames()));
        json.put("settings", new TreeMap<>(database.index().settings()));
        json.put("details", new TreeMap<>(info.details()));
        return json;
    }

    /** Returns the members of {@link #info} that describe distances, with a radius for each share of the objects. */
    public static Map<String, Object> distribution(Distribution distribution, List<Double> selectivities) {
        return distribution(distribution, selectivities, HISTOGRAM_BINS);
    }

    /** Returns the same members, with a histogram of so many bins. */
    public static Map<String, Object> distribution(Distribution distribution, List<Double> selectivities, int bins) {
        Map<String, Object> histogram = new LinkedHashMap<>();
        histogram.put("pairs", distribution.pairs());
        if (distribution.radius(0) < 0) {
            histogram.put("min", distribution.radius(0));
        }
        histogram.put("max", distribution.radius(1));
        histogram.put("counts", distribution.histogram(bins));
        List<Object> radii = new ArrayList<>();
        for (double selectivity : selectivities) {
            Map<String, Object> radius = new LinkedHashMap<>();
            radius.put("selectivity", selectivity);
            radius.put("radius", distribution.radius(selectivity));
            radii.add(radius);
        }
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("meanDistance", distribution.mean());
        json.put("intrinsicDimension", distribution.intrinsicDimension());
        json.put("histogram", histogram);
        json.put("radii", radii);
        return json;
    }

    private static Map<String, Object> field(Field field, DatabaseInfo info) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("name", field.name());
        json.put("metric", field.metric().name());
        json.put("type", typeOf(field.metric()));
        Integer dimension = info.dimensions().get(field.name());
        if (dimension != null) {
            json.put("dimension", dimension);
        }
        return json;
    }

    private static String typeOf(Metric<?> metric) {
        return metric.type().name().toLowerCase(Locale.ROOT);
    }
}
