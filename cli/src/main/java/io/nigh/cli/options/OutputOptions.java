package io.nigh.cli.options;

import io.nigh.View;
import io.nigh.cli.exit.Failures;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How to print objects. */
public final class OutputOptions {
    @Option(names = "--format", paramLabel = "FORMAT", description = "Print as table (the default), csv or jsonl.")
    public OutputFormat format = OutputFormat.TABLE;

    @Option(names = "--values", description = "Print vectors too, and long values whole.")
    public boolean values;

    @Option(
            names = "--show",
            paramLabel = "ATTRIBUTE",
            split = ",",
            description = "The attributes that a table or CSV has columns for. The default is all; '' is none.")
    @Nullable
    public List<String> show;

    public boolean isJson() {
        return format == OutputFormat.JSONL;
    }

    /** Returns the attributes to print, which any of some databases may have. */
    public List<String> attributes(View<?>... databases) {
        List<String> known = Stream.of(databases)
                .flatMap(database -> database.attributeNames().stream())
                .distinct()
                .toList();
        if (show == null) {
            return known;
        }
        List<String> chosen = show.stream().filter(name -> !name.isEmpty()).toList();
        for (String name : chosen) {
            Failures.require(
                    known.contains(name),
                    "--show: unknown attribute '" + name + "'; "
                            + (known.isEmpty() ? "there are none" : "the attributes are " + String.join(", ", known)));
        }
        return chosen;
    }
}
