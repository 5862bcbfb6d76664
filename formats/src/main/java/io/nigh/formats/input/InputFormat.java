package io.nigh.formats.input;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** The formats that can be read. */
public enum InputFormat {
    /** One object to a line. */
    LINES(),
    /** A table with any delimiter. */
    CSV("csv", "psv"),
    /** A table with tabs, which need not use quotes. */
    TSV("tsv", "tab"),
    /** One JSON value to a line. */
    JSONL("jsonl", "ndjson", "geojsonl"),
    /** A JSON array, a sequence of JSON values, or an object that holds the records, as in GeoJSON. */
    JSON("json", "geojson"),
    /** Apache Parquet. */
    PARQUET("parquet"),
    /** An Excel workbook. */
    XLSX("xlsx", "xlsm"),
    /** A NumPy array. */
    NPY("npy"),
    /** TEXMEX vectors of float32. */
    FVECS("fvecs"),
    /** TEXMEX vectors of unsigned bytes. */
    BVECS("bvecs"),
    /** TEXMEX vectors of int32. */
    IVECS("ivecs"),
    /** An HDF5 dataset, as ann-benchmarks has them. */
    HDF5("hdf5", "h5"),
    /** The text format of word2vec, fastText and GloVe, and word2vec's binary one. */
    WORD2VEC("vec", "glove", "fasttext"),
    /** Numbers with spaces between them, as the SISAP library has them. */
    VECTORS("sisap"),
    /** Chemical fingerprints. */
    FPS("fps"),
    /** Biological sequences. */
    FASTA("fasta", "fa", "faa", "fna"),
    /** Reads of a sequencer, with their qualities. */
    FASTQ("fastq", "fq"),
    /** The vectors of float32 that big-ann-benchmarks and DiskANN use. */
    FBIN("fbin"),
    /** The same with unsigned bytes. */
    U8BIN("u8bin"),
    /** The same with signed bytes. */
    I8BIN("i8bin"),
    /** One tensor of a safetensors file. */
    SAFETENSORS("safetensors");

    private final String extensions;

    InputFormat(String... extensions) {
        this.extensions = String.join(" ", extensions);
    }

    /** Returns the format with this name or extension. */
    public static InputFormat parse(String name) {
        String word = name.strip().toLowerCase(Locale.ROOT);
        return Arrays.stream(values())
                .filter(format -> format.toString().equals(word))
                .findFirst()
                .or(() -> word.equals("text") || word.equals("txt") ? Optional.of(LINES) : ofExtension(word))
                .orElseThrow(() -> new IllegalArgumentException("there is no input format '" + name + "'; there are "
                        + Arrays.stream(values()).map(InputFormat::toString).collect(Collectors.joining(", "))));
    }

    static Optional<InputFormat> ofExtension(String extension) {
        return Arrays.stream(values())
                .filter(format -> !extension.isEmpty()
                        && List.of(format.extensions.split(" ")).contains(extension))
                .findFirst();
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
