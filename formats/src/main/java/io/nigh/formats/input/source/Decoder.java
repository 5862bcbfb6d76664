package io.nigh.formats.input.source;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_32BE;
import static java.nio.charset.StandardCharsets.UTF_32LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.nigh.formats.input.BadRowException;
import io.nigh.formats.input.Location;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Decodes text of an unknown encoding. With no byte-order mark the choice waits for the first byte that is not ASCII,
 * however late that comes. Bytes that do not decode become a lone surrogate, which no real text holds, so that the
 * row they are in can be named and skipped.
 */
public final class Decoder {
    private static final char BAD = '\udc00';

    private final InputStream in;
    private final ByteBuffer bytes = ByteBuffer.allocate(InputBytes.BUFFER).flip();
    private @Nullable CharsetDecoder decoder;
    private boolean guessedLegacy;
    private boolean sawBadBytes;
    private boolean ended;
    private char previous;

    Decoder(InputStream in, @Nullable Charset named) throws IOException {
        this.in = in;
        fill();
        Charset charset = marked();
        if (charset == null) {
            charset = named != null ? named : unmarkedUtf16();
        }
        decoder = charset == null ? null : charset.newDecoder();
    }

    /** Adds at least one character to a buffer with room for two, or returns false at the end. */
    public boolean read(CharBuffer into) throws IOException {
        int start = into.position();
        while (into.position() == start) {
            if (bytes.remaining() < 8) {
                fill();
            }
            if (!bytes.hasRemaining()) {
                return false;
            }
            if (decoder == null) {
                copyAscii(into);
                continue;
            }
            CoderResult result = decoder.decode(bytes, into, ended);
            if (result.isError() && into.hasRemaining()) {
                bytes.position(bytes.position() + result.length());
                into.put(BAD);
                sawBadBytes = true;
            }
        }
        if (guessedLegacy) {
            markUtf8(into, start);
        }
        return true;
    }

    public String description() {
        return decoder == null
                ? "UTF-8"
                : guessedLegacy
                        ? "Windows-1252 (a guess; --encoding names another)"
                        : decoder.charset().name();
    }

    public boolean sawBadBytes() {
        return sawBadBytes;
    }

    /** Refuses a row whose text holds bytes that did not decode. */
    public void check(String text, Location location) {
        if (text.codePoints().anyMatch(c -> c == BAD)) {
            String name = decoder == null ? "UTF-8" : decoder.charset().name();
            throw new BadRowException(
                    location,
                    "it has bytes that are not " + name
                            + " text; if the whole file has another encoding, name it, as in"
                            + " --encoding windows-1250");
        }
    }

    private void copyAscii(CharBuffer into) throws IOException {
        while (bytes.hasRemaining() && into.hasRemaining() && bytes.get(bytes.position()) >= 0) {
            previous = (char) bytes.get();
            into.put(previous);
        }
        if (bytes.hasRemaining() && into.hasRemaining()) {
            fill();
            guessedLegacy = Legacy.isLikely(previous + new String(bytes.array(), 0, bytes.limit(), ISO_8859_1));
            decoder = (guessedLegacy ? Charset.forName("windows-1252") : UTF_8).newDecoder();
        }
    }

    /** Catches the commonest UTF-8 letters in a file that began in Windows-1252. */
    private void markUtf8(CharBuffer text, int start) {
        for (int i = start; i < text.position(); i++) {
            char c = text.get(i);
            if ((previous == '\u00c3' && c >= '\u00a1' && c <= '\u00bf') || (previous == '\u00e2' && c == '\u20ac')) {
                text.put(i, BAD);
                sawBadBytes = true;
            }
            previous = c;
        }
    }

    private void fill() throws IOException {
        bytes.compact();
        int room = bytes.remaining();
        int count = ended ? 0 : in.readNBytes(bytes.array(), bytes.position(), room);
        ended |= count < room;
        bytes.position(bytes.position() + count).flip();
    }

    private @Nullable Charset marked() {
        for (Charset charset : List.of(UTF_8, UTF_32LE, UTF_32BE, UTF_16LE, UTF_16BE)) {
            byte[] mark = "\ufeff".getBytes(charset);
            if (bytes.remaining() >= mark.length && bytes.slice(0, mark.length).equals(ByteBuffer.wrap(mark))) {
                bytes.position(mark.length);
                return charset;
            }
        }
        return null;
    }

    /** Text that is mostly Latin has a zero in every other byte. */
    private @Nullable Charset unmarkedUtf16() {
        int pairs = Math.min(bytes.limit(), 4096) / 2;
        int[] zeros = new int[2];
        for (int i = 0; i < 2 * pairs; i++) {
            zeros[i % 2] += bytes.get(i) == 0 ? 1 : 0;
        }
        if (2 * Math.max(zeros[0], zeros[1]) <= pairs || 20 * Math.min(zeros[0], zeros[1]) > pairs) {
            return null;
        }
        return zeros[0] > zeros[1] ? UTF_16BE : UTF_16LE;
    }

    /** Tells Western text in one byte to the letter from UTF-8 and from other scripts. Each character is a byte. */
    private static final class Legacy {
        private Legacy() {}

        static boolean isLikely(String bytes) {
            ByteBuffer window = ByteBuffer.wrap(bytes.getBytes(ISO_8859_1));
            CharBuffer decoded = CharBuffer.allocate(bytes.length());
            boolean valid = !UTF_8.newDecoder()
                    .decode(window, decoded, bytes.length() < InputBytes.BUFFER)
                    .isError();
            if (valid) {
                return false;
            }
            int high = covered("[\\x80-\\xff]+", bytes);
            int utf8 = covered("[\\xc2-\\xc5\\xd0\\xd1][\\x80-\\xbf]|[\\xe2-\\xe8][\\x80-\\xbf]{2}|\\xf0\\x9f", bytes);
            // Other scripts come in runs, and other code pages put symbols inside words.
            int foreign = covered("[\\x80-\\xff]{3,}|[\\x81\\x83\\x8d\\x8f\\x90\\x9d]", bytes)
                    + covered("(?<=[a-z])[\\xa1-\\xa5\\xaf\\xb1\\xb3\\xb6\\xb9\\xbc\\xbe\\xbf](?=[a-z])", bytes);
            return 10 * utf8 < high && 10 * foreign < high;
        }

        private static int covered(String pattern, String bytes) {
            int count = 0;
            for (Matcher match = Pattern.compile(pattern).matcher(bytes); match.find(); ) {
                count += match.end() - match.start();
            }
            return count;
        }
    }
}
