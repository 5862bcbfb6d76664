package io.nigh.formats.input.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import io.nigh.formats.input.InputException;
import io.nigh.formats.input.Location;
import io.nigh.formats.input.source.Phrases;
import io.nigh.formats.input.source.Text;
import io.nigh.formats.input.table.Cells;
import io.nigh.formats.input.table.RowFeed;
import io.nigh.formats.values.Json;
import io.nigh.formats.values.Numbers;
import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The records inside a {@link JsonWrapper}, or inside each of several, as a stream. A row has the record, and then
 * its key if the wrapper is a map.
 */
final class WrappedRecords implements RowFeed {
    private final Text text;
    private final JsonParser in;
    private final List<String> path;
    private final Set<String> others = new LinkedHashSet<>();

    /** How many of the objects on the path are open; one more than its length inside the list or the map. */
    private int depth;

    private boolean found;
    private long count;

    WrappedRecords(Text text, JsonWrapper wrapper) throws IOException {
        this.text = text;
        this.in = Json.parser(text);
        // To find repeated keys, the parser would keep every key of a map. Loading reports them anyway.
        if (wrapper.keyed()) {
            in.disable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION);
        }
        this.path = wrapper.path();
    }

    @Override
    public @Nullable Cells next() throws IOException {
        try {
            for (JsonToken token = in.nextToken(); token != null; token = in.nextToken()) {
                if (token.isStructEnd()) {
                    depth--;
                } else if (depth > path.size()) {
                    return record(token);
                } else {
                    enterOrSkip(token);
                }
            }
        } catch (JsonProcessingException e) {
            throw JsonValues.bad(text, in, e);
        }
        if (!found) {
            throw new InputException(
                    text.name(),
                    "it has no list or map " + Numbers.quote(String.join(".", path))
                            + (others.isEmpty() ? "" : "; --part may name " + Phrases.list(others)));
        }
        return null;
    }

    private void enterOrSkip(JsonToken token) throws IOException {
        String name = depth == 0 ? null : in.currentName();
        JsonToken value = depth == 0 ? token : in.nextToken();
        boolean onPath = name == null || name.equals(path.get(depth - 1));
        if (onPath && (value == JsonToken.START_OBJECT || (value == JsonToken.START_ARRAY && depth == path.size()))) {
            found |= ++depth > path.size();
            return;
        }
        if (name != null && value.isStructStart() && others.size() < 100) {
            others.add(Stream.concat(path.stream().limit(depth - 1L), Stream.of(name))
                    .collect(Collectors.joining(".")));
        }
        in.skipChildren();
    }

    private Cells record(JsonToken token) throws IOException {
        String key = token == JsonToken.FIELD_NAME ? in.currentName() : null;
        if (key != null) {
            in.nextToken();
        }
        Location location = JsonValues.location(text, in, ++count);
        return new Cells(Arrays.<@Nullable Object>asList(Json.read(in), key), location);
    }
}
