package io.nigh.engine.query;

import io.nigh.Hit;
import io.nigh.engine.commit.StoredEntry;
import io.nigh.metric.Field;
import io.nigh.metric.Metric;
import io.nigh.metric.space.Space;
import io.nigh.metric.space.Target;
import io.nigh.records.Row;
import io.nigh.search.Match;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A match with its row. It keeps the query, so that the fields' distances cost nothing unless they are asked for. */
public final class StoredHit<T> extends StoredEntry<T> implements Hit<T> {
    private final double distance;
    private final Target target;

    StoredHit(Space<T> space, Row row, Match match, Target target) {
        super(space, row, match.object());
        this.distance = match.distance();
        this.target = target;
    }

    /** Names a number for each field of a record, leaving out NaN. Other objects have no fields. */
    public static Map<String, Double> byField(Metric<?> metric, double[] numbers) {
        List<Field> fields = metric.fields();
        if (fields.isEmpty()) {
            return Map.of();
        }
        Map<String, Double> named = new LinkedHashMap<>();
        for (int i = 0; i < numbers.length; i++) {
            if (!Double.isNaN(numbers[i])) {
                named.put(fields.get(i).name(), numbers[i]);
            }
        }
        return Collections.unmodifiableMap(named);
    }

    @Override
    public double distance() {
        return distance;
    }

    @Override
    public Map<String, Double> fieldDistances() {
        double[] components = new double[space.fields().size()];
        if (components.length > 0) {
            space.probe(target).components(object, 0, object.length, components);
        }
        return byField(space, components);
    }

    @Override
    public String toString() {
        return key() + " at " + distance;
    }
}
