package io.nigh.formats.input.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.nigh.formats.input.InputException;
import io.nigh.formats.input.InputFormat;
import io.nigh.formats.input.source.Phrases;
import io.nigh.formats.input.source.ReadSettings;
import io.nigh.formats.input.source.Text;
import io.nigh.formats.input.table.Columns;
import io.nigh.formats.input.table.TableStart;
import io.nigh.formats.values.Json;
import io.nigh.formats.values.Numbers;
import io.nigh.metric.ObjectType;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One JSON object that holds the records, as GeoJSON and the answers of web services do: in a list that is one of its
 * members, or as its members, each under its key.
 *
 * @param path the names that lead to the list or the map
 * @param keyed whether the records are the members of a map
 */
record JsonWrapper(List<String> path, boolean keyed) {
    private static final int DEEPEST = 3;

    /** More texts than this, with nothing else beside them, are no longer taken for the fields of one record. */
    private static final int MOST_FIELDS = 50;

    /** Returns null if the text is records, or a single one. It goes by the sample, which may end anywhere. */
    static @Nullable JsonWrapper find(Text text, InputFormat format, ReadSettings options) {
        if (!text.sample().stripLeading().startsWith("{")) {
            return null;
        }
        Survey top = new Survey(options.part());
        try (JsonParser in = Json.parser(new StringReader(text.sample()))) {
            in.nextToken();
            top.object(in, List.of());
            if (in.nextToken() != null && options.part() == null && !top.features) {
                return null;
            }
        } catch (IOException cutOrBad) {
            if (text.isShort() || top.closed) {
                return null;
            }
        }
        if (options.part() != null) {
            return new JsonWrapper(
                    top.part != null ? top.part : List.of(options.part().split("\\.", -1)), top.partIsMap);
        }
        if (top.features) {
            return new JsonWrapper(List.of("features"), false);
        }
        if (top.kinds.equals(Set.of(Kind.OBJECT)) && top.shapes.equals(Set.of("0"))) {
            throw new InputException(
                    text.name(), "it is a table that pandas saved by columns; save it with orient='records'");
        }
        Set<String> wanted = TableStart.wantedNames(options);
        if (format == InputFormat.JSONL
                || top.names.contains("value")
                || top.names.contains("geometry")
                || top.names.stream().anyMatch(wanted::contains)) {
            return null;
        }
        if (top.members > 1 && top.kinds.size() == 1 && top.isMap(options)) {
            return new JsonWrapper(List.of(), true);
        }
        if (top.kinds.contains(Kind.VECTOR) || top.lists.isEmpty()) {
            return null;
        }
        if (top.lists.size() > 1) {
            throw new InputException(
                    text.name(),
                    "it holds the lists "
                            + Phrases.list(top.lists.stream()
                                    .map(list -> String.join(".", list))
                                    .toList()) + "; choose one with --part NAME");
        }
        return new JsonWrapper(top.lists.getFirst(), false);
    }

    String description() {
        return path.isEmpty()
                ? "JSON, a map from key to object"
                : "JSON, the records in " + Numbers.quote(String.join(".", path));
    }

    private enum Kind {
        TEXT,
        NUMBER,
        VECTOR,
        TOKENS,
        LIST,
        OBJECT,
        OTHER
    }

    /** What the members of the first object are. */
    private static final class Survey {
        final Set<String> names = new HashSet<>();
        final Set<Kind> kinds = EnumSet.noneOf(Kind.class);
        final List<List<String>> lists = new ArrayList<>();
        final Set<String> shapes = new HashSet<>();
        final @Nullable String wantedPart;

        @Nullable
        List<String> part;

        boolean partIsMap;
        boolean features;
        boolean closed;

        /** Whether some text is no hash. */
        boolean words;

        /** Whether some name is unlike that of a field. */
        boolean keyLike;

        int members;

        Survey(@Nullable String wantedPart) {
            this.wantedPart = wantedPart;
        }

        /** A few numbers are one vector, and a few unlike objects are the parts of one record. */
        boolean isMap(ReadSettings options) {
            return switch (kinds.iterator().next()) {
                case TEXT, VECTOR, TOKENS ->
                    (!words || keyLike || members > MOST_FIELDS)
                            && options.key() == null
                            && options.fields().size() < 2
                            && !options.wants(ObjectType.RECORD)
                            && !options.cells();
                case NUMBER -> options.wants(ObjectType.BITS) || options.wants(ObjectType.NUMBER);
                case OBJECT -> 2 * shapes.size() <= members;
                case LIST, OTHER -> false;
            };
        }

        void object(JsonParser in, List<String> above) throws IOException {
            for (boolean first = true; in.nextToken() == JsonToken.FIELD_NAME; first = false) {
                String name = in.currentName();
                List<String> path =
                        Stream.concat(above.stream(), Stream.of(name)).toList();
                if (above.isEmpty()) {
                    names.add(Columns.fold(name));
                } else if (first && above.size() == 1) {
                    shapes.add(name);
                }
                member(in, path);
            }
            closed = above.isEmpty();
        }

        private void member(JsonParser in, List<String> path) throws IOException {
            JsonToken token = in.nextToken();
            JsonToken item = token == JsonToken.START_ARRAY ? in.nextToken() : null;
            Kind kind = switch (item != null ? item : token) {
                case VALUE_STRING -> item != null ? Kind.TOKENS : Kind.TEXT;
                case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> item != null ? Kind.VECTOR : Kind.NUMBER;
                case START_OBJECT, START_ARRAY -> item != null ? Kind.LIST : Kind.OBJECT;
                case null, default -> Kind.OTHER;
            };
            if (String.join(".", path).equals(wantedPart)) {
                part = path;
                partIsMap = kind == Kind.OBJECT;
            }
            if (path.size() == 1 && token != JsonToken.VALUE_NULL && item != JsonToken.END_ARRAY) {
                members++;
                kinds.add(kind);
                words |= kind == Kind.TEXT && !in.getText().matches("(0x)?\\p{XDigit}{8,}");
                keyLike |= path.getFirst().matches("(?s)\\d.*|.*[./].*");
                features |= kind == Kind.TEXT
                        && path.getFirst().equals("type")
                        && in.getText().equals("FeatureCollection");
            }
            if (kind == Kind.LIST) {
                lists.add(path);
            }
            if (kind == Kind.OBJECT && path.size() < DEEPEST) {
                object(in, path);
                return;
            }
            in.skipChildren();
            while (item != null && item != JsonToken.END_ARRAY) {
                item = in.nextToken();
                in.skipChildren();
            }
        }
    }
}
