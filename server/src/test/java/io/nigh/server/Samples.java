package io.nigh.server;

import io.nigh.IndexKind;
import io.nigh.IndexSpec;
import io.nigh.Nigh;
import io.nigh.metric.Field;
import io.nigh.metric.Metrics;
import io.nigh.metric.Place;
import java.util.Map;

/** Small databases for tests. */
final class Samples {
    private Samples() {}

    /** Words under the keys 0, 1, 2 and so on, each with its length as an attribute. */
    static Nigh<String> words(String... words) {
        Nigh<String> database = Nigh.inMemory(Metrics.levenshtein());
        database.write(tx -> {
            for (String word : words) {
                tx.add(word, Map.of("length", word.length()));
            }
        });
        return database;
    }

    /** Texts of one length and different letters, under the keys 0, 1, 2 and so on. */
    static Nigh<String> texts(int count, int length) {
        Nigh<String> database = Nigh.inMemory(Metrics.levenshtein(), IndexSpec.of(IndexKind.SCAN));
        database.write(tx -> {
            for (int n = 0; n < count; n++) {
                tx.add(Character.toString('A' + n % 26).repeat(length), Map.of());
            }
        });
        return database;
    }

    /** Points of the plane under the keys 0, 1, 2 and so on: the nth is (n, 0), with n as an attribute. */
    static Nigh<float[]> points(int count) {
        Nigh<float[]> database = Nigh.inMemory(Metrics.l2());
        database.write(tx -> {
            for (int n = 0; n < count; n++) {
                tx.add(new float[] {n, 0}, Map.of("n", n));
            }
        });
        return database;
    }

    /** Brno has one neighbour that is near on the map, Blansko, and one that is near in spelling, Bruno. */
    static Nigh<Map<String, Object>> towns() {
        Nigh<Map<String, Object>> database = Nigh.inMemory(
                Metrics.record(new Field("name", Metrics.levenshtein()), new Field("place", Metrics.haversine())));
        database.write(tx -> {
            tx.put("brno", town("Brno", 49.2, 16.6), Map.of("country", "CZ"));
            tx.put("blansko", town("Blansko", 49.36, 16.64), Map.of("country", "CZ"));
            tx.put("wien", town("Wien", 48.2, 16.37), Map.of("country", "AT"));
            tx.put("bruno", town("Bruno", 44.79, 8.44), Map.of("country", "IT"));
        });
        return database;
    }

    static Map<String, Object> town(String name, double latitude, double longitude) {
        return Map.of("name", name, "place", new Place(latitude, longitude));
    }
}
