package io.nigh.formats.input.source;

import io.nigh.formats.input.InputException;
import io.nigh.formats.input.Location;
import io.nigh.formats.values.Limits;
import java.io.IOException;
import java.io.Reader;
import java.nio.CharBuffer;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Decoded text, by characters or by lines of bounded length. Its start can be looked at before it is read. */
public final class Text extends Reader {
    private static final int SAMPLE_LINES = 200;
    private static final int FEWEST_LINES = 4;

    private final String name;
    private final Decoder decoder;
    private final String sample;
    private final boolean whole;
    private final List<String> lines;
    private CharBuffer buffer;
    private long line;
    private boolean afterReturn;

    Text(String name, Decoder decoder) throws IOException {
        this.name = name;
        this.decoder = decoder;
        StringBuilder start = new StringBuilder();
        buffer = CharBuffer.allocate(InputBytes.BUFFER);
        boolean more = true;
        int breaks = 0;
        while (more
                && (start.length() < InputBytes.BUFFER || breaks < 2 * FEWEST_LINES)
                && start.length() <= Limits.ROW_LENGTH) {
            more = decoder.read(buffer.clear());
            for (int i = 0; i < buffer.position(); i++) {
                breaks += isBreak(buffer.get(i)) ? 1 : 0;
            }
            start.append(buffer.array(), 0, buffer.position());
        }
        whole = !more;
        sample = start.toString();
        buffer = CharBuffer.wrap(sample.toCharArray());
        lines = wholeLines()
                .lines()
                .filter(text -> !text.isBlank())
                .limit(SAMPLE_LINES)
                .toList();
    }

    public String name() {
        return name;
    }

    /** Returns the start of the text, which may end anywhere. */
    public String sample() {
        return sample;
    }

    /** Returns the sample up to its last line break, unless it has none or is all there is. */
    public String wholeLines() {
        int end = Math.max(sample.lastIndexOf('\n'), sample.lastIndexOf('\r'));
        return whole || end < 0 ? sample : sample.substring(0, end + 1);
    }

    public boolean sawBadBytes() {
        return decoder.sawBadBytes();
    }

    /** Returns true if the sample is the whole text. */
    public boolean isShort() {
        return whole;
    }

    /** Returns the first lines that are not blank. */
    public List<String> firstLines() {
        return lines;
    }

    /** Returns the place of the line that was read last. */
    public Location location() {
        return Location.line(name, line);
    }

    /** Returns the next line that is not blank, without the spaces around it, or null at the end. */
    public @Nullable String nextLine() throws IOException {
        return nextLine(String::strip);
    }

    /** Returns the next line of which a trimmer leaves something, or null at the end. */
    public @Nullable String nextLine(Function<String, String> trimmer) throws IOException {
        for (String text = readLine(); text != null; text = readLine()) {
            // Files that were joined end to end keep their byte-order marks.
            String stripped = trimmer.apply(text.startsWith("\ufeff") ? text.substring(1) : text);
            if (!stripped.isEmpty()) {
                return stripped;
            }
        }
        return null;
    }

    /** Returns the next line as it is, or null at the end. */
    public @Nullable String readLine() throws IOException {
        if (afterReturn && available() && buffer.get(buffer.position()) == '\n') {
            buffer.get();
        }
        afterReturn = false;
        if (!available()) {
            return null;
        }
        line++;
        StringBuilder text = new StringBuilder();
        while (available()) {
            char[] chars = buffer.array();
            int start = buffer.position();
            int end = start;
            while (end < buffer.limit() && !isBreak(chars[end])) {
                end++;
            }
            if (text.length() + end - start > Limits.ROW_LENGTH) {
                throw tooLong(location());
            }
            text.append(chars, start, end - start);
            if (buffer.position(end).hasRemaining()) {
                afterReturn = buffer.get() == '\r';
                break;
            }
        }
        return text.toString();
    }

    public static InputException tooLong(Location location) {
        return new InputException(location, "it passes the limit of " + Limits.ROW_LENGTH + " characters in a row");
    }

    @Override
    public int read(char[] into, int offset, int length) throws IOException {
        if (!available()) {
            return -1;
        }
        int count = Math.min(length, buffer.remaining());
        buffer.get(into, offset, count);
        return count;
    }

    @Override
    public void close() {}

    private boolean available() throws IOException {
        if (!buffer.hasRemaining() && !whole) {
            decoder.read(buffer.clear());
            buffer.flip();
        }
        return buffer.hasRemaining();
    }

    private static boolean isBreak(char c) {
        return c == '\n' || c == '\r';
    }
}
