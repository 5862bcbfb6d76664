package io.nigh.formats.values;

import io.nigh.metric.Place;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads a place. A bare pair has its latitude first. GeoJSON, WKT and WKB have the longitude first. */
public final class Places {
    private static final Pattern WKT =
            Pattern.compile("(?i)\\s*(?:SRID=4326;)?POINT\\s*(?:ZM?|M)?\\s*\\(([^()]*)\\)\\s*");
    private static final Pattern BETWEEN_WORDS = Pattern.compile("[^\\p{L}]+|(?<=\\p{Ll})(?=\\p{Lu})");
    private static final Set<String> LATITUDES = Set.of("lat", "latitude");
    private static final Set<String> LONGITUDES = Set.of("lon", "lng", "long", "longitude");
    private static final int WKB_POINT_BYTES = 21;

    private Places() {}

    /** Returns true for a name such as {@code lat}, {@code pickup_latitude} or {@code decimalLatitude}. */
    public static boolean namesLatitude(String name) {
        return words(name).anyMatch(LATITUDES::contains) && words(name).noneMatch(LONGITUDES::contains);
    }

    /** Returns true for a name such as {@code lon}, {@code Lng} or {@code geo.longitude}. */
    public static boolean namesLongitude(String name) {
        return words(name).anyMatch(LONGITUDES::contains) && words(name).noneMatch(LATITUDES::contains);
    }

    /** Returns true for a name such as {@code lon_lat} or {@code lngLat}. */
    public static boolean namesLongitudeFirst(String name) {
        return words(name).collect(Collectors.joining()).matches(".*(lon|lng|long|longitude)lat(itude)?");
    }

    /** Reads a value in which a bare pair has its longitude first, and may be followed by a height. */
    public static Place readLongitudeFirst(Object value) {
        return value instanceof Map<?, ?>
                        || value instanceof byte[]
                        || (value instanceof String text && !text.matches("(?s)[\\s\\[(]*[-+\\d.].*"))
                ? read(value)
                : position(Converter.items(value, "a point"));
    }

    static Place read(Object value) {
        if (value instanceof Place place) {
            return place;
        }
        if (value instanceof String text
                && text.stripLeading().startsWith("{")
                && Json.parse(text) instanceof Map<?, ?> tree) {
            return members(tree);
        }
        if (value instanceof Map<?, ?> members) {
            return members(members);
        }
        Matcher wkt = WKT.matcher(value instanceof String text ? text : "");
        if (wkt.matches()) {
            return position(Converter.items(wkt.group(1), "a point"));
        }
        if (value instanceof byte[] bytes && bytes.length == WKB_POINT_BYTES) {
            ByteBuffer point =
                    ByteBuffer.wrap(bytes).order(bytes[0] == 0 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
            if (point.getInt(1) == 1) {
                return new Place(point.getDouble(13), point.getDouble(5));
            }
        }
        List<?> items = Converter.items(value, "a place");
        if (items.size() != 2) {
            throw new IllegalArgumentException("a place is two numbers, as in 49.2,16.6, but this has " + items.size());
        }
        return new Place(degrees(items, 0), degrees(items, 1));
    }

    private static Place members(Map<?, ?> members) {
        if (members.get("geometry") instanceof Map<?, ?> geometry) {
            return members(geometry);
        }
        Object coordinates = members.get("coordinates");
        if (coordinates != null && members.get("type") instanceof String type) {
            if (!type.equalsIgnoreCase("Point")) {
                throw new IllegalArgumentException("a place is a point, but this is a " + Numbers.quote(type));
            }
            return position(Converter.items(coordinates, "a point"));
        }
        return new Place(member(members, LATITUDES, "lat"), member(members, LONGITUDES, "lon"));
    }

    private static double member(Map<?, ?> members, Set<String> names, String usual) {
        for (Map.Entry<?, ?> member : members.entrySet()) {
            if (names.contains(String.valueOf(member.getKey()).toLowerCase(Locale.ROOT))) {
                return Converter.number(member.getValue());
            }
        }
        throw new IllegalArgumentException("the place has no member '" + usual + "'");
    }

    private static Place position(List<?> items) {
        if (items.size() < 2 || items.size() > 4 || items.getFirst() instanceof List<?>) {
            throw new IllegalArgumentException("a place is one point, but this is " + Numbers.quote(Json.text(items)));
        }
        return new Place(degrees(items, 1), degrees(items, 0));
    }

    private static double degrees(List<?> items, int index) {
        try {
            return Converter.number(items.get(index));
        } catch (IllegalArgumentException e) {
            throw new Converter.ItemException(index, e);
        }
    }

    private static Stream<String> words(String name) {
        return BETWEEN_WORDS.splitAsStream(name).map(word -> word.toLowerCase(Locale.ROOT));
    }
}
