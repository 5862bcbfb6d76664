package io.nigh.server;

import static io.nigh.formats.values.Limits.ROW_LENGTH;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.util.JsonParserDelegate;
import io.nigh.formats.values.Json;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A request's JSON body, which has arrived whole. It can be read once, and its tree counts against a lease. */
final class Body {
    /** A value of the tree with its place there. A number is two objects and an array. */
    private static final int TOKEN_BYTES = 96;

    /** While the parser makes a string, each character is in its buffer, in a builder and in the string. */
    private static final int CHARACTER_BYTES = 6;

    private final InputStream bytes;
    private final MemoryBudget.Lease memory;
    private long characters;
    private long treeBytes;

    @FunctionalInterface
    private interface Reading<R> {
        R from(JsonParser in) throws IOException;
    }

    Body(InputStream bytes, MemoryBudget.Lease memory) {
        this.bytes = bytes;
        this.memory = memory;
    }

    /** Reads an object that may have these members. */
    Members object(String... known) {
        return read(in -> Members.of(Json.read(in), known));
    }

    /**
     * Reads {@code {"name":[…]}}. Each item is converted as it comes, so a large batch is never one JSON tree. The
     * conversion counts what it keeps.
     */
    <R> List<R> list(String name, Function<@Nullable Object, R> convert) {
        return read(in -> {
            String shape = "the body must be {\"" + name + "\":[...]}, with no other member";
            if (!name.equals(in.nextFieldName()) || in.nextToken() != JsonToken.START_ARRAY) {
                throw new IllegalArgumentException(shape);
            }
            List<R> items = new ArrayList<>();
            while (in.nextToken() != JsonToken.END_ARRAY) {
                try {
                    items.add(convert.apply(Json.read(in)));
                } catch (RuntimeException e) {
                    throw Problem.at(name + "[" + items.size() + "]", e);
                }
                memory.give(treeBytes);
                treeBytes = 0;
                characters = 0;
            }
            if (in.nextToken() != JsonToken.END_OBJECT) {
                throw new IllegalArgumentException(shape);
            }
            return items;
        });
    }

    private <R> R read(Reading<R> reading) {
        try (JsonParser in = countingTokens(Json.parser(countingCharacters()))) {
            if (in.nextToken() != JsonToken.START_OBJECT) {
                throw new IllegalArgumentException("the body must be a JSON object");
            }
            R value = reading.from(in);
            if (in.nextToken() != null) {
                throw new JsonParseException(in, "more follows the object");
            }
            return value;
        } catch (JsonProcessingException e) {
            String where = e.getLocation() == null
                    ? ""
                    : " at line " + e.getLocation().getLineNr() + ", column "
                            + e.getLocation().getColumnNr();
            throw new IllegalArgumentException("bad JSON" + where + ": " + Json.cause(e), e);
        } catch (CharacterCodingException e) {
            throw new IllegalArgumentException("the body is not UTF-8", e);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Reader countingCharacters() {
        return new InputStreamReader(bytes, UTF_8.newDecoder()) {
            @Override
            public int read(char[] into, int offset, int most) throws IOException {
                int count = super.read(into, offset, most);
                // No tree keeps more characters than a row may have, so any beyond those are blanks.
                if (count > 0 && characters <= ROW_LENGTH) {
                    characters += count;
                    grow((long) count * CHARACTER_BYTES);
                }
                return count;
            }
        };
    }

    private JsonParser countingTokens(JsonParser in) {
        return new JsonParserDelegate(in) {
            @Override
            public JsonToken nextToken() throws IOException {
                grow(TOKEN_BYTES);
                return super.nextToken();
            }
        };
    }

    private void grow(long more) {
        memory.take(more);
        treeBytes += more;
    }
}
