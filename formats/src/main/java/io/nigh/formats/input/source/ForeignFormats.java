package io.nigh.formats.input.source;

import io.nigh.formats.input.InputException;
import java.util.List;
import java.util.regex.Pattern;

/** Formats that are often offered and are not read. Each is refused by its name, with a way to convert it. */
public final class ForeignFormats {
    private static final String UNPACK = "; unpack it, or pipe it in as '-'";
    private static final String TO_XLSX = "; convert it with: soffice --headless --convert-to xlsx FILE";
    private static final String TO_TABLE = "; export it as CSV or Parquet";
    private static final String TO_NPY = "; save its array with numpy.save";

    private record Sign(Pattern pattern, String what) {
        Sign(String pattern, String what) {
            this(Pattern.compile(pattern, Pattern.DOTALL), what);
        }
    }

    /** By the first bytes, each taken as a character. */
    private static final List<Sign> BINARY = List.of(
            new Sign("\\xfd7zXZ", "compressed with xz" + UNPACK),
            new Sign("\\(\\xb5/\\xfd", "compressed with Zstandard" + UNPACK),
            new Sign("BZh.1AY&SY", "compressed with bzip2" + UNPACK),
            new Sign("\\x04\"M\\x18", "compressed with LZ4" + UNPACK),
            new Sign("7z\\xbc\\xaf", "a 7z archive" + UNPACK),
            new Sign("Rar!\\x1a\\x07", "a RAR archive" + UNPACK),
            new Sign(".{257}ustar(  )?\\x00", "a tar archive" + UNPACK),
            new Sign("\\xd0\\xcf\\x11\\xe0", "an old (.xls) or encrypted Excel file" + TO_XLSX),
            new Sign("ARROW1\\x00", "an Arrow (Feather) file" + byPyarrow("a.ipc.open_file('FILE').read_all()")),
            new Sign(
                    "\\xff{4}...\\x00[\\x08-\\x20]\\x00{3}",
                    "an Arrow stream" + byPyarrow("a.ipc.open_stream('FILE').read_all()")),
            new Sign("PARE\\x15", "an encrypted Parquet file; save it without encryption"),
            new Sign("ORC[\\x00-\\x09\\x0b\\x0c\\x0e-\\x1f]|ORC\\n[\\x00-\\x08]", "an ORC file" + TO_TABLE),
            new Sign("Obj\\x01", "an Avro file" + TO_TABLE),
            new Sign(
                    "SQLite format 3\\x00",
                    "an SQLite database; export a table with: sqlite3 -csv -header FILE 'select * from TABLE'"),
            new Sign(
                    "(?=.{0,20}\\x00).{8}DUCK",
                    "a DuckDB database; export a table with: duckdb FILE -c \"copy TABLE to 'out.parquet'\""),
            new Sign("\\x80[\\x02-\\x05][\\x8a\\x95c}\\](]", "a Python pickle" + TO_NPY + ", or its table as CSV"),
            new Sign("(RD[X][23]\\n)?X\\n\\x00{3}[\\x02\\x03]", "an R data file" + TO_TABLE),
            new Sign("MATLAB 5\\.0 MAT", "a MATLAB file; save it with -v7.3, which is HDF5"),
            new Sign(
                    "CDF[\\x01\\x02\\x05]",
                    "a classic NetCDF file; convert it to HDF5 with: nccopy -k nc4 FILE out.h5"),
            new Sign("<stata_dta>", "a Stata file" + TO_TABLE),
            new Sign("\\$FL[23]@\\(#\\)", "an SPSS file" + TO_TABLE),
            new Sign("\\x00{12}\\xc2\\xea\\x81`", "a SAS file" + TO_TABLE),
            new Sign("GGUF[\\x01-\\x09]\\x00", "a GGUF model; save the embeddings as .npy or safetensors"),
            new Sign("\\xba\\x16O/", "a fastText model; give its .vec file"),
            new Sign("(Ix|Iw|IH|IB)\\w\\w..\\x00\\x00", "a FAISS index; save its vectors with numpy.save"),
            new Sign(
                    "\\x00\\x00'\\n\\x00{4}",
                    "a shapefile; convert it with: ogr2ogr -t_srs EPSG:4326 out.geojson FILE"),
            new Sign("BAM\\x01", "a BAM file; convert it with: samtools fastq FILE"),
            new Sign(
                    "\\x89PNG|\\xff\\xd8\\xff[\\xdb-\\xee]|GIF8[79]a.{0,8}\\x00",
                    "an image; Nigh compares the hashes or embeddings of images"),
            new Sign("%PDF-", "a PDF; extract its text first"));

    /** By the start of a text that would otherwise be taken for a list of lines. */
    private static final List<Sign> TEXT = List.of(
            new Sign("\\s*<\\?xml\\s", "XML; convert it to CSV or JSON"),
            new Sign("(?i)\\s*<(!doctype html|html[\\s>])", "a web page, perhaps from a download that failed"),
            new Sign("version https://git-lfs", "a Git LFS pointer; fetch the file with: git lfs pull"),
            new Sign(
                    "([^\\n]*\\n){3}[ \\d]{30,}V[23]000",
                    "an SDF or MOL file; make fingerprints with: obabel FILE -ofps"),
            new Sign("LOCUS {3,}\\S+ +\\d+ (bp|aa)", "a GenBank file; convert it to FASTA"),
            new Sign("(?i)(%[^\\n]*+\\n|\\s){0,200}+@relation\\s", "an ARFF file" + TO_TABLE));

    /** By the name of a file inside. */
    private static final List<Sign> ZIP = List.of(
            new Sign("META-INF/manifest\\.xml$", "an OpenDocument file (.ods)" + TO_XLSX),
            new Sign("xl/workbook\\.bin$", "a binary Excel workbook (.xlsb)" + TO_XLSX),
            new Sign("Index/Document\\.iwa$", "an Apple Numbers file" + TO_XLSX),
            new Sign("(word/document|ppt/presentation)\\.xml$", "a Word or PowerPoint file; extract its text first"),
            new Sign("[^/]+/data\\.pkl$", "a PyTorch file; save its tensor as safetensors or .npy"));

    private ForeignFormats() {}

    /** Refuses a file whose first bytes, given as characters, show a foreign format. */
    public static void refuse(String file, String start) {
        refuse(file, BINARY, start, "");
    }

    /** Refuses text that has a structure of its own. */
    public static void refuseText(Text text) {
        refuse(text.name(), TEXT, text.sample(), " (--input-format lines compares its lines)");
    }

    static void refuseZip(String file, List<String> names) {
        names.forEach(name -> refuse(file, ZIP, name, ""));
    }

    /** Returns the command that writes a table as Parquet, given the Python that reads it. */
    public static String byPyarrow(String table) {
        return "; convert it with: python3 -c \"import pyarrow as a, pyarrow.parquet as p; p.write_table(" + table
                + ", 'out.parquet')\"";
    }

    private static void refuse(String file, List<Sign> signs, String start, String otherwise) {
        for (Sign sign : signs) {
            if (sign.pattern().matcher(start).lookingAt()) {
                throw new InputException(file, "it is " + sign.what() + otherwise);
            }
        }
    }
}
