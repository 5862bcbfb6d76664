package io.nigh.formats.input.source;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.nigh.formats.input.InputException;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** The bytes of an input, out of any gzip or zip, as a stream or as a file. It closes all that was opened on it. */
public final class InputBytes {
    public static final int BUFFER = 1 << 16;

    private static final int MOST_WRAPPERS = 3;

    private final String name;
    private final Deque<Closeable> owned = new ArrayDeque<>();
    private final List<String> wrappers = new ArrayList<>();
    private String innerName;
    private BufferedInputStream stream;
    private @Nullable Path file;
    private @Nullable Decoder decoder;
    private boolean workbook;
    private boolean partUsed;
    private long size;
    private volatile long bytesRead;

    private InputBytes(String name, InputStream raw, @Nullable Path file, long size) {
        this.name = name;
        this.innerName = name.toLowerCase(Locale.ROOT);
        this.file = file;
        this.size = size;
        this.stream = buffered(new Counting(raw));
    }

    public static InputBytes of(InputStream stream, String name) {
        return new InputBytes(name, stream, null, -1);
    }

    public static InputBytes of(Path path) {
        if (Files.isDirectory(path)) {
            throw new InputException(path, "it is a folder; name the files in it");
        }
        try {
            boolean regular = Files.isRegularFile(path);
            long size = regular ? Files.size(path) : -1;
            return new InputBytes(path.toString(), Files.newInputStream(path), regular ? path : null, size);
        } catch (NoSuchFileException e) {
            throw new InputException(path, "there is no such file", e);
        } catch (AccessDeniedException e) {
            throw new InputException(path, "there is no permission to read it", e);
        } catch (IOException e) {
            throw new InputException(path, "it cannot be opened: " + e.getMessage(), e);
        }
    }

    /** Takes off gzip and zip, and returns the settings that are left for what was inside. */
    public ReadSettings unpack(ReadSettings options) throws IOException {
        while (!workbook && wrappers.size() < MOST_WRAPPERS) {
            String start = new String(peek(4), ISO_8859_1);
            if (start.startsWith("\037\213\010")) {
                replace(new GZIPInputStream(stream, BUFFER), "gzip", innerName.replaceFirst("\\.gz(ip)?$", ""));
            } else if (start.equals("PK\003\004") || start.equals("PK\005\006")) {
                unzip(own(new ZipFile(file().toFile(), ISO_8859_1)), options.part());
            } else {
                break;
            }
        }
        return partUsed ? options.withoutPart() : options;
    }

    private void unzip(ZipFile zip, @Nullable String part) throws IOException {
        if (zip.getEntry("[Content_Types].xml") != null) {
            ForeignFormats.refuseZip(name, zip.stream().map(ZipEntry::getName).toList());
            workbook = true;
            return;
        }
        List<? extends ZipEntry> entries = zip.stream()
                .filter(entry -> !entry.isDirectory() && !entry.getName().matches("__MACOSX/.*|(.*/)?\\.DS_Store"))
                .toList();
        List<String> names = entries.stream().map(ZipEntry::getName).toList();
        ForeignFormats.refuseZip(name, names);
        int chosen = names.size() == 1 ? 0 : Math.max(names.indexOf(part), names.indexOf(part + ".npy"));
        if (chosen < 0) {
            throw new InputException(
                    name,
                    names.isEmpty()
                            ? "the zip holds no file"
                            : "the zip holds " + Phrases.list(names) + "; choose one with --part NAME");
        }
        ZipEntry entry = entries.get(chosen);
        partUsed |= names.contains(part) || names.contains(part + ".npy");
        size = entry.getSize();
        bytesRead = 0;
        InputStream content = new Counting(verified(zip, entry));
        replace(content, "zip", entry.getName().toLowerCase(Locale.ROOT));
    }

    /** Opens a file of a zip, whose checksum is tested at its end. */
    public static InputStream verified(ZipFile zip, ZipEntry entry) throws IOException {
        return new Verified(zip.getInputStream(entry), entry.getCrc());
    }

    private void replace(InputStream content, String wrapper, String contentName) {
        stream = buffered(content);
        wrappers.add(wrapper);
        innerName = contentName;
        file = null;
    }

    private BufferedInputStream buffered(InputStream content) {
        return own(new BufferedInputStream(content, BUFFER));
    }

    public String name() {
        return name;
    }

    /** Returns the extension of the unpacked file in lower case, or "". */
    public String extension() {
        int dot = innerName.lastIndexOf('.');
        return dot < 0 ? "" : innerName.substring(dot + 1);
    }

    public boolean isWorkbook() {
        return workbook;
    }

    public InputStream stream() {
        return stream;
    }

    /** Returns up to so many of the next bytes, and leaves them in the stream. */
    public byte[] peek(int count) throws IOException {
        stream.mark(count);
        byte[] bytes = stream.readNBytes(count);
        stream.reset();
        return bytes;
    }

    /** Returns the content as a file, for formats that jump about. A stream, as yet unread, is copied to one. */
    public Path file() throws IOException {
        if (file == null) {
            Path copy = Files.createTempFile("nigh-input-", ".tmp");
            copy.toFile().deleteOnExit();
            own(() -> Files.deleteIfExists(copy));
            try (OutputStream out = Files.newOutputStream(copy)) {
                stream.transferTo(out);
            }
            file = copy;
            stream = buffered(Files.newInputStream(copy));
        }
        return file;
    }

    /** Starts to read the content as text. */
    public Text text(ReadSettings options) throws IOException {
        decoder = new Decoder(stream, options.encoding());
        return new Text(name, decoder);
    }

    public @Nullable Decoder decoder() {
        return decoder;
    }

    public String describe(String format) {
        return format
                + (decoder == null ? "" : ", " + decoder.description())
                + (wrappers.isEmpty() ? "" : ", from " + String.join(" and ", wrappers));
    }

    public OptionalLong size() {
        return size < 0 ? OptionalLong.empty() : OptionalLong.of(size);
    }

    public long bytesRead() {
        return bytesRead;
    }

    public <C extends Closeable> C own(C resource) {
        owned.push(resource);
        return resource;
    }

    public void close() {
        while (!owned.isEmpty()) {
            try {
                owned.pop().close();
            } catch (IOException ignored) {
                // Nothing was written, so nothing is lost, and the rest must still be closed.
            }
        }
    }

    private final class Counting extends FilterInputStream {
        Counting(InputStream in) {
            super(in);
        }

        @Override
        @SuppressWarnings("NonAtomicVolatileUpdate") // One thread reads; a progress bar only looks.
        public int read(byte[] into, int offset, int length) throws IOException {
            int count = in.read(into, offset, length);
            bytesRead += Math.max(count, 0);
            return count;
        }

        /** A channel over a pipe fails when it is asked. */
        @Override
        public int available() {
            return 0;
        }
    }

    /** {@link ZipFile} leaves the checksum to its caller. */
    private static final class Verified extends CheckedInputStream {
        private final long expected;

        Verified(InputStream in, long expected) {
            super(in, new CRC32());
            this.expected = expected;
        }

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            int count = super.read(into, offset, length);
            if (count < 0 && getChecksum().getValue() != expected) {
                throw new ZipException("wrong checksum");
            }
            return count;
        }
    }
}
