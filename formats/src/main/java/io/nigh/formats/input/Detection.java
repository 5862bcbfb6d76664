package io.nigh.formats.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.nigh.formats.input.array.BigAnn;
import io.nigh.formats.input.array.BinaryWordVectors;
import io.nigh.formats.input.array.Hdf5;
import io.nigh.formats.input.array.Npy;
import io.nigh.formats.input.array.Safetensors;
import io.nigh.formats.input.array.VecsSource;
import io.nigh.formats.input.csv.Delimited;
import io.nigh.formats.input.excel.Workbook;
import io.nigh.formats.input.exported.CsvExport;
import io.nigh.formats.input.json.JsonValues;
import io.nigh.formats.input.lines.FastaSource;
import io.nigh.formats.input.lines.FastqSource;
import io.nigh.formats.input.lines.FpsSource;
import io.nigh.formats.input.lines.LineSource;
import io.nigh.formats.input.lines.VectorTextSource;
import io.nigh.formats.input.parquet.ParquetRecords;
import io.nigh.formats.input.source.EmptySource;
import io.nigh.formats.input.source.ForeignFormats;
import io.nigh.formats.input.source.InputBytes;
import io.nigh.formats.input.source.ReadSettings;
import io.nigh.formats.input.source.Source;
import io.nigh.formats.input.source.Text;
import io.nigh.formats.input.table.TableSource;
import io.nigh.metric.Metric;
import io.nigh.metric.ObjectType;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Chooses the format: what the user says, else what the content proves, else the extension, else what it looks like. */
final class Detection {
    private static final String HDF5 = "\211HDF\r\n\032\n";

    private Detection() {}

    static Source open(InputBytes input, ReadSettings options) throws IOException {
        if (input.peek(1).length == 0 && !input.isWorkbook()) {
            return new EmptySource(input.name());
        }
        InputFormat hint = InputFormat.ofExtension(input.extension()).orElse(null);
        InputFormat format = options.format() != null ? options.format() : binary(input, hint);
        return switch (format) {
            case NPY -> Npy.open(input, options);
            case FVECS, BVECS, IVECS -> new VecsSource(input, format, options);
            case FBIN, U8BIN, I8BIN -> BigAnn.open(input, format, options);
            case SAFETENSORS -> Safetensors.open(input, options);
            case WORD2VEC ->
                BinaryWordVectors.matches(input) ? new BinaryWordVectors(input) : text(input, format, hint, options);
            case HDF5 -> Hdf5.open(input, options);
            case PARQUET -> ParquetRecords.open(input, options);
            case XLSX -> Workbook.open(input, options);
            case null, default -> text(input, format, hint, options);
        };
    }

    private static @Nullable InputFormat binary(InputBytes input, @Nullable InputFormat hint) throws IOException {
        if (input.isWorkbook()) {
            return InputFormat.XLSX;
        }
        String start = new String(input.peek(600), ISO_8859_1);
        if (start.startsWith(Npy.MAGIC)) {
            return InputFormat.NPY;
        }
        if (start.startsWith("PAR1\025")) {
            return InputFormat.PARQUET;
        }
        if (start.startsWith(HDF5) || start.startsWith(HDF5, 512)) {
            return InputFormat.HDF5;
        }
        ForeignFormats.refuse(input.name(), start);
        return switch (hint) {
            case NPY, FVECS, BVECS, IVECS, FBIN, U8BIN, I8BIN, SAFETENSORS, HDF5, PARQUET, XLSX -> hint;
            case WORD2VEC -> BinaryWordVectors.matches(input) ? hint : null;
            case null ->
                Safetensors.matches(start)
                        ? InputFormat.SAFETENSORS
                        : BinaryWordVectors.matches(input) ? InputFormat.WORD2VEC : VecsSource.detect(input);
            default -> null;
        };
    }

    private static Source text(
            InputBytes input, @Nullable InputFormat named, @Nullable InputFormat hint, ReadSettings options)
            throws IOException {
        if (input.isWorkbook()) {
            throw new InputException(input.name(), "it is a workbook, not " + named + "; leave out --input-format");
        }
        Text text = input.text(options);
        if (text.firstLines().isEmpty() && text.isShort()) {
            return new EmptySource(input.name());
        }
        if (named != InputFormat.LINES && !options.cells() && CsvExport.matches(text)) {
            return CsvExport.open(text, options);
        }
        InputFormat format = named != null ? named : guess(text, hint, options);
        return switch (format) {
            case CSV, TSV -> TableSource.of(Delimited.open(text, format, options), options);
            case JSON, JSONL -> JsonValues.open(text, format, options);
            case WORD2VEC, VECTORS -> new VectorTextSource(text, format == InputFormat.WORD2VEC, options);
            case FPS -> new FpsSource(text);
            case FASTA -> new FastaSource(text);
            case FASTQ -> new FastqSource(text);
            default -> new LineSource(text, options);
        };
    }

    private static InputFormat guess(Text text, @Nullable InputFormat hint, ReadSettings options) {
        refuseBinary(text);
        List<String> lines = text.firstLines();
        if (lines.isEmpty()) {
            return hint != null ? hint : InputFormat.LINES;
        }
        if (lines.getFirst().startsWith("#FPS1") || lines.getFirst().startsWith("#num_bits=")) {
            return InputFormat.FPS;
        }
        if (options.delimiter() != null) {
            return hint == InputFormat.TSV ? hint : InputFormat.CSV;
        }
        boolean measuresText = options.wants(ObjectType.TEXT) || options.wants(ObjectType.TOKENS);
        if (hint == InputFormat.WORD2VEC && VectorTextSource.detect(lines, true) == InputFormat.VECTORS) {
            return InputFormat.VECTORS;
        }
        if (hint != null) {
            return hint;
        }
        if (JsonValues.matches(text)) {
            return InputFormat.JSON;
        }
        ForeignFormats.refuseText(text);
        if (FastqSource.matches(lines)) {
            return InputFormat.FASTQ;
        }
        if (FastaSource.matches(lines)) {
            return InputFormat.FASTA;
        }
        if (!options.fields().isEmpty() || options.key() != null || Delimited.fitsSaved(text, options)) {
            boolean oneColumn =
                    options.key() == null && options.fields().size() == 1 && !Delimited.names(text, options);
            if (!oneColumn) {
                return InputFormat.CSV;
            }
        }
        if (measuresText) {
            return InputFormat.LINES;
        }
        Metric<?> wanted = options.wanted();
        InputFormat vectors = VectorTextSource.detect(lines, wanted != null);
        if (vectors != null && !Delimited.isHeaded(lines)) {
            return vectors;
        }
        return vectors != null || Delimited.matches(text, wanted != null) ? InputFormat.CSV : InputFormat.LINES;
    }

    private static void refuseBinary(Text text) {
        String start = text.sample().substring(0, Math.min(text.sample().length(), 4096));
        long controls =
                start.chars().filter(c -> c < '\t' || (c > '\r' && c < 26)).count();
        if (controls > 1 && 50 * controls > start.length()) {
            throw new InputException(
                    text.name(),
                    "it is neither text nor a binary format that Nigh knows; if it is, give --input-format or --encoding");
        }
    }
}
