package io.nigh.cli.batch;

import static io.nigh.cli.exit.Failures.require;

import io.nigh.formats.input.BadRowException;
import io.nigh.formats.input.Input;
import io.nigh.formats.input.InputOptions;
import io.nigh.formats.input.Row;
import io.nigh.formats.values.Values;
import io.nigh.metric.Metric;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Fits the metric of a new database to the start of the first file that goes into it. */
public final class FirstFile {
    private static final long MOST_BYTES = 16 << 20;
    private static final int BYTES_PER_ROW = 100;

    private FirstFile() {}

    /** Returns the metric as it is, and reads nothing, unless it needs fitting. */
    public static <T> Metric<T> fit(Metric<T> metric, Path file, InputOptions options) {
        if (!metric.needsFitting()) {
            return metric;
        }
        require(
                Files.isRegularFile(file),
                "weighted-jaccard reads its first file twice, to learn the weights\nSave the input as a file first.");
        List<T> sample = new ArrayList<>();
        try (Input input = Input.open(file, options)) {
            for (long bytes = 0; bytes < MOST_BYTES; bytes += BYTES_PER_ROW) {
                try {
                    Row<T> row = input.next(metric);
                    if (row == null) {
                        break;
                    }
                    sample.add(row.value());
                    bytes += Values.text(row.value()).length();
                } catch (BadRowException bad) {
                    // The load that follows reports it.
                }
            }
        }
        return metric.fittedTo(sample);
    }
}
