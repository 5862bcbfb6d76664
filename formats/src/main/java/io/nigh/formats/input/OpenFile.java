package io.nigh.formats.input;

import io.nigh.formats.input.source.Decoder;
import io.nigh.formats.input.source.InputBytes;
import io.nigh.formats.input.source.ReadAhead;
import io.nigh.formats.input.source.ReadSettings;
import io.nigh.formats.input.source.Source;
import io.nigh.formats.values.Json;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** A file whose format has been found, with what {@link Input} and {@link TableInput} both do to read it. */
final class OpenFile {
    /** Makes the reader of a file. */
    @FunctionalInterface
    interface Maker<T> {
        T make(OpenFile file) throws IOException;
    }

    private final InputBytes bytes;
    private final Source source;
    private final String description;
    private boolean ended;
    private boolean sawRow;

    private OpenFile(InputBytes bytes, Source source) {
        this.bytes = bytes;
        this.source = source;
        this.description = bytes.describe(source.description());
    }

    /** Finds the format and makes a reader, or closes the bytes and throws. */
    static <T> T open(InputBytes bytes, ReadSettings options, Maker<T> reader) {
        try {
            options.check(bytes.name());
            return reader.make(new OpenFile(bytes, Detection.open(bytes, bytes.unpack(options))));
        } catch (IOException e) {
            bytes.close();
            throw unreadable(bytes, e);
        } catch (RuntimeException e) {
            bytes.close();
            throw e instanceof UncheckedIOException failure ? unreadable(bytes, failure) : e;
        }
    }

    String name() {
        return bytes.name();
    }

    Source source() {
        return source;
    }

    String description() {
        return description;
    }

    OptionalLong size() {
        return bytes.size();
    }

    long bytesRead() {
        double progress = source.progress();
        return Double.isNaN(progress) || size().isEmpty() ? bytes.bytesRead() : (long) (progress * size().getAsLong());
    }

    /** Returns the next of some rows that come from the source, unless it has bytes that did not decode. */
    @Nullable
    Row<Object> next(ReadAhead.Rows<Row<Object>> rows) {
        Row<Object> row;
        try {
            row = ended ? null : rows.next();
        } catch (IOException | UncheckedIOException e) {
            throw unreadable(bytes, e);
        }
        if (row == null) {
            ended = true;
            return null;
        }
        sawRow = true;
        Decoder text = bytes.decoder();
        if (text != null && text.sawBadBytes()) {
            text.check(Json.text(Arrays.asList(row.key(), row.value(), row.attributes())), row.location());
        }
        return row;
    }

    List<String> notes(List<String> more) {
        List<String> notes = new ArrayList<>(source.notes());
        Decoder text = bytes.decoder();
        if (text != null && !description.contains(text.description())) {
            notes.add("its later lines were read as " + text.description());
        }
        notes.addAll(more);
        if (ended && !sawRow) {
            notes.add("it holds no objects");
        }
        return notes.stream().map(note -> name() + ": " + note).toList();
    }

    void close() {
        bytes.close();
    }

    /** Bytes that are wrong are the input's fault, and any other failure is the machine's. */
    private static RuntimeException unreadable(InputBytes bytes, Exception failure) {
        IOException e = (IOException)
                (failure instanceof UncheckedIOException ? Objects.requireNonNull(failure.getCause()) : failure);
        if (e instanceof EOFException || e instanceof ZipException) {
            return new InputException(bytes.name(), "the compressed data is cut short or damaged; copy it again", e);
        }
        return new UncheckedIOException(bytes.name() + ": " + e.getMessage(), e);
    }
}
