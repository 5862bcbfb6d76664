package io.nigh.cli.terminal;

import org.jspecify.annotations.Nullable;

/** Shows work that comes in named stages: a bar with the time left where the steps are known, and else a spinner. */
public final class Stages implements AutoCloseable {
    private final Console console;
    private String stage = "";
    private @Nullable Progress progress;

    public Stages(Console console) {
        this.console = console;
    }

    public void reached(String name, long done, long total) {
        if (progress == null || !name.equals(stage)) {
            close();
            stage = name;
            progress = total > 0 ? Progress.of(console, name, total) : Progress.counting(console, name);
        }
        progress.stepTo(done);
    }

    @Override
    public void close() {
        if (progress != null) {
            progress.close();
            progress = null;
        }
    }
}
