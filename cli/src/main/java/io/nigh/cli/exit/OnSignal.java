package io.nigh.cli.exit;

/** Runs an action if a signal, such as Ctrl-C, ends the process before this is closed. */
public final class OnSignal implements AutoCloseable {
    private final Thread hook;

    public OnSignal(Runnable action) {
        this.hook = new Thread(action, "nigh-stop");
        Runtime.getRuntime().addShutdownHook(hook);
    }

    @Override
    public void close() {
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException stopping) {
            // The signal came first, and the action is running.
        }
    }
}
