package io.nigh.formats.input.json;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import io.nigh.formats.input.BadRowException;
import io.nigh.formats.input.InputException;
import io.nigh.formats.input.InputFormat;
import io.nigh.formats.input.Location;
import io.nigh.formats.input.Row;
import io.nigh.formats.input.exported.JsonExport;
import io.nigh.formats.input.source.EmptySource;
import io.nigh.formats.input.source.ReadSettings;
import io.nigh.formats.input.source.Source;
import io.nigh.formats.input.source.Text;
import io.nigh.formats.input.table.CellKind;
import io.nigh.formats.input.table.Cells;
import io.nigh.formats.input.table.Lookahead;
import io.nigh.formats.input.table.RecordTable;
import io.nigh.formats.input.table.RowFeed;
import io.nigh.formats.input.table.TableSource;
import io.nigh.formats.values.Json;
import io.nigh.metric.Metric;
import io.nigh.metric.Metrics;
import io.nigh.metric.ObjectType;
import java.io.IOException;
import java.io.StringReader;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** JSON Lines, a JSON array, or JSON values one after another. Objects make a table; other values stand alone. */
public final class JsonValues {
    private JsonValues() {}

    /** Returns true if text starts with a JSON object or array, and not just with a bracket. */
    public static boolean matches(Text text) {
        String start = text.sample().stripLeading();
        if (!start.startsWith("{") && !start.startsWith("[")) {
            return false;
        }
        if (start.substring(0, Math.min(start.length(), 200)).matches("(?s)(\\[\\s*)?\\{\\s*\".*")) {
            return true;
        }
        try (JsonParser in = Json.parser(new StringReader(start))) {
            // In "[1] Smith" the bracket closes after three tokens, and what follows on its line gives it away.
            for (int tokens = 0; tokens < 6 && in.nextToken() != null; tokens++) {
                if (in.getParsingContext().inRoot()) {
                    return isJson(text.firstLines().getFirst()) || (text.isShort() && isJson(start));
                }
            }
            return true;
        } catch (IOException notJson) {
            return false;
        }
    }

    public static Source open(Text text, InputFormat format, ReadSettings options) throws IOException {
        JsonWrapper wrapper = JsonWrapper.find(text, format, options);
        boolean lines = wrapper == null && isLines(text, format, options);
        String description = wrapper != null ? wrapper.description() : lines ? "JSON Lines" : "JSON";
        Lookahead values = new Lookahead(
                wrapper != null
                        ? new WrappedRecords(text, wrapper)
                        : lines ? () -> nextLine(text) : new Streamed(text));
        if (values.sample().isEmpty()) {
            values.next();
            return new EmptySource(text.name());
        }
        if (!(values.sample().getFirst().get(0) instanceof Map<?, ?> first)) {
            return new Bare(text.name(), description, values);
        }
        if (!options.cells() && wrapper == null && JsonExport.matches(first, options)) {
            return new JsonExport(text.name(), values, first, options);
        }
        return TableSource.of(new RecordTable(text.name(), description, values, () -> Double.NaN, options), options);
    }

    /** One line that is an array is the list of all objects, unless the array can only be one object. */
    private static boolean isLines(Text text, InputFormat format, ReadSettings options) {
        List<String> lines = text.firstLines();
        if (lines.isEmpty() || !isJson(lines.getFirst())) {
            boolean opens = lines.isEmpty() || lines.getFirst().strip().matches("(?s)\\[.*|\\{");
            return format == InputFormat.JSONL && !opens;
        }
        if (lines.size() > 1 || !(Json.parse(lines.getFirst()) instanceof List<?> items)) {
            return true;
        }
        Object item = items.isEmpty() ? null : items.getFirst();
        if (item instanceof Number) {
            return !options.wants(ObjectType.NUMBER) && !options.wants(ObjectType.TEXT);
        }
        return item instanceof String && options.wants(ObjectType.TOKENS) && format == InputFormat.JSONL;
    }

    private static boolean isJson(String text) {
        try {
            Json.parse(text);
            return true;
        } catch (IllegalArgumentException e) {
            return false;
        }
    }

    private static @Nullable Cells nextLine(Text text) throws IOException {
        String line = text.nextLine();
        try {
            return line == null ? null : Cells.single(Json.parse(line), text.location());
        } catch (IllegalArgumentException e) {
            throw new BadRowException(text.location(), String.valueOf(e.getMessage()));
        }
    }

    static Location location(Text text, JsonParser in, long record) {
        return new Location(text.name(), "line " + in.currentTokenLocation().getLineNr() + ", record", record);
    }

    static InputException bad(Text text, JsonParser in, JsonProcessingException e) {
        JsonLocation at = e.getLocation() != null ? e.getLocation() : in.currentLocation();
        return new InputException(
                Location.line(text.name(), at.getLineNr()) + ", column " + at.getColumnNr(),
                "bad JSON: " + Json.cause(e)
                        + (text.sawBadBytes() ? "; some bytes did not decode, so try --encoding" : ""),
                e);
    }

    /** The items of the arrays at the top, and any other values there. Nothing can be read past bad syntax. */
    private static final class Streamed implements RowFeed {
        private final Text text;
        private final JsonParser in;
        private boolean inArray;
        private long count;

        Streamed(Text text) throws IOException {
            this.text = text;
            this.in = Json.parser(text);
        }

        @Override
        public @Nullable Cells next() throws IOException {
            try {
                JsonToken token = in.nextToken();
                while (token == (inArray ? JsonToken.END_ARRAY : JsonToken.START_ARRAY)) {
                    inArray = !inArray;
                    token = in.nextToken();
                }
                if (token == null) {
                    return null;
                }
                Location location = location(text, in, ++count);
                return Cells.single(Json.read(in), location);
            } catch (JsonProcessingException e) {
                throw bad(text, in, e);
            }
        }
    }

    /** Strings, numbers or arrays, each of which is an object. */
    private record Bare(String file, String description, Lookahead values) implements Source {
        @Override
        public Metric<?> metric() {
            // Beside a key, long hex digits are a hash. Alone, what JSON calls a string is text.
            boolean hashes =
                    values.sample().getFirst().get(1) != null && CellKind.of(values.sample(), 0) == CellKind.BITS;
            return hashes ? Metrics.hamming() : CellKind.guessMetric(file, values.sample());
        }

        @Override
        public @Nullable Row<Object> next() throws IOException {
            Cells row = values.next();
            if (row == null) {
                return null;
            }
            Object value = row.get(0);
            if (value == null) {
                throw new BadRowException(row.location(), "the value is null");
            }
            return new Row<>(row.get(1) instanceof String key ? key : null, value, Map.of(), row.location());
        }
    }
}
