package io.nigh.cli.options;

import io.nigh.linkage.Linkage;
import io.nigh.linkage.Method;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What {@code dedupe} and {@code link} share. Each option overrides a choice that is else made from the data. */
public final class LinkageOptions {
    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Write the CSV to a file, whole or not at all, instead of standard output.")
    public @Nullable Path output;

    @Option(
            names = "--columns",
            paramLabel = "COLUMN",
            split = ",",
            description = "The columns to compare. Left out, they are chosen.")
    List<String> columns = new ArrayList<>();

    @Option(
            names = "--key",
            paramLabel = "COLUMN",
            description = "The column of keys, which is not compared. Without it rows go by their numbers from 0.")
    @Nullable
    String key;

    @Option(
            names = "--report",
            paramLabel = "PAGE",
            description = "Write an HTML page for review, with the scores and the most doubtful pairs.")
    public @Nullable Path report;

    @Option(
            names = "--method",
            paramLabel = "NAME",
            description = "Score pairs by their fields, or as free text: ${COMPLETION-CANDIDATES}.")
    @Nullable
    Method method;

    @Option(
            names = "--threshold",
            paramLabel = "SCORE",
            description = "The score that a match must pass, between 0 and 1. Higher is stricter.")
    @Nullable
    Double threshold;

    @Option(
            names = "--budget",
            paramLabel = "PAGES",
            description = "What the search for one row's candidates may read; 0 is no limit. Left out, only a very"
                    + " large table gets a limit.")
    @Nullable
    Long budget;

    @Option(
            names = "--verbatim",
            description = "Do not put an apostrophe before a cell that a spreadsheet would run as a formula.")
    public boolean verbatim;

    public Linkage linkage() {
        Linkage linkage = Linkage.AUTOMATIC.columns(columns.toArray(String[]::new));
        linkage = key == null ? linkage : linkage.key(key);
        linkage = method == null ? linkage : linkage.method(method);
        linkage = threshold == null ? linkage : linkage.threshold(threshold);
        return budget == null ? linkage : linkage.budget(budget);
    }

    static Method parseMethod(String name) {
        for (Method method : Method.values()) {
            if (method.toString().equalsIgnoreCase(name)) {
                return method;
            }
        }
        throw new IllegalArgumentException("'" + name + "' is no method; write fields or text");
    }
}
