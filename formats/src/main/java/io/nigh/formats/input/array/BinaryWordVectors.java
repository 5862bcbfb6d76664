package io.nigh.formats.input.array;

import io.nigh.formats.input.BadRowException;
import io.nigh.formats.input.InputException;
import io.nigh.formats.input.Location;
import io.nigh.formats.input.Row;
import io.nigh.formats.input.source.InputBytes;
import io.nigh.formats.input.source.Phrases;
import io.nigh.formats.input.source.Source;
import io.nigh.formats.values.Limits;
import io.nigh.metric.Metric;
import io.nigh.metric.Metrics;
import io.nigh.metric.ObjectType;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** word2vec's binary format: a line with the count and the dimension, then each word, a space and its float32. */
public final class BinaryWordVectors implements Source {
    private static final int LONGEST_WORD = 4096;
    private static final Pattern HEADER = Pattern.compile("(\\d{1,18}) ([1-9]\\d{0,4}) ?\\r?\\n");

    private final InputBytes input;
    private final long count;
    private final byte[] vector;
    private long rows;

    /** Opens an input that {@link #matches}. */
    public BinaryWordVectors(InputBytes input) throws IOException {
        Matcher header = HEADER.matcher(new String(input.peek(64), StandardCharsets.ISO_8859_1));
        if (!header.lookingAt() || Integer.parseInt(header.group(2)) > Limits.DIMENSION) {
            throw new InputException(input.name(), "its vectors pass the limit of " + Limits.DIMENSION + " dimensions");
        }
        this.input = input;
        this.count = Long.parseLong(header.group(1));
        this.vector = new byte[Float.BYTES * Integer.parseInt(header.group(2))];
        input.stream().skipNBytes(header.end());
    }

    /** Returns true if the first word is followed by floats of a usual size, which text taken for floats is not. */
    public static boolean matches(InputBytes input) throws IOException {
        byte[] bytes = input.peek(2 * LONGEST_WORD);
        String start = new String(bytes, StandardCharsets.ISO_8859_1);
        Matcher header = HEADER.matcher(start);
        int from = header.lookingAt() ? start.indexOf(' ', header.end()) + 1 : 0;
        int floats = from == 0 ? 0 : Math.min(Integer.parseInt(header.group(2)), (bytes.length - from) / Float.BYTES);
        if (floats == 0) {
            return false;
        }
        ByteBuffer numbers = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        return start.substring(from, from + Float.BYTES * floats).chars().anyMatch(c -> c > '~' || c < '\t')
                && IntStream.range(0, floats)
                        .mapToDouble(i -> Math.abs(numbers.getFloat(from + Float.BYTES * i)))
                        .allMatch(x -> x == 0 || (x > 1e-12 && x < 1e4));
    }

    @Override
    public String description() {
        return "word vectors of " + Phrases.count(vector.length / Float.BYTES, "number")
                + " in word2vec's binary format";
    }

    @Override
    public Metric<?> metric() {
        return Metrics.l2();
    }

    @Override
    public boolean suits(ObjectType type) {
        return type == ObjectType.VECTOR;
    }

    @Override
    public @Nullable Row<Object> next() throws IOException {
        InputStream in = input.stream();
        int next = in.read();
        // The original program ends each vector with a line break, and gensim does not.
        next = next == '\n' ? in.read() : next;
        if (rows == count) {
            if (next >= 0) {
                throw new InputException(
                        input.name(),
                        "more follows the " + Phrases.count(count, "vector") + " that its first line promises");
            }
            return null;
        }
        Location location = Location.row(input.name(), ++rows);
        ByteArrayOutputStream word = new ByteArrayOutputStream();
        for (; next >= 0 && next != ' '; next = in.read()) {
            word.write(next);
            if (word.size() > LONGEST_WORD) {
                throw new InputException(location, "its word passes the limit of " + LONGEST_WORD + " bytes");
            }
        }
        if (in.readNBytes(vector, 0, vector.length) < vector.length) {
            throw ArraySource.truncated(location);
        }
        String key = word.toString(StandardCharsets.UTF_8);
        if (!Arrays.equals(key.getBytes(StandardCharsets.UTF_8), word.toByteArray())) {
            throw new BadRowException(location, "its word is not UTF-8");
        }
        float[] floats = new float[vector.length / Float.BYTES];
        ByteBuffer.wrap(vector).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer().get(floats);
        return new Row<>(key, floats, Map.of(), location);
    }
}
