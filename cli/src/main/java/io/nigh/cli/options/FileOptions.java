package io.nigh.cli.options;

import io.nigh.formats.input.InputFormat;
import io.nigh.formats.input.InputOptions;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How to take a file apart into rows and cells, beyond what is detected. */
public class FileOptions {
    @Option(
            names = "--input-format",
            paramLabel = "FORMAT",
            description = "Read the file as this instead of detecting it: ${COMPLETION-CANDIDATES}.")
    @Nullable
    InputFormat format;

    @Option(names = "--encoding", paramLabel = "NAME", description = "Its text encoding, such as windows-1252.")
    @Nullable
    Charset encoding;

    @Option(names = "--delimiter", paramLabel = "CHAR", description = "What separates its cells, such as ';' or tab.")
    @Nullable
    String delimiter;

    @Option(names = "--header", negatable = true, description = "Whether its first row names the columns.")
    @Nullable
    Boolean header;

    @Option(
            names = "--part",
            paramLabel = "NAME",
            description =
                    "The sheet of an .xlsx, the HDF5 dataset, the tensor, the file of a zip, or the JSON member that holds the records.")
    @Nullable
    String part;

    @Option(names = "--skip-bad-rows", description = "Report a bad row and go on, instead of stopping.")
    public boolean skipBadRows;

    public InputOptions options() {
        InputOptions options = InputOptions.DETECT;
        options = format == null ? options : options.format(format);
        options = encoding == null ? options : options.encoding(encoding);
        options = delimiter == null ? options : options.delimiter(InputOptions.parseDelimiter(delimiter));
        options = header == null ? options : options.header(header);
        return part == null ? options : options.part(part);
    }
}
