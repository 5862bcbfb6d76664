package io.nigh.cli.options;

import io.nigh.IndexKind;
import io.nigh.IndexSpec;
import io.nigh.cli.exit.Failures;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --index} and {@code --set}. */
public final class IndexOptions {
    @Option(names = "--index", paramLabel = "KIND", description = "The kind of index: ${COMPLETION-CANDIDATES}.")
    @Nullable
    public IndexKind kind;

    @Option(
            names = "--set",
            paramLabel = "NAME=VALUE",
            description = "A setting of that kind, such as page-size=8192 or load=insert. An unknown name lists the"
                    + " known ones.")
    Map<String, String> settings = new LinkedHashMap<>();

    public boolean given() {
        return kind != null || !settings.isEmpty();
    }

    /** Returns an index as these options change it. Another kind starts from its own defaults. */
    public IndexSpec applyTo(IndexSpec current) {
        IndexSpec index = kind == null || kind == current.kind() ? current : IndexSpec.of(kind);
        for (Map.Entry<String, String> setting : settings.entrySet()) {
            index = index.with(setting.getKey(), setting.getValue());
        }
        return index;
    }

    /** Refuses options that contradict the index of an existing database. */
    public void requireSameAs(IndexSpec current, DatabaseFile file) {
        String remedy = ", fixed when it was created\nLeave the option out, or rebuild it: nigh optimize " + file;
        Failures.require(
                kind == null || kind == current.kind(),
                file + " has the index " + current.kind() + remedy + " --index " + kind);
        settings.forEach((name, value) -> Failures.require(
                current.with(name, value).equals(current),
                file + " has " + name + "=" + current.settings().get(name) + remedy + " --set " + name + "=" + value));
    }
}
