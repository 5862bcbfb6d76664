package io.nigh;

import static org.assertj.core.api.Assertions.fail;

import io.nigh.metric.space.Probe;
import io.nigh.metric.space.Space;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Predicate;

/** What a database should hold, in a plain map in the order of insertion, and its answers by a plain scan. */
final class Model<T> {
    record Stored<T>(String key, T value, byte[] encoded, Map<String, Object> attributes) {}

    /** A hit, as far as tests compare it. */
    record Found(String key, double distance) {
        static List<Found> all(Iterable<? extends Hit<?>> hits) {
            List<Found> found = new ArrayList<>();
            hits.forEach(hit -> found.add(new Found(hit.key(), hit.distance())));
            return found;
        }
    }

    final Family<T> family;
    private final Space<T> space;
    private final Map<String, Stored<T>> objects = new LinkedHashMap<>();

    Model(Family<T> family) {
        this.family = family;
        this.space = Space.of(family.metric());
    }

    /** Returns so many objects, with the keys k0, k1 and so on, and an attribute {@code group} from 0 to 9. */
    static <T> Model<T> random(Family<T> family, int count) {
        Model<T> model = new Model<>(family);
        SplittableRandom random = new SplittableRandom(count);
        for (int i = 0; i < count; i++) {
            model.put("k" + i, family.next(random), Map.of("group", i % 10L));
        }
        return model;
    }

    Model<T> copy() {
        Model<T> copy = new Model<>(family);
        copy.objects.putAll(objects);
        return copy;
    }

    void put(String key, T value, Map<String, Object> attributes) {
        objects.remove(key);
        objects.put(key, new Stored<>(key, value, space.encode(value), attributes));
    }

    boolean delete(String key) {
        return objects.remove(key) != null;
    }

    /** Returns the object with a key, or null. */
    Stored<T> get(String key) {
        return objects.get(key);
    }

    List<Stored<T>> all() {
        return List.copyOf(objects.values());
    }

    int size() {
        return objects.size();
    }

    void addTo(Nigh<T> database) {
        database.write(tx -> objects.values().forEach(each -> tx.put(each.key, each.value, each.attributes)));
    }

    List<Found> rank(T query) {
        return rank(query, Map.of(), _ -> true);
    }

    /**
     * Returns every matching object, nearest first and then oldest first. The oracle vouches for each distance, but
     * the last bits, which decide ties, are those of the metric's own routine run in full.
     */
    List<Found> rank(T query, Map<String, Double> weights, Predicate<Map<String, Object>> filter) {
        Probe probe = space.probe(space.target(query, weights));
        List<Found> ranking = new ArrayList<>();
        for (Stored<T> each : objects.values()) {
            if (filter.test(each.attributes)) {
                double distance = probe.distance(each.encoded, 0, each.encoded.length, Double.POSITIVE_INFINITY);
                double expected = family.oracle().distance(query, each.value, weights);
                if (!(Math.abs(distance - expected) <= 1e-9 * Math.abs(expected) + 2e-7)) {
                    fail("the distance to %s is %s, but the oracle has %s", each.key, distance, expected);
                }
                ranking.add(new Found(each.key, distance));
            }
        }
        ranking.sort(Comparator.comparingDouble(Found::distance));
        return ranking;
    }

    static List<Found> cut(List<Found> ranking, int k, double radius) {
        return ranking.stream()
                .takeWhile(found -> found.distance <= radius)
                .limit(k)
                .toList();
    }
}
